// Reverse unit propagation, and the RAT test where that fails.
#include "common/proof/check/lemma_checker.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace satfolio::check {
namespace {

// How the explanation of a conflict has met a variable.
constexpr std::uint8_t given = 1;
constexpr std::uint8_t derived = 2;

}  // namespace

LemmaChecker::LemmaChecker(ClauseStore& store, Propagator& propagator, Var variables,
                           Hint first_unit)
    : store_(store),
      propagator_(propagator),
      first_unit_(first_unit),
      shared_by_(2 * std::size_t{variables}),
      unit_needed_(variables),
      seen_(variables) {}

// Keeps the levels that end before `position`.
void LemmaChecker::undo_levels_from(std::uint32_t position) {
  std::uint32_t end = propagator_.values().size();
  for (; !levels_.empty() && end > position; levels_.pop_back()) {
    end = levels_.back().start;
  }
  propagator_.undo_to(end);
}

void LemmaChecker::remove(Ref lemma) {
  const Literals literals = store_[lemma].literals();
  for (const Lit lit : literals.first(std::min<std::size_t>(literals.size(), 2))) {
    if (propagator_.values().is_true(lit) && propagator_.origin(lit).reason == lemma) {
      undo_levels_from(propagator_.origin(lit).position);
    }
  }
  propagator_.detach(lemma);
}

LemmaChecker::Finding LemmaChecker::check(Ref lemma, Lit pivot, std::span<const Ref> upcoming) {
  const Literals literals = store_[lemma].literals();
  valid_until_ = UINT32_MAX;
  Finding finding = Finding::implied;
  if (assume_shared(literals, upcoming)) {
    levels_.push_back({no_lit, propagator_.values().size()});
    if (!refute(literals, no_lit)) {
      const bool open = pivot != no_lit && propagator_.origin(pivot).position >= propagator_.root();
      finding = open && has_rat(lemma, pivot) ? Finding::redundant : Finding::fails;
    }
  }
  propagator_.undo_to(levels_.back().start);
  levels_.pop_back();
  undo_levels_from(valid_until_);
  return finding;
}

// Assumes the literals that `lemma` shares with the upcoming ones, the longest shared first.
// Returns false, with the lemma explained, if the last level has a conflict.
bool LemmaChecker::assume_shared(Literals lemma, std::span<const Ref> upcoming) {
  const Assignment& values = propagator_.values();
  for (const Lit lit : lemma) {
    shared_by_[lit.code()] = 1;
  }
  const auto foreign = std::find_if(levels_.begin(), levels_.end(), [this](Level level) {
    return shared_by_[level.literal.code()] == 0;
  });
  undo_levels_from(foreign == levels_.end() ? UINT32_MAX : foreign->start);
  for (std::size_t index = 0; index < upcoming.size(); ++index) {
    for (const Lit lit : store_[upcoming[index]]) {
      shared_by_[lit.code()] += shared_by_[lit.code()] == index + 1 ? 1 : 0;
    }
  }
  shared_.clear();
  std::copy_if(lemma.begin(), lemma.end(), std::back_inserter(shared_),
               [&](Lit lit) { return shared_by_[lit.code()] > 1 && !values.is_false(lit); });
  std::sort(shared_.begin(), shared_.end(), [this](Lit a, Lit b) {
    return std::pair(shared_by_[b.code()], a) < std::pair(shared_by_[a.code()], b);
  });
  for (const Lit lit : lemma) {
    shared_by_[lit.code()] = 0;
  }
  return std::all_of(shared_.begin(), shared_.end(), [&](Lit lit) {
    if (values.is_false(lit) || values.is_true(lit)) {
      return true;
    }
    levels_.push_back({lit, values.size()});
    propagator_.assign(~lit, no_ref);
    const Ref conflict = propagator_.propagate_core();
    if (conflict != no_ref) {
      explain(conflict, no_lit, lemma);
    }
    return conflict == no_ref;
  });
}

// Whether propagation finds a conflict once the literals other than `spared` are false.
bool LemmaChecker::refute(Literals clause, Lit spared) {
  const Assignment& values = propagator_.values();
  for (const Lit lit : clause) {
    if (lit != spared && values.is_true(lit)) {
      explain(no_ref, lit, clause);
      return true;
    }
    if (lit != spared && !values.is_false(lit)) {
      propagator_.assign(~lit, no_ref);
    }
  }
  const Ref conflict = propagator_.propagate();
  if (conflict != no_ref) {
    explain(conflict, no_lit, clause);
  }
  return conflict != no_ref;
}

