// The `v` lines of each format beyond CNF.
#pragma once

#include <string>

#include "common/io/input.hpp"
#include "common/io/output_file.hpp"
#include "common/problem/solution.hpp"

namespace satfolio {

// By variable. Empty if they are numbered.
const std::vector<std::string>& variable_names(const Input& input);

// "v a -b 0" for an expression, "v x1 -x2" for OPB, "v 10" for WCNF, "v 1 2 1 0" for a graph.
void write_solution(const Input& input, const Solution& solution, OutputFile& file);
// Whether the format's solutions give names, and not numbers.
bool answers_by_name(const Input& input);
// "v" lines that give `literals` in that way, and the closing 0.
void write_literals(const Input& input, Literals literals, OutputFile& file);

// The literals of a model in DIMACS numbers, or the colours from 1.
std::vector<std::int64_t> solution_numbers(const Input& input, const Solution& solution);

}  // namespace satfolio
