// Lists the solutions of a problem with linear constraints, or its optima.
#pragma once

#include "common/problem/problem.hpp"
#include "driver/queries/enumerate.hpp"

namespace satfolio {

// As `enumerate` does. A problem with costs needs an `optimum`, which is listed first.
Enumerated list_solutions(Problem problem, const Model* optimum, const std::vector<Var>& projection,
                          const ModelListener& listener, const Request& request, StopFlag& stop,
                          const QueryHooks& hooks = {});

}  // namespace satfolio
