// From the trail to events.
#include "engines/cdcl/search/witness.hpp"

#include <algorithm>

namespace satfolio::cdcl {

std::vector<Lit> Witness::outer(Literals clause) const {
  std::vector<Lit> renamed;
  for (const Lit lit : clause) {
    renamed.push_back(core_.variables.outer(lit));
  }
  return renamed;
}

std::vector<Lit> Witness::reason_of(Lit lit) const {
  std::vector<Lit> reason{lit};
  core_.for_each_antecedent(lit, [&](Lit other) { reason.push_back(other); });
  return reason;
}

void Witness::propagated(const Conflict& conflict) {
  const Trail& trail = core_.trail;
  if (!observer_.detailed) {
    return;
  }
  for (; shown_ < trail.size(); ++shown_) {
    const Lit lit = trail[shown_];
    const Level level = trail.level_of(lit);
    if (level != 0 && trail.reason_of(lit).is_none()) {
      observer_.decide(core_.variables.outer(lit), level);
    } else {
      observer_.propagate(core_.variables.outer(lit), level,
                          level == 0 ? std::vector<Lit>() : outer(reason_of(lit)));
    }
  }
  if (conflict) {
    observer_.conflict(outer(conflict.literals(core_)));
  }
}

// The analysis marks literals instead of building resolvents. Resolving away the latest literal
// that the learned clause lacks, again and again, retraces it and the minimisation after it.
void Witness::analysed(const Conflict& conflict, Literals learned) {
  const Trail& trail = core_.trail;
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
  take(observer_.detailed ? conflict.literals(core_) : Literals(), no_lit);
  while (observer_.detailed) {
    const Lit pivot = ~*std::ranges::max_element(clause, {}, lateness);
    if (lateness(~pivot).first == 0) {
      break;
    }
    const std::vector<Lit> reason = reason_of(pivot);
    take(reason, pivot);
    observer_.resolve(core_.variables.outer(pivot), outer(reason), outer(clause));
  }
  observer_.learn(core_.outer_clause(learned));
}

void Witness::backtracked(Level level) {
  shown_ = core_.trail.size();
  observer_.backjump(level);
}

void Witness::simplified() {
  shown_ = core_.trail.size();
  if (!observer_.detailed) {
    return;
  }
  std::string changes;
  const auto mention = [&](std::uint64_t Counters::*counter, const char* words) {
    if (const std::uint64_t count = core_.counters.*counter - before_.*counter; count != 0) {
      changes += (changes.empty() ? "" : ", ") + (words + std::to_string(count));
    }
  };
  mention(&Counters::eliminated, "variables eliminated: ");
  mention(&Counters::substituted, "variables replaced by equivalent ones: ");
  mention(&Counters::factored, "variables added: ");
  mention(&Counters::subsumed, "clauses subsumed: ");
  mention(&Counters::strengthened, "clauses strengthened: ");
  mention(&Counters::vivified, "clauses vivified: ");
  before_ = core_.counters;
  if (!changes.empty()) {
    observer_.tell("Simplify", "The clauses are rewritten (" + changes +
                                   "), so later reasons may differ from the input.");
  }
  for (Var var = 0; var < core_.variables.outer_count(); ++var) {
    if (const Value value = core_.outer_value(Lit(var)); value != Value::unset) {
      observer_.propagate(Lit(var, value == Value::no), 0, {});
    }
  }
}

void Witness::got_lucky() {
  observer_.tell(
      "Lucky",
      "Before searching, it tries to give every free variable the same value, and that works.");
  propagated({});
}

Lit Witness::dictated() {
  for (Lit lit = observer_.dictate(); lit != no_lit; lit = observer_.dictate()) {
    if (core_.variables.has_inner(lit.var()) && core_.trail.is_free(core_.variables.inner(lit))) {
      return core_.variables.inner(lit);
    }
    observer_.tell("Skip",
                   "The decision {} is passed over: simplification has removed its variable.",
                   std::array{lit});
  }
  return no_lit;
}

void Witness::rank(const Brancher& brancher) {
  constexpr std::size_t shown = 8;
  constexpr Var most_variables = 10'000;
  if (!observer_.detailed || core_.variable_count() > most_variables) {
    return;
  }
  std::vector<Score> scores;
  for (Var var = 0; var < core_.variable_count(); ++var) {
    if (core_.trail.is_free(Lit(var))) {
      scores.push_back({core_.variables.outer(Lit(var)), {brancher.priority(var)}});
    }
  }
  std::ranges::stable_sort(scores, std::greater(), &Score::values);
  scores.resize(std::min(scores.size(), shown));
  observer_.rank(Scoring::activities, scores);
}

void Witness::decided(Lit lit) {
  shown_ = core_.trail.size();
  observer_.decide(core_.variables.outer(lit), core_.trail.level());
}

}  // namespace satfolio::cdcl
