// Finds solutions that differ widely. They are not uniform: a rare value is favoured.
#pragma once

#include "driver/queries/decide.hpp"
#include "driver/queries/enumerate.hpp"

namespace satfolio {

// As `enumerate` does, in an order that follows the seed. See decide.hpp for the precondition.
Enumerated sample(Problem problem, const std::vector<Var>& projection,
                  const ModelListener& listener, const Request& request, StopFlag& stop);

}  // namespace satfolio
