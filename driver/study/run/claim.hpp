// What a solver says that it found, read from its output.
#pragma once

#include <filesystem>
#include <optional>

#include "common/io/solver_output.hpp"
#include "driver/study/results/record.hpp"

namespace satfolio::study {

struct Claim {
  std::optional<RunStatus> status;    // Absent if it said nothing.
  std::optional<std::string> values;  // As in `v` lines.
  std::string cost;
  std::string detail;
  std::string engine;
  NamedValues counters;
  ProgressTrace trace;
};

// From the output of `solve --json`.
Claim read_own_claim(const std::filesystem::path& output);
// From the `s` and `v` lines of the SAT Competition, or else from the exit code.
Claim read_outside_claim(const std::filesystem::path& output, int exit_code);
// Likewise from a solver that a signal has ended, perhaps in the middle of a line.
Claim read_cut_off_claim(const std::filesystem::path& output);
// Adds the verdict and the model from a result file as MiniSat writes it, if there is one.
void add_result_file(const std::filesystem::path& path, Claim& claim);
// From the output of `features --json`; empty if there is none.
NamedValues read_features(const std::filesystem::path& output);

// Precondition: the claim has values.
Judgement judge_claim(const Claim& claim, const Input& input);

}  // namespace satfolio::study
