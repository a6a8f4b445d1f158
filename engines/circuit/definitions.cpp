// Small cases go by a truth table, and the others by search.
#include "engines/circuit/definitions.hpp"

#include "engines/circuit/truth_table.hpp"

namespace satfolio::circuit {

bool DefinitionTests::clash(ClauseId first, ClauseId second, Var var) {
  if (std::exchange(last_marked_, first) != first) {
    budget_.spend(1 + formula_[first].size() / 8);
    for (const Lit lit : formula_[first]) {
      marked_[lit] = first;
    }
  }
  budget_.spend(1);
  return std::ranges::any_of(formula_[second],
                             [&](Lit lit) { return marked_[~lit] == first && lit.var() != var; });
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
  budget_.spend(clauses.size());
  Support support;
  TruthTable forced = 0;
  for (const ClauseId id : clauses) {
    forced |= support.overflowed() ? 0 : support.needs(formula_[id], var);
  }
  if (!support.overflowed()) {
    return forced == all_rows;
  }
  solver_.reset();
  for (const ClauseId id : clauses) {
    rest_.clear();
    std::ranges::copy_if(formula_[id], std::back_inserter(rest_),
                         [var](Lit lit) { return lit.var() != var; });
    solver_.add_clause(rest_);
  }
  const Status status = solver_.solve({}, ticks_per_clause * clauses.size());
  budget_.spend(std::exchange(solver_ticks_, 0));
  return status == Status::unsatisfiable;
}

}  // namespace satfolio::circuit
