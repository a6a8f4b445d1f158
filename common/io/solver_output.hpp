// What any solver prints, and the check of a solution to a problem beyond CNF.
#pragma once

#include <iosfwd>
#include <optional>
#include <string>

#include "common/io/input.hpp"

namespace satfolio {

// The `s`, `v` and `o` lines of a solver. Nothing in them is trusted to be well formed.
struct SolverOutput {
  std::vector<std::string> statuses;  // The first word of each `s` line.
  std::optional<std::string> values;  // What follows the v's.
  std::string cost;                   // Of the last `o` line that holds an integer.
};

SolverOutput read_solver_output(std::istream& text);

struct Judgement {
  std::string fault;  // Why it is no solution, or "".
  std::string cost;   // In decimal, or "" if the input has no costs.
};

// `values` is as in a `v` line of the format, or as `solution_numbers` gives it. A variable that is
// left out is false. A `claimed_cost` that is not "" must be the true one.
Judgement judge_output(const Input& input, const std::string& values,
                       const std::string& claimed_cost);

}  // namespace satfolio
