// Columns and rows that another makes needless. Both searches spend about `limit` at most.
// Precondition: the rows are saturated, and have no variable twice.
#pragma once

#include "engines/optimise/branch_and_cut/zero_one.hpp"

namespace satfolio::branch_and_cut {

// Variables that can all be false in a cheapest solution. Precondition: the costs are exact.
std::vector<Var> find_dominated_columns(const ZeroOne& problem, Ticks limit, Ticks& ticks);
// Those that one other row implies. Returns how many there were.
std::size_t drop_dominated_rows(ZeroOne& problem, Ticks limit, Ticks& ticks);

}  // namespace satfolio::branch_and_cut
