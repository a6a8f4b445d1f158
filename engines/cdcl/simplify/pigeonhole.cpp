// Picks the clauses that could be pigeons, and leaves the rest to the matching.
#include "engines/cdcl/simplify/pigeonhole.hpp"

#include "engines/pigeonhole/pigeonhole.hpp"

namespace satfolio::cdcl {
namespace {

// The clauses whose literals are mostly bounded, and the binary clauses that bound the others.
std::vector<LinearConstraint> pigeons_and_pairs(const Formula& formula,
                                                const Cardinalities& found) {
  LitMap<std::uint8_t> bounded(formula.variable_count());
  for (const LinearConstraint& bound : found.constraints) {
    for (const Term term : bound.terms) {
      bounded[~term.lit] = 1;
    }
  }
  std::vector<LinearConstraint> chosen;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const Literals clause = formula[id];
    const auto count = std::ranges::count_if(clause, [&](Lit lit) { return bounded[lit] != 0; });
    if (found.roles[id] == Cardinalities::Role::plain &&
        (2 * count >= std::ssize(clause) ||
         (clause.size() == 2 && bounded[~clause[0]] + bounded[~clause[1]] != 0))) {
      chosen.push_back(LinearConstraint::at_least(1, clause));
    }
  }
  return chosen;
}

void look_for_pigeons(Core& core, Budget& budget) {
  constexpr Ticks ticks_per_term = 10;
  Formula formula;
  core.for_each_irredundant(
      [&](Literals clause) { formula.add_clause(core.outer_clause(clause)); });
  const Cardinalities found = find_cardinalities(formula, budget);
  if (std::ranges::none_of(found.constraints, [](const LinearConstraint& bound) {
        constexpr std::size_t fewest_seats = 4;  // Search is quick with smaller holes alone.
        return bound.terms.size() >= fewest_seats;
      })) {
    return;
  }
  std::vector<LinearConstraint> constraints = pigeons_and_pairs(formula, found);
  constraints.insert(constraints.begin(), found.constraints.begin(), found.constraints.end());
  std::vector<const LinearConstraint*> all;
  for (const LinearConstraint& constraint : constraints) {
    all.push_back(&constraint);
    budget.spend(ticks_per_term * constraint.terms.size());
  }
  const std::optional<pigeonhole::Argument> argument =
      budget.exhausted() ? std::nullopt : pigeonhole::find_argument(all, formula, budget);
  Budget unlimited(unlimited_ticks, core.stop);
  if (argument &&
      (!core.proving() ||
       pigeonhole::prove_argument(*argument, formula, {}, core.proof()).run(unlimited))) {
    ++core.counters.pigeonholes;
    core.derive_empty();
  }
}

}  // namespace

void refute_pigeonhole(Core& core, Ticks ticks) {
  Budget budget(ticks, core.stop);
  try {
    look_for_pigeons(core, budget);
  } catch (const Interrupted&) {
    // The search sees the flag too, and nothing has changed.
  }
  core.ticks += core.size() + budget.spent();
}

}  // namespace satfolio::cdcl
