// From the trail to events.
#include "engines/cdcl/search/observer_adapter.hpp"

#include <algorithm>

namespace satfolio::cdcl {
namespace {

const char* branching_reason(Heuristic heuristic, bool after_conflict) {
  if (heuristic == Heuristic::chb) {
    return "no free variable has a higher score";
  }
  if (heuristic == Heuristic::chaff) {
    return after_conflict ? "no free variable has a literal with a higher count, which grows with "
                            "each learned clause that holds it"
                          : "no free variable has a literal in more clauses, and no conflict has "
                            "changed these counts yet";
  }
  if (!after_conflict) {
    return "it is next in the starting order, which no conflict has changed yet";
  }
  return heuristic == Heuristic::queue
             ? "it is the first free variable of a queue, to whose front each conflict moves its "
               "variables"
             : "no free variable has a higher activity, which grows in conflicts";
}

}  // namespace

std::vector<Lit> ObserverAdapter::outer(Literals clause) const {
  std::vector<Lit> renamed;
  for (const Lit lit : clause) {
    renamed.push_back(outer(lit));
  }
  return renamed;
}

std::vector<Lit> ObserverAdapter::reason_of(Lit lit) const {
  std::vector<Lit> reason{lit};
  state_.for_each_antecedent(lit, [&](Lit other) { reason.push_back(other); });
  return reason;
}

void ObserverAdapter::propagated(const Conflict& conflict) {
  const Trail& trail = state_.trail;
  if (!observer_.detailed) {
    return;
  }
  for (; shown_ < trail.size(); ++shown_) {
    const Lit lit = trail[shown_];
    const Level level = trail.level_of(lit);
    if (level != 0 && trail.reason_of(lit).is_none()) {
      observer_.give_reason("the guess gives this value to the next free variable");
      observer_.decide(outer(lit), level);
    } else {
      observer_.propagate(outer(lit), level,
                          level == 0 ? std::vector<Lit>() : outer(reason_of(lit)));
    }
  }
  if (conflict) {
    observer_.conflict(outer(conflict.literals(state_)));
  }
}

// The analysis marks literals instead of building resolvents. Resolving away the latest literal
// that the learned clause lacks, again and again, retraces it and the minimisation after it.
void ObserverAdapter::analysed(const Conflict& conflict, Literals learned) {
  const Trail& trail = state_.trail;
  std::vector<Lit> clause;
  const auto take = [&](Literals literals, Lit pivot) {
    std::erase(clause, ~pivot);
    for (const Lit lit : literals) {
      if (lit != pivot && trail.level_of(lit) != 0 && std::ranges::count(clause, lit) == 0) {
        clause.push_back(lit);
      }
    }
  };
  const auto lateness = [&](Lit lit) {
    return std::ranges::count(learned, lit) != 0
               ? std::pair(0U, 0U)
               : std::pair(trail.level_of(lit), trail.assignment(lit).position);
  };
  take(observer_.detailed ? conflict.literals(state_) : Literals(), no_lit);
  while (observer_.detailed) {
    const Lit pivot = ~*std::ranges::max_element(clause, {}, lateness);
    if (lateness(~pivot).first == 0) {
      break;
    }
    const std::vector<Lit> reason = reason_of(pivot);
    take(reason, pivot);
    observer_.resolve(outer(pivot), outer(reason), outer(clause));
  }
  observer_.learn(state_.outer_clause(learned));
}

void ObserverAdapter::backtracked(Level level) {
  shown_ = state_.trail.size();
  observer_.backjump(level);
}

void ObserverAdapter::simplifying() {
  if (observer_.detailed && !state_.proving()) {
    state_.prove_to(&log_);
  }
}

void ObserverAdapter::simplified() {
  if (state_.proving() && &state_.proof() == &log_) {
    state_.prove_to(nullptr);
    log_.show_and_clear(observer_);
  }
  shown_ = state_.trail.size();
  if (!observer_.detailed) {
    return;
  }
  std::string changes;
  const auto mention = [&](std::uint64_t Counters::*counter, const char* words) {
    if (const std::uint64_t count = state_.counters.*counter - before_.*counter; count != 0) {
      changes += (changes.empty() ? "" : ", ") + (words + std::to_string(count));
    }
  };
  mention(&Counters::eliminated, "variables eliminated: ");
  mention(&Counters::substituted, "variables replaced by equivalent ones: ");
  mention(&Counters::factored, "variables added: ");
  mention(&Counters::subsumed, "clauses subsumed: ");
  mention(&Counters::strengthened, "clauses strengthened: ");
  mention(&Counters::vivified, "clauses vivified: ");
  before_ = state_.counters;
  if (!changes.empty() && !state_.inconsistent) {
    observer_.tell("Simplify", "The clauses are now rewritten (" + changes +
                                   "), so later reasons may differ from the input.");
  }
  for (Var var = 0; var < state_.variables.outer_count(); ++var) {
    if (const Value value = state_.outer_value(OuterLit(OuterVar{var})); value != Value::unset) {
      observer_.propagate(Lit(var, value == Value::no), 0, {});
    }
  }
}

void ObserverAdapter::got_lucky() {
  if (state_.trail.level() != 0) {
    observer_.tell("Lucky",
                   std::string("Before it searches, it tries some quick guesses. This one meets no "
                               "conflict: make each free variable in turn ") +
                       (state_.trail.decision(1).negative() ? "false" : "true") +
                       ", and let unit propagation set what that forces.");
  }
  propagated({});
}

Lit ObserverAdapter::dictated() {
  for (Lit lit = observer_.dictate(); lit != no_lit; lit = observer_.dictate()) {
    if (const OuterLit dictated(lit); state_.variables.has_inner(dictated.var()) &&
                                      state_.trail.is_free(state_.variables.inner(dictated))) {
      return state_.variables.inner(dictated);
    }
    observer_.tell("Skip",
                   "The decision {} is passed over: simplification has removed its variable.",
                   std::array{lit});
  }
  return no_lit;
}

void ObserverAdapter::rank(const Brancher& brancher, Heuristic heuristic) {
  constexpr std::size_t shown = 8;
  constexpr Var most_variables = 10'000;
  if (!observer_.detailed) {
    return;
  }
  observer_.give_reason(branching_reason(heuristic, state_.counters.conflicts != 0));
  if (state_.variable_count() > most_variables) {
    return;
  }
  std::vector<Score> scores;
  for (Var var = 0; var < state_.variable_count(); ++var) {
    if (state_.trail.is_free(Lit(var))) {
      scores.push_back({outer(Lit(var)), {brancher.priority(var)}});
    }
  }
  std::ranges::stable_sort(scores, std::greater(), &Score::values);
  scores.resize(std::min(scores.size(), shown));
  observer_.rank(Scoring::activities, scores);
}

void ObserverAdapter::decided(Lit lit) {
  shown_ = state_.trail.size();
  observer_.decide(outer(lit), state_.trail.level());
}

}  // namespace satfolio::cdcl
