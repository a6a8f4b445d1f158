// Finds the integers of an order encoding, in which a variable says "x is at least v" and implies
// the one for v - 1. Any chain of implications can be read so. But the useful ones are those along
// which the same constraint repeats, and implications between two integers look just like them.
#pragma once

#include <vector>

#include "common/base/budget.hpp"
#include "common/base/clause_list.hpp"
#include "common/base/formula.hpp"

namespace satfolio::bounds {

// Each variable is in one chain, perhaps alone. A binary clause makes each literal of a chain imply
// the one before.
ClauseList find_chains(const Formula& formula, Budget& budget);

// Whether most clauses are short, and many share a variable with many others, as guards do.
bool shows_guards(const Formula& formula, Budget& budget);

}  // namespace satfolio::bounds
