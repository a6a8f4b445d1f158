// Any input as a problem without costs, whose constraints have the user's numbers.
#pragma once

#include "common/io/input.hpp"
#include "common/problem/graph.hpp"
#include "common/problem/problem.hpp"

namespace satfolio {

// The constraints are the statements of an expression, the edges of a graph, the gates of a
// circuit, the groups of GCNF, the hard lines of WCNF, and otherwise all lines. The user's
// variables keep their numbers, and `input` gets the names of a graph's. The assumptions of a lone
// `a` line come last, if it `keeps_assumed`. Throws Error or Interrupted.
Problem as_problem(Input& input, std::optional<Colour> colours, const StopFlag& stop,
                   bool keeps_assumed = true);

// Adds an XOR, with new variables if it is long.
void add_parity(Problem& problem, Literals equation, std::uint64_t number, const StopFlag& stop);

}  // namespace satfolio
