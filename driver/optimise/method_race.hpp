// Races methods until their bounds meet.
#pragma once

#include "driver/optimise/method_plan.hpp"
#include "driver/portfolio/portfolio.hpp"

namespace satfolio {

std::vector<EngineReport> race_methods(const std::vector<MethodPlanEntry>& method_plan,
                                       const optimise::Task& task, optimise::Bounds& bounds,
                                       const Request& request, StopFlag& stop);

}  // namespace satfolio
