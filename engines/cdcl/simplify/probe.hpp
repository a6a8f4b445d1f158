// Failed-literal probing: a literal whose propagation ends in a conflict is false in every model.
#pragma once

#include "engines/cdcl/state/core.hpp"

namespace satfolio::cdcl {

// Precondition: level 0, propagated. Goes round the literals from `cursor`, and advances it.
void probe(Core& core, std::uint32_t& cursor, const Effort& effort);

}  // namespace satfolio::cdcl
