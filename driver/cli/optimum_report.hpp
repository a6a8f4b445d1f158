// What `solve` prints for a pseudo-Boolean, MaxSAT or colouring problem.
#pragma once

#include "driver/cli/answer_files.hpp"

#include "driver/cli/output.hpp"
#include "driver/optimise/optimise.hpp"

namespace satfolio::cli {

// Prints an `o` line for each better solution. See `find_optimum_after` for `first`.
Optimum optimise_aloud(std::span<const Polynomial> first, const Input& input,
                       std::optional<Colour> colours, const Request& request, Steering steering,
                       Report& report, AnswerFiles& files, StopFlag& stop);
// Prints the answer, and returns the exit code.
int conclude_with(const Optimum& optimum, const Input& input, Report& report, AnswerFiles& files);

}  // namespace satfolio::cli
