// Runs the detectors in turn.
#include "common/constraints/cardinality.hpp"

#include <algorithm>

namespace satfolio {

Cardinalities find_cardinalities(const Formula& formula, Budget& budget) {
  Cardinalities found{{}, std::vector(formula.clause_count(), Cardinalities::Role::plain)};
  for (const Declaration& declared : formula.declarations()) {
    if (declared.kind == Declaration::Kind::cardinality) {
      found.constraints.push_back(LinearConstraint::at_least(declared.degree, declared.literals));
      found.counters.push_back(declared.counter);
      std::fill(found.roles.begin() + declared.first, found.roles.begin() + declared.end,
                Cardinalities::Role::encoding);
    }
  }
  Ticks parts_left = 3;
  for (const auto find : {find_encoded_bounds, find_subset_bounds, find_cliques}) {
    Budget part(budget.remaining() / parts_left--, budget.stop());
    find(formula, found, part);
    found.cut_short = found.cut_short || part.exhausted();
    budget.spend(part.spent());
  }
  return found;
}

}  // namespace satfolio
