// Reads the file that a command names, as its input options say.
#pragma once

#include "common/io/input.hpp"
#include "driver/cli/command_line.hpp"

namespace satfolio::cli {

// Any format. It logs the warnings.
Input read_any_input(const CommandLine& line, const StopFlag& stop);

// The same, but an expression is encoded, and the other formats beyond CNF are refused.
Input read_clauses(const CommandLine& line, const StopFlag& stop);

// The same, but refuses iCNF queries.
Input read_formula(const CommandLine& line, const StopFlag& stop);

// For a command that passes the projection on. If that has a fault, throws Error, or under
// --relaxed drops it.
void require_sound_projection(const CommandLine& line, Input& input);
void refuse_queries(const CommandLine& line, const Input& input);

}  // namespace satfolio::cli
