// Translating between the trail and the propagator.
#include "engines/cdcl/search/external_propagator.hpp"

#include <algorithm>
#include <cassert>

namespace satfolio::cdcl {

ExternalPropagator::ExternalPropagator(SolverState& state, Propagator& propagator)
    : state_(state),
      propagator_(propagator),
      observed_(state.variables.outer_count()),
      told_fixed_(observed_.size()) {
  for (const Var var : propagator.variables()) {
    observed_[var] = true;
    state.variables.flags(state.variables.inner(OuterVar{var})).frozen = true;
  }
  if (state.proving()) {
    justified_.emplace(state.proof());
  }
  state.explainer = this;
}

void ExternalPropagator::observe(OuterVar outer) {
  const Var var = untyped(outer);
  observed_.resize(state_.variables.outer_count());
  told_fixed_.resize(observed_.size());
  observed_[var] = true;
  if (const Value fixed = state_.outer_value(OuterLit(outer)); fixed != Value::unset) {
    told_fixed_[var] = true;
    propagator_.assign(Lit(var, fixed == Value::no));
  }
}

Lit ExternalPropagator::decision() const {
  const OuterLit outer(propagator_.decide());
  return untyped(outer) != no_lit && state_.outer_value(outer) == Value::unset
             ? state_.variables.inner(outer)
             : no_lit;
}

void ExternalPropagator::backtrack(Level level) {
  retract_from(state_.trail.start_of(level + 1));
  if (told_levels_ > level) {
    told_levels_ = level;
    propagator_.backtrack(level);
  }
}

void ExternalPropagator::retract_from(std::uint32_t position) {
  for (; !told_.empty() && told_.back().position >= position; told_.pop_back()) {
    propagator_.unassign(told_.back().var);
  }
  next_position_ = std::min(next_position_, position);
}

void ExternalPropagator::start_over() {
  retract_from(0);
  for (const Var var : propagator_.variables()) {
    const Value fixed = state_.variables.fixed_value(OuterLit(OuterVar{var}));
    if (fixed != Value::unset && !told_fixed_[var]) {
      told_fixed_[var] = true;
      propagator_.assign(Lit(var, fixed == Value::no));
    }
  }
}

void ExternalPropagator::tell_levels(std::uint32_t position) {
  const Trail& trail = state_.trail;
  for (; told_levels_ < trail.level() && trail.start_of(told_levels_ + 1) <= position;
       ++told_levels_) {
    propagator_.open_level();
  }
}

void ExternalPropagator::tell() {
  for (; next_position_ < state_.trail.size(); ++next_position_) {
    const Lit lit = untyped(state_.variables.outer(state_.trail[next_position_]));
    if (lit.var() < observed_.size() && observed_[lit.var()]) {
      tell_levels(next_position_);
      told_.push_back({next_position_, lit.var()});
      propagator_.assign(lit);
    }
  }
  tell_levels(next_position_);
}

Conflict ExternalPropagator::propagate() {
  if (justified_) {
    justified_->remove();
  }
  reasons_.resize(state_.variable_count());
  Conflict conflict;
  do {
    if ((conflict = cdcl::propagate(state_))) {
      break;
    }
    tell();
    implied_.clear();
    state_.ticks += propagator_.propagate(implied_);
    for (std::size_t index = 0; index < implied_.size() && !conflict; ++index) {
      conflict = adopt(OuterLit(implied_[index]));
    }
  } while (!conflict && !state_.inconsistent && !state_.trail.fully_propagated());
  return conflict;
}

void ExternalPropagator::fetch(OuterLit outer, Explanation& explanation) {
  std::vector<Lit>& whole = justified_ ? explanation.whole : fetched_;
  propagator_.explain(untyped(outer), whole);
  assert(whole.front() == untyped(outer));
  explanation.open.clear();
  for (const OuterLit named : OuterLiterals(whole)) {
    if (state_.variables.has_inner(named.var())) {
      const Lit lit = state_.variables.inner(named);
      if (!state_.trail.is_false(lit) || state_.trail.level_of(lit) != 0) {
        explanation.open.push_back(lit);
      }
    }
  }
}

Literals ExternalPropagator::reason_for(Lit forced) {
  Explanation& reason = reasons_[forced.var()];
  if (reason.open.empty()) {
    fetch(state_.variables.outer(forced), reason);
  }
  return reason.open;
}

Conflict ExternalPropagator::adopt(OuterLit outer) {
  Trail& trail = state_.trail;
  const Value value = state_.outer_value(outer);
  state_.ticks += 4;  // With its reason, which an observer may fetch where the search would not.
  if (value == Value::no) {
    fetch(outer, conflict_);
    justify(conflict_);
    if (conflict_.open.empty()) {
      state_.derive_empty();
      return {};
    }
    return conflict_.open.size() == 1 ? Conflict(conflict_.open[0], conflict_.open[0])
                                      : Conflict(outside_clause);
  }
  if (value == Value::yes) {
    return {};
  }
  const Lit forced = state_.variables.inner(outer);
  Explanation& reason = reasons_[forced.var()];
  reason.open.clear();
  Level level = trail.level();
  if (level == 0 || propagator_.has_reasons_ready()) {
    level = 0;
    for (const Lit lit : reason_for(forced).subspan(1)) {
      level = std::max(level, trail.level_of(lit));
    }
  }
  if (level == 0) {
    justify(reason);
    state_.derive_unit(forced);
  } else {
    trail.assign(forced, level, Reason(outside_clause));
  }
  return {};
}

void ExternalPropagator::force_by_conflict(Lit lit, Level level) {
  reasons_[lit.var()] = conflict_;
  state_.trail.assign(lit, level, Reason(outside_clause));
}

void ExternalPropagator::justify(const Explanation& explanation) {
  if (justified_) {
    state_.ticks += propagator_.justify(explanation.whole);
    justified_->add(explanation.whole);
  }
}

void ExternalPropagator::justify(const Conflict& conflict, Literals learned) {
  if (!justified_) {
    return;
  }
  reached_.resize(state_.variable_count());
  std::vector<Lit> falsified;
  const auto reach = [&](Lit lit) {
    if (state_.trail.level_of(lit) != 0 && !reached_[lit.var()]) {
      reached_[lit.var()] = true;
      falsified.push_back(lit);
    }
  };
  std::ranges::for_each(learned, reach);
  std::size_t next = falsified.size();
  for (std::ranges::for_each(conflict.literals(state_), reach); next < falsified.size(); ++next) {
    const Lit forced = ~falsified[next];
    state_.for_each_antecedent(forced, reach);
    if (state_.trail.reason_of(forced).clause() == outside_clause) {
      justify(reasons_[forced.var()]);
    }
  }
  for (const Lit lit : falsified) {
    reached_[lit.var()] = false;
  }
}

}  // namespace satfolio::cdcl
