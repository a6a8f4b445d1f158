// A problem of one row, by dynamic programming over a core that grows from the first item that the
// greedy solution leaves out (Pisinger).
#pragma once

#include "common/base/work.hpp"
#include "engines/optimise/branch_and_cut/zero_one.hpp"

namespace satfolio::branch_and_cut {

// Leaves a cheapest solution, unless that would take too much memory.
// Precondition: the row can hold, and each variable is in it as a positive literal.
Work solve_knapsack(const ZeroOne& problem, std::optional<Model>& cheapest);

}  // namespace satfolio::branch_and_cut
