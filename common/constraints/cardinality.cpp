// The cardinality constraints that need no detecting.
#include "common/constraints/cardinality.hpp"

#include <algorithm>

namespace satfolio {

Cardinalities Cardinalities::declared_in(const Formula& formula) {
  Cardinalities found{{}, std::vector(formula.clause_count(), Cardinalities::Role::plain)};
  for (const Declaration& declared : formula.declarations()) {
    if (declared.kind == Declaration::Kind::cardinality) {
      found.constraints.push_back(LinearConstraint::at_least(declared.degree, declared.literals));
      found.counters.push_back(declared.counter);
      std::fill(found.roles.begin() + declared.first, found.roles.begin() + declared.end,
                Cardinalities::Role::encoding);
    }
  }
  return found;
}

}  // namespace satfolio
