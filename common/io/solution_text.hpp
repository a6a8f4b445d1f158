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
// "v" lines that give `literals` by their names, and the closing 0.
void write_named_literals(const std::vector<std::string>& names, Literals literals,
                          OutputFile& file);

// The literals of a model in DIMACS numbers, or the colours from 1.
std::vector<std::int64_t> solution_numbers(const Input& input, const Solution& solution);

}  // namespace satfolio
