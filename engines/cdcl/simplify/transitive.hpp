// Transitive reduction: deletes a binary clause whose implication also follows along a longer path
// of binary clauses. The same walk finds literals that imply their own negation.
#pragma once

#include "engines/cdcl/state/core.hpp"

namespace satfolio::cdcl {

// Precondition: the formula is clean. Goes round the literals from `cursor`, and advances it.
void reduce_transitively(Core& core, std::uint32_t& cursor, const Effort& effort);

}  // namespace satfolio::cdcl
