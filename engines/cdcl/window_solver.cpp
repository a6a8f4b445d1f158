// A plain search loop over the parts of `cdcl`.
#include "engines/cdcl/window_solver.hpp"

#include <algorithm>

#include "common/base/luby.hpp"
#include "engines/cdcl/state/collect.hpp"

namespace satfolio::cdcl {

WindowSolver::WindowSolver(Var variables, Proof* proof, const StopFlag& stop)
    : state_({.reduce_interval = 1000}, 0, stop, proof),
      analyzer_(state_),
      reducer_(state_),
      phases_(variables),
      discarded_(variables) {
  state_.restorable = true;
  state_.input_variables = variables;
  state_.add_variables(variables);
  queue_.resize(variables);
  for (Var var = 0; var < variables; ++var) {
    state_.trail.retire(var);
  }
}

void WindowSolver::add_clause(Literals clause) {
  const Trail& trail = state_.trail;
  ++state_.ticks;
  clause_.clear();
  for (const Lit lit : clause) {
    if (trail.is_false(~lit)) {
      return;
    }
    if (!trail.is_false(lit)) {
      clause_.push_back(lit);
    }
  }
  if (clause_.size() == 1) {
    state_.trail.reinstate(clause_[0].var());
  }
  state_.add_clause(clause_);
}

void WindowSolver::discard(Var var) {
  constexpr Ticks search_per_collection = 10;
  constexpr std::size_t few = 100;
  discarded_[var] = true;
  if (++newly_discarded_ > few &&
      state_.ticks - ticks_at_collection_ > search_per_collection * state_.size()) {
    collect_discarded();
  }
}

// Their clauses go as satisfied ones do.
void WindowSolver::collect_discarded() {
  Trail& trail = state_.trail;
  for (Var var = 0; var < state_.variable_count(); ++var) {
    if (!discarded_[var] && trail.is_retired(var)) {
      trail.reinstate(var);
    }
  }
  trail.propagate_again_from(state_.cleaned_units);
  rebuild(state_);
  for (Var var = 0; var < state_.variable_count(); ++var) {
    if (trail.is_free(Lit(var))) {
      trail.retire(var);
    }
  }
  newly_discarded_ = 0;
  ticks_at_collection_ = state_.ticks;
}

void WindowSolver::open(std::span<const Var> variables) {
  Trail& trail = state_.trail;
  window_.clear();
  for (std::size_t index = variables.size(); index-- > 0;) {
    if (const Var var = variables[index]; trail.is_retired(var)) {
      trail.reinstate(var);
      window_.push_back(var);
      queue_.bump_one(var);
      queue_.offer(var);
    }
  }
  full_size_ = trail.size() + static_cast<std::uint32_t>(window_.size());
  state_.ticks += 1 + window_.size() / 2;
}

void WindowSolver::close() {
  backtrack(0);
  for (const Var var : window_) {
    if (state_.trail.is_free(Lit(var))) {
      state_.trail.retire(var);
    }
  }
}

void WindowSolver::backtrack(Level level) {
  state_.trail.backtrack(level, [this](Lit lit) {
    phases_[lit.var()] = !lit.negative();
    queue_.offer(lit.var());
  });
}

Status WindowSolver::refute(Literals assumptions, std::uint64_t conflicts) {
  backtrack(0);
  const Status status = search(assumptions, conflicts);
  if (status == Status::unsatisfiable) {
    clause_.clear();
    std::ranges::transform(assumptions, std::back_inserter(clause_), std::bit_not());
    state_.prove(clause_);
  }
  return status;
}

Status WindowSolver::search(Literals assumptions, std::uint64_t conflicts) {
  constexpr std::uint64_t restart_unit = 32;
  Trail& trail = state_.trail;
  std::uint64_t restarts = 1;
  std::uint64_t next_restart = restart_unit;
  for (std::uint64_t met = 0; !state_.inconsistent;) {
    if (const Conflict conflict = propagate(state_)) {
      ++met;
      learn(conflict);
    } else if (trail.level() < assumptions.size()) {
      const Lit lit = assumptions[trail.level()];
      if (trail.is_false(lit)) {
        break;
      }
      trail.is_true(lit) ? trail.open_level(no_lit) : trail.decide(lit);
    } else if (trail.size() == full_size_) {
      return Status::satisfiable;
    } else if (met >= conflicts || (met > restart_unit && state_.stop.raised())) {
      return Status::unfinished;
    } else if (met >= next_restart) {
      next_restart = met + restart_unit * luby(++restarts);
      backtrack(static_cast<Level>(assumptions.size()));
    } else if (reducer_.due()) {
      reducer_.run();
    } else {
      const Var var = queue_.best([&](Var other) { return trail.is_free(Lit(other)); });
      trail.decide(Lit(var, !phases_[var]));
    }
  }
  return Status::unsatisfiable;
}

void WindowSolver::learn(const Conflict& conflict) {
  Trail& trail = state_.trail;
  ++state_.counters.conflicts;
  if (trail.level() == 0) {
    state_.derive_empty();
    return;
  }
  const LearnedClause learned = analyzer_.analyze(conflict, true);
  queue_.bump(learned.involved);
  const Literals clause = learned.clause;
  backtrack(clause.size() == 1 ? 0 : trail.level_of(clause[1]));
  state_.assert_learned(clause, learned.glue);
}

}  // namespace satfolio::cdcl
