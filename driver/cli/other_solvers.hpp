// The command lines of Kissat, CaDiCaL, MiniSat, Glucose and CryptoMiniSat, in our terms.
#pragma once

#include <string>

#include <optional>
#include "driver/cli/command_line.hpp"

namespace satfolio::cli {

// The solver that the program stands in for. Kissat and CaDiCaL need nothing beyond their flags.
enum class Emulation { none, minisat, glucose, cryptominisat };

// By the name under which the program was called.
Emulation emulation_of(const std::string& program);

// How another solver behaves, where no option of ours says so.
struct Conventions {
  Emulation emulation = Emulation::none;
  // CryptoMiniSat's: each listed model has an `s` line, and the last answer gives the exit code.
  bool answers_per_model = false;
  bool lists_whole_models = false;  // Also under a projection.
  bool exits_with_zero = false;     // After any answer.
  bool proof_adds_variables = true;
  std::optional<std::string> assumptions_file{};  // With a literal a line.
};

struct Translated {
  Arguments arguments;
  Conventions conventions;
};

// Replaces those solvers' flags by the options of `line`, which keep their meaning and win over
// them. Warns of a flag that only tunes, and throws Error for one that asks for what we cannot
// give.
Translated with_own_options(const Arguments& arguments, const CommandLine& line,
                            Emulation emulation);

}  // namespace satfolio::cli
