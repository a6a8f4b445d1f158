// The options that say where an optimisation starts and when it may stop.
#pragma once

#include "driver/cli/command_line.hpp"
#include "driver/optimise/optimise.hpp"

namespace satfolio::cli {

void add_steering_options(CommandLine& line);
// Throws Error if they are given for an input without costs.
Steering steering_of(const CommandLine& line, const Input& input);

}  // namespace satfolio::cli
