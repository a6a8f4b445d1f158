// A RAT step is checked as the substitution that only makes its first literal true.
#include "common/proof/check/online.hpp"

#include <stdexcept>

namespace satfolio::check {
namespace {

[[noreturn]] void reject(const char* what, Literals clause) {
  std::string text = std::string("internal error: ") + what + ":";
  for (const Lit lit : clause) {
    text += ' ' + std::to_string(lit.dimacs());
  }
  throw std::logic_error(text + " 0");
}

}  // namespace

OnlineChecker::OnlineChecker(const Formula& formula) : next_variable_(formula.variable_count()) {
  for (const Literals clause : formula) {
    store(clause);
  }
}

void OnlineChecker::store(Literals clause) {
  if (database_.conflict != no_ref) {
    return;
  }
  const Ref ref = database_.add(clause);
  occurrences_.resize(2 * std::size_t{database_.names.count()});
  for (const Lit lit : database_.store[ref]) {
    occurrences_[lit.code()].push_back(ref);
  }
}

// Leaves the clause's negation on the trail.
bool OnlineChecker::refutes(Literals clause) {
  Propagator& propagator = database_.propagator;
  for (const Lit lit : clause) {
    if (propagator.values().is_true(lit)) {
      return true;
    }
    if (!propagator.values().is_false(lit)) {
      propagator.assign(~lit, no_ref);
    }
  }
  return propagator.propagate() != no_ref;
}

// Precondition: the lemma's negation is assumed and propagated.
bool OnlineChecker::is_redundant(const Substitution& substitution, Literals lemma) {
  image_.set(substitution, lemma[0], database_.names.count());
  const std::uint32_t start = database_.propagator.values().size();
  std::vector<Lit> image;
  const auto survives = [&](Literals clause) {
    const bool follows = !image_.apply(clause, image) || refutes(image);
    database_.propagator.undo_to(start);
    return follows;
  };
  return survives(lemma) && std::ranges::all_of(image_.changed(), [&](Lit lit) {
           std::vector<Ref>& refs = occurrences_[lit.code()];
           std::erase_if(refs, [this](Ref ref) { return database_.store[ref].live == 0; });
           return image_.makes_true(lit) || std::ranges::all_of(refs, [&](Ref ref) {
                    return survives(database_.store[ref].literals());
                  });
         });
}

void OnlineChecker::add_by(const Substitution& substitution, Literals clause) {
  if (database_.conflict != no_ref) {
    return;
  }
  const Substitution dense = renamed(substitution, database_.names);
  const std::vector<Lit> lemma = database_.names.dense(clause);
  database_.propagator.resize(database_.names.count());
  occurrences_.resize(2 * std::size_t{database_.names.count()});
  const bool holds = refutes(lemma) || (!lemma.empty() && is_redundant(dense, lemma));
  database_.propagator.undo_to(database_.propagator.root());
  if (!holds) {
    reject("a derived clause does not follow", clause);
  }
  store(clause);
}

void OnlineChecker::remove(Literals clause) {
  if (database_.conflict == no_ref && database_.remove(clause) == Database::Removal::absent) {
    reject("a deleted clause is absent", clause);
  }
}

}  // namespace satfolio::check
