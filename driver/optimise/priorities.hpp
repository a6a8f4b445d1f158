// Objectives in order of priority.
#pragma once

#include "driver/optimise/optimise.hpp"

namespace satfolio {

// Minimises each of `first` in turn, and then the problem's own objective, each among the best
// solutions for those before it. The costs and bounds that it gives are the problem's own, so a
// better solution may cost more, and there are no bounds before the last turn. The target and the
// gap are for that turn.
// Precondition: with any of `first`, the problem has no top cost, and there is no proof.
Optimum find_optimum_after(std::span<const Polynomial> first, const Input& input,
                           std::optional<Colour> colours, const Request& request, StopFlag& stop,
                           const OptimiseHooks& hooks, const Steering& steering);

}  // namespace satfolio
