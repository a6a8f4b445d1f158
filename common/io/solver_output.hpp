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
  // What follows the v's, line by line, in the last run of them that no `o` or `s` line breaks.
  std::optional<std::string> values;
  bool has_earlier_values = false;
  std::string cost;  // Of the last `o` line that holds a number.
};

SolverOutput read_solver_output(std::istream& text);

struct Judgement {
  std::string fault;            // Why it is no solution, or "".
  std::string cost;             // In decimal, or "" if the input has no costs.
  bool follows_others = false;  // The values held several solutions, and this is the last.
};

// `values` is as in a `v` line of the format, or as `solution_numbers` gives it. Each variable
// that the problem uses needs a value. A `claimed_cost` that is not "" must be the true one.
Judgement judge_output(const Input& input, const std::string& values,
                       const std::string& claimed_cost);

// Of a file. Throws Error if it has no `v` line.
SolverOutput read_output_with_values(const std::string& path);

}  // namespace satfolio
