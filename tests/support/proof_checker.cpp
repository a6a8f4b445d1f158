// Unit propagation over occurrence lists, from scratch for each step.
#include "tests/support/proof_checker.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace satfolio::test {
namespace {

std::vector<Lit> sorted(Literals clause) {
  std::vector<Lit> result(clause.begin(), clause.end());
  std::sort(result.begin(), result.end());
  return result;
}

}  // namespace

ProofChecker::ProofChecker(const Formula& formula) : variables_(formula.variable_count()) {
  for (const Literals clause : formula) {
    store(clause);
  }
}

void ProofChecker::store(Literals clause) {
  const std::size_t index = clauses_.size();
  clauses_.push_back(sorted(clause));
  deleted_.push_back(false);
  by_content_.emplace(clauses_.back(), index);
  if (clause.size() <= 1) {
    short_clauses_.push_back(index);
  }
  for (const Lit lit : clause) {
    occurrences_.resize(std::max<std::size_t>(occurrences_.size(), 2 * (lit.var() + 1)));
    occurrences_[lit.code()].push_back(index);
  }
}

void ProofChecker::complain(const char* what, Literals clause) {
  if (fault_.empty()) {
    fault_ = what;
    for (const Lit lit : clause) {
      fault_ += ' ';
      fault_ += std::to_string(lit.dimacs());
    }
  }
}

void ProofChecker::add(Literals clause) {
  if (!refuted_ && !follows_by_propagation(clause) && !is_rat(clause)) {
    complain("unjustified lemma:", clause);
  }
  refuted_ |= clause.empty();
  store(clause);
}

void ProofChecker::add_by(const Substitution& substitution, Literals clause) {
  if (!refuted_ && !follows_by_propagation(clause) && !is_redundant(substitution, clause)) {
    complain("unjustified substitution for:", clause);
  }
  store(clause);
}

// By the definition: where the lemma is false, every clause still holds after the substitution.
bool ProofChecker::is_redundant(const Substitution& substitution, Literals lemma) const {
  const Permutation moved{substitution.moves};
  std::set<Lit> made_true(substitution.made_true.begin(), substitution.made_true.end());
  if (!moved.moves_variable(lemma[0].var())) {
    made_true.insert(lemma[0]);
  }
  const auto survives = [&](const Clause& clause) {
    Clause image;
    for (const Lit lit : clause) {
      if (made_true.contains(lit)) {
        return true;
      }
      if (!made_true.contains(~lit)) {
        image.push_back(moved(lit));
      }
    }
    if (by_content_.contains(sorted(image))) {
      return true;
    }
    image.insert(image.end(), lemma.begin(), lemma.end());
    return follows_by_propagation(image);
  };
  return survives(sorted(lemma)) &&
         std::ranges::all_of(by_content_, [&](const auto& entry) { return survives(entry.first); });
}

void ProofChecker::remove(Literals clause) {
  const auto found = by_content_.find(sorted(clause));
  if (found == by_content_.end()) {
    complain("deleted clause is absent:", clause);
    return;
  }
  deleted_[found->second] = true;
  for (const Lit lit : clause) {
    std::erase(occurrences_[lit.code()], found->second);
  }
  by_content_.erase(found);
}

bool ProofChecker::follows_by_propagation(Literals clause) const {
  std::vector<char> is_false(occurrences_.size());
  std::vector<Lit> falsified;
  const auto contradicts = [&](Lit lit) {
    if (lit.code() < is_false.size() && is_false[lit.code()] == 0) {
      is_false[lit.code()] = 1;
      falsified.push_back(lit);
    }
    return lit.code() < is_false.size() && is_false[(~lit).code()] != 0;
  };
  const auto fails = [&](std::size_t index) {
    Lit last = no_lit;
    for (const Lit lit : clauses_[index]) {
      if (is_false[lit.code()] == 0 && std::exchange(last, lit) != no_lit) {
        return false;
      }
    }
    return !deleted_[index] && (last == no_lit || contradicts(~last));
  };
  bool conflict = std::any_of(clause.begin(), clause.end(), contradicts) ||
                  std::any_of(short_clauses_.begin(), short_clauses_.end(), fails);
  for (std::size_t next = 0; !conflict && next < falsified.size(); ++next) {
    const std::vector<std::size_t>& list = occurrences_[falsified[next].code()];
    conflict = std::any_of(list.begin(), list.end(), fails);
  }
  return conflict;
}

bool ProofChecker::is_rat(Literals clause) const {
  if (clause.empty() || clause[0].code() >= occurrences_.size()) {
    return !clause.empty();
  }
  const std::vector<std::size_t>& partners = occurrences_[(~clause[0]).code()];
  return std::all_of(partners.begin(), partners.end(), [&](std::size_t index) {
    Clause resolvent(clause.begin(), clause.end());
    std::remove_copy(clauses_[index].begin(), clauses_[index].end(), std::back_inserter(resolvent),
                     ~clause[0]);
    return deleted_[index] || follows_by_propagation(resolvent);
  });
}

}  // namespace satfolio::test
