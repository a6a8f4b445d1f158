// What the search does between queries, and with their assumptions.
#include <algorithm>

#include "engines/cdcl/search/search.hpp"

namespace satfolio::cdcl {

// Levels of assumptions that the last query shares with this one are kept.
void Search::begin(OuterLiterals outer) {
  const Literals assumptions = untyped(outer);
  const auto shared = std::mismatch(assumptions.begin(), assumptions.end(), assumptions_.begin(),
                                    assumptions_.end());
  backtrack(static_cast<Level>(shared.first - assumptions.begin()));
  assumptions_.assign(assumptions.begin(), assumptions.end());
  failed_.clear();
  earlier_queries_ += started_ ? 1 : 0;
  reducer_.note_query();
  if (queries_are_short()) {
    mode_.begin_calm();
  }
  conflicts_at_begin_ = state_.counters.conflicts;
  adopt_variables(true);
}

// The two literals that become free first are watched.
void Search::add_clause(std::span<Lit> clause) {
  const Trail& trail = state_.trail;
  backtrack(clause.size() < 2 ? 0 : assumption_count());
  if (trail.level() != 0) {
    const auto falsified_at = [&](Lit lit) {
      return trail.is_false(lit) ? trail.level_of(lit) : trail.level() + 1;
    };
    for (const auto place : {clause.begin(), clause.begin() + 1}) {
      std::iter_swap(place, std::ranges::max_element(place, clause.end(), {}, falsified_at));
    }
    backtrack(falsified_at(clause[1]) - 1);
  }
  state_.add_clause(clause);
}

bool Search::propagate_only(OuterLiterals assumptions, std::vector<Lit>& implied) {
  Trail& trail = state_.trail;
  bool consistent = propagate_root(state_);
  const std::uint32_t root = trail.size();
  for (const OuterLit outer : assumptions) {
    const Lit lit = state_.variables.inner(outer);
    consistent = consistent && !trail.is_false(lit);
    if (consistent && trail.is_free(lit)) {
      trail.decide(lit);
      consistent = !propagate(state_);
    }
  }
  const Literals outer = state_.outer_clause(trail.literals().subspan(root));
  implied.assign(outer.begin(), outer.end());
  trail.backtrack(0);
  return consistent;
}

void Search::restrict_to(std::span<const Var> outer_variables) {
  if (!domain_.has_ended()) {
    adopt_variables(true);
    if (domain_.choose(outer_variables) || state_.trail.level() == 0) {
      backtrack(0);
      domain_.apply();
    }
  }
}

// The kept levels may have decided otherwise.
void Search::prefer(OuterVar outer, Value value) {
  const Var var = untyped(outer);
  if (value == (var < preferred_.size() ? preferred_[var] : Value::unset)) {
    return;
  }
  backtrack(0);
  preferred_.resize(std::max<std::size_t>(preferred_.size(), var + 1), Value::unset);
  preferred_[var] = value;
}

void Search::set_activities(std::span<const Activity> activities) {
  backtrack(0);
  adopt_variables(true);
  std::vector<double> scores(state_.variable_count());
  for (const auto& [var, value] : activities) {
    if (state_.variables.has_inner(OuterVar{var})) {
      scores[state_.variables.inner(OuterVar{var})] = value;
    }
  }
  brancher_.set_scores(scores);
  has_given_order_ = true;
}

void Search::try_first(OuterLiterals literals) {
  backtrack(0);
  adopt_variables(true);
  for (const OuterLit outer : literals) {
    if (state_.variables.has_inner(outer.var())) {
      const Lit lit = state_.variables.inner(outer);
      phases_.save(lit);
      brancher_.put_first(lit.var());
    }
  }
  phases_.reset_target();
  has_given_order_ = true;
}

double Search::activity(OuterVar var) const {
  if (!state_.variables.has_inner(var)) {
    return 0;
  }
  const Var inner = state_.variables.inner(var);
  return brancher_.knows(inner) ? brancher_.priority(inner) : 0;
}

void Search::observe(OuterVar var) {
  backtrack(0);
  if (external_) {
    external_->observe(var);
  }
}

void Search::collect_learned(ClauseList* clauses, std::size_t longest) {
  learned_ = clauses;
  longest_collected_ = longest;
}

Literals Search::assume_decisions(Level kept, Literals more) {
  const Trail& trail = state_.trail;
  backtrack(kept);
  for (const Lit lit : more) {
    propagate_and_report();
    if (trail.is_free(lit)) {
      decide(lit);
    }
  }
  const Level before = assumption_count();
  for (Level level = before + 1; level <= trail.level(); ++level) {
    assumptions_.push_back(untyped(state_.variables.outer(trail.decision(level))));
  }
  return Literals(assumptions_).subspan(before);
}

// Returns false if the next assumption is false.
bool Search::assume_next() {
  const OuterLit outer(assumptions_[state_.trail.level()]);
  const Variables& variables = state_.variables;
  const bool present = variables.has_inner(outer.var());
  const Value value =
      present ? state_.trail.value(variables.inner(outer)) : variables.fixed_value(outer);
  if (value == Value::unset) {
    decide(variables.inner(outer));
  } else if (value == Value::yes) {
    state_.trail.open_level(no_lit);
  } else if (present) {
    const Literals failed =
        state_.outer_clause(analyzer_.failed_assumptions(variables.inner(outer)));
    failed_.assign(failed.begin(), failed.end());
  } else {
    failed_ = {untyped(outer)};
  }
  return value != Value::no;
}

}  // namespace satfolio::cdcl
