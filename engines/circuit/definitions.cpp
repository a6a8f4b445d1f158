// Hands the clauses to the recognisers, and charges the budget.
#include "engines/circuit/definitions.hpp"

namespace satfolio::circuit {

bool DefinitionTests::is_conjunction(Lit output, const Occurrences& occurrences) {
  held_ = none;
  matcher_.hold({});
  for (const ClauseId id : occurrences[~output]) {
    matcher_.hold_too(formula_[id].size() == 2 ? formula_[id] : Literals());
  }
  return std::ranges::any_of(occurrences[output], [&](ClauseId id) {
    return formula_[id].size() > 2 && matcher_.closes_conjunction(formula_[id], output.var());
  });
}

bool DefinitionTests::clash(ClauseId first, ClauseId second, Var var) {
  if (std::exchange(held_, first) != first) {
    budget_.spend(1 + formula_[first].size() / 8);
    matcher_.hold(formula_[first]);
  }
  budget_.spend(1);
  return matcher_.clashes(formula_[second], var);
}

std::optional<std::pair<ClauseId, ClauseId>> DefinitionTests::find_dispute(
    std::span<const ClauseId> positive, std::span<const ClauseId> negative, Var var) {
  if (positive.size() > negative.size()) {
    std::swap(positive, negative);
  }
  for (const ClauseId first : positive) {
    for (const ClauseId second : negative) {
      if (!clash(first, second, var)) {
        return std::pair(first, second);
      }
    }
  }
  return std::nullopt;
}

bool DefinitionTests::always_force(std::span<const ClauseId> clauses, Var var) {
  constexpr Ticks ticks_per_clause = 200;
  held_ = none;
  clauses_.clear();
  for (const ClauseId id : clauses) {
    clauses_.push_back(formula_[id]);
  }
  const bool is_forced = forcing_.forces(clauses_, var, ticks_per_clause * clauses.size());
  budget_.spend(std::exchange(forcing_ticks_, 0));
  return is_forced;
}

}  // namespace satfolio::circuit
