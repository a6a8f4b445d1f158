// Refutes a formula in which some clauses need more true literals than its at-most constraints
// allow. Resolution takes exponentially many steps for that (Haken).
#pragma once

#include "engines/cdcl/state/core.hpp"

namespace satfolio::cdcl {

// The proof adds variables. Preconditions: the formula is clean, and none have been added so far.
void refute_pigeonhole(Core& core, Ticks ticks);

}  // namespace satfolio::cdcl
