// The options that say what is optimised, where the search starts and when it may stop.
#pragma once

#include "driver/cli/command_line.hpp"
#include "driver/optimise/optimise.hpp"

namespace satfolio::cli {

void add_steering_options(CommandLine& line);
// Puts the last of --objective in the place of the file's, and returns those before it, to
// minimise.
std::vector<Polynomial> replace_objective(const CommandLine& line, Input& input);
// Throws Error if they are given for an input without costs.
Steering steering_of(const CommandLine& line, const Input& input);

}  // namespace satfolio::cli
