// What `solve` prints for a pseudo-Boolean, MaxSAT or colouring problem.
#pragma once

#include "driver/cli/answer_files.hpp"

#include "driver/cli/output.hpp"
#include "driver/optimise/optimise.hpp"

namespace satfolio::cli {

// Prints an `o` line for each better solution, and then the answer. Returns the exit code.
int optimise_and_report(const Input& input, std::optional<Colour> colours, const Request& request,
                        Steering steering, Report& report, AnswerFiles& files, StopFlag& stop);

}  // namespace satfolio::cli