// Starts from the false clause `conflict`, or else from `clash`, which is true but assumed false.
void LemmaChecker::explain(Ref conflict, Lit clash, Literals assumed_false) {
  for (const Lit lit : assumed_false) {
    if (propagator_.values().is_false(lit)) {
      seen_[lit.var()] = given;
      met_.push_back(lit);
    }
  }
  hints_.clear();
  chain_.clear();
  std::uint32_t open = 0;
  const auto meet = [&](Lit lit) {
    if (seen_[lit.var()] != 0) {
      return;
    }
    seen_[lit.var()] = given;
    met_.push_back(lit);
    const Propagator::Origin& origin = propagator_.origin(lit);
    if (origin.position < propagator_.root()) {
      unit_needed_[lit.var()] = 1;
      hints_.push_back(unit_hint(lit));
    } else if (origin.reason != no_ref) {
      prefetch(&store_[origin.reason]);
      seen_[lit.var()] = derived;
      ++open;
    }
  };
  const auto resolve = [&](Ref ref) {
    chain_.push_back(ref);
    std::for_each(store_[ref].begin(), store_[ref].end(), meet);
  };
  if (conflict != no_ref) {
    resolve(conflict);
  } else {
    meet(clash);
  }
  for (std::uint32_t position = propagator_.values().size(); open != 0;) {
    const Lit lit = propagator_.values()[--position];
    if (seen_[lit.var()] == derived) {
      --open;
      resolve(propagator_.origin(lit).reason);
    }
  }
  for (const Lit lit : met_) {
    seen_[lit.var()] = 0;
  }
  met_.clear();
  std::for_each(chain_.rbegin(), chain_.rend(), [this](Ref ref) { need(ref); });
}

void LemmaChecker::need(Ref ref) {
  hints_.push_back(static_cast<Hint>(store_[ref].id));
  if (store_[ref].core != 0) {
    return;
  }
  if (core_only_ && !occurrences_.empty()) {
    index(ref);
  }
  valid_until_ = std::min(valid_until_, propagator_.promote(ref));
}

void LemmaChecker::explain_conflict(Ref conflict) {
  explain(conflict, no_lit, {});
}

bool LemmaChecker::retract_unit() {
  undo_levels_from(0);
  const Lit unit = propagator_.values()[propagator_.root() - 1];
  const bool needed = unit_needed_[unit.var()] != 0;
  if (needed) {
    explain(propagator_.origin(unit).reason, no_lit, std::array{~unit});
  }
  propagator_.undo_to(propagator_.root() - 1);
  return needed;
}

void LemmaChecker::index(Ref ref) {
  for (const Lit lit : store_[ref]) {
    occurrences_[lit.code()].push_back(ref);
  }
}

void LemmaChecker::distrust_core() {
  core_only_ = false;
  occurrences_.clear();
}

std::vector<Ref>& LemmaChecker::occurrences_before(Ref lemma, Lit lit) {
  if (occurrences_.empty()) {
    occurrences_.resize(2 * seen_.size());
    for (Ref ref = 0; ref != lemma; ref = store_.after(ref)) {
      if (!core_only_ || store_[ref].core != 0) {
        index(ref);
      }
    }
  }
  std::vector<Ref>& refs = occurrences_[lit.code()];
  std::erase_if(refs, [lemma](Ref ref) { return ref >= lemma; });
  return refs;
}

// A clause outside the core might as well have been deleted before this step. One that joins the
// core meanwhile is appended to the list that is being worked through.
// Precondition: the lemma's negation is assumed and propagated.
bool LemmaChecker::has_rat(Ref lemma, Lit pivot) {
  const std::vector<Ref>& candidates = occurrences_before(lemma, ~pivot);
  std::map<Ref, std::vector<Hint>> chains;
  std::vector<Lit> candidate;
  const std::uint32_t start = propagator_.values().size();
  for (std::size_t next = 0; next != candidates.size();) {
    const Ref ref = candidates[next++];
    if (store_[ref].live == 0) {
      continue;
    }
    // Propagation reorders the stored literals.
    candidate.assign(store_[ref].begin(), store_[ref].end());
    candidate.insert(candidate.end(), store_[lemma].begin(), store_[lemma].end());
    if (!refute(candidate, ~pivot)) {
      return false;
    }
    propagator_.undo_to(start);
    chains[ref] = hints_;
  }
  hints_.clear();
  for (const auto& [ref, chain] : chains) {
    hints_.push_back(-static_cast<Hint>(store_[ref].id));
    hints_.insert(hints_.end(), chain.begin(), chain.end());
  }
  return true;
}

}  // namespace satfolio::check
