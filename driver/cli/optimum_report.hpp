// What `solve` prints for a pseudo-Boolean, MaxSAT or colouring problem.
#pragma once

#include "driver/cli/answer_files.hpp"

#include "driver/cli/output.hpp"
#include "driver/optimise/optimise.hpp"

namespace satfolio::cli {

// Prints an `o` line for each better solution, and then the answer. Returns the exit code. See
// `find_optimum_after` for `first`.
int optimise_and_report(std::span<const Polynomial> first, const Input& input,
                        std::optional<Colour> colours, const Request& request, Steering steering,
                        Report& report, AnswerFiles& files, StopFlag& stop);

}  // namespace satfolio::cli
