// One function for each part of the state.
#include "engines/cdcl/state/invariants.hpp"

#include <algorithm>
#include <map>

#include "common/base/assertions.hpp"

namespace satfolio::cdcl {
namespace {

// The two names of a variable lead to each other, and a removed one is true in both signs.
void check_variables(const SolverState& state) {
  const Variables& variables = state.variables;
  Var removed = 0;
  for (Var var = 0; var < variables.inner_count(); ++var) {
    const Lit lit(var);
    if (variables.flags(var).removed) {
      ++removed;
      require(state.trail.is_true(lit) && state.trail.is_true(~lit),
              "a removed variable is in use");
    } else {
      require(variables.inner(variables.outer(lit)) == lit, "the variable maps disagree");
    }
  }
  require(removed == variables.removed_count(), "the removed variables are miscounted");
  for (Var number = 0; number < variables.outer_count(); ++number) {
    const OuterVar outer{number};
    require(!variables.has_inner(outer) || variables.outer(variables.inner(outer)) == outer,
            "the variable maps disagree");
  }
}

// The other literals of a reason became false earlier, and on no higher level.
void check_reason(const SolverState& state, Lit forced) {
  const Trail& trail = state.trail;
  const Reason reason = trail.reason_of(forced);
  if (reason.is_none()) {
    require(trail.decision(trail.level_of(forced)) == forced, "a literal lacks its reason");
    return;
  }
  if (reason.is_clause()) {
    const Clause& clause = state.arena[reason.clause()];
    require(!clause.garbage && std::ranges::count(clause.literals(), forced) == 1,
            "a reason is deleted, or lacks its literal");
  }
  state.for_each_antecedent(forced, [&](Lit lit) {
    require(trail.is_false(lit) && trail.level_of(lit) <= trail.level_of(forced) &&
                trail.assignment(lit).position < trail.assignment(forced).position,
            "a reason does not force its literal");
  });
}

void check_trail(const SolverState& state) {
  const Trail& trail = state.trail;
  for (std::uint32_t position = 0; position < trail.size(); ++position) {
    const Lit lit = trail[position];
    require(trail.is_true(lit) && trail.is_false(~lit) && trail.level_of(lit) <= trail.level() &&
                trail.assignment(lit).position == position,
            "the trail and the values disagree");
    if (trail.level_of(lit) != 0) {
      check_reason(state, lit);
    }
  }
  Var assigned = 0;
  for (const Lit lit : AllLiterals(state.variable_count())) {
    assigned += trail.is_false(lit) ? 1 : 0;
  }
  require(assigned == trail.size(), "a value is not on the trail");
}

// A clause is watched by its first two literals and no others, a binary one is in both lists, and
// propagation has left no clause false.
void check_watches(const SolverState& state) {
  std::map<ClauseRef, unsigned> watchers;
  std::map<std::pair<Lit, Lit>, int> balance;
  for (const Lit lit : AllLiterals(state.variable_count())) {
    for (const Lit other : state.watches[lit].binaries()) {
      balance[std::minmax(lit, other)] += lit < other ? 1 : -1;
      require(!state.trail.is_false(lit) || state.trail.is_true(other), "an implication is missed");
    }
    for (const Watch watch : state.watches[lit].watches()) {
      const Clause& clause = state.arena[watch.ref];
      require(clause.garbage || clause[0] == lit || clause[1] == lit, "a watch is astray");
      ++watchers[watch.ref];
    }
  }
  for (const auto& entry : balance) {
    require(entry.second == 0, "a binary clause is in only one of its lists");
  }
  for (const ClauseRef ref : state.arena.all()) {
    require(watchers[ref] == 2, "a clause lacks a watch");
    require(!std::ranges::all_of(state.arena[ref].literals(),
                                 [&](Lit lit) { return state.trail.is_false(lit); }),
            "a conflict is missed");
  }
}

// Extending a model flips only variables that the formula no longer mentions.
void check_reconstruction(const SolverState& state) {
  state.reconstruction.for_each([&](Literals clause) {
    require(state.variables.is_removed(OuterLit(clause.front()).var()),
            "a witness is still in the formula");
  });
  state.for_each_irredundant([&](Literals clause) {
    for (const Lit lit : clause) {
      require(!state.variables.flags(lit.var()).removed, "a clause has a removed variable");
    }
  });
}

}  // namespace

void check_invariants(const SolverState& state) {
  check_variables(state);
  check_trail(state);
  check_watches(state);
  check_reconstruction(state);
}

}  // namespace satfolio::cdcl
