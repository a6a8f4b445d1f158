// Equivalent-literal substitution. Literals on a cycle of binary implications are equal in every
// model, so one of them can stand for all (Aspvall, Plass and Tarjan).
#pragma once

#include "engines/cdcl/state/core.hpp"

namespace satfolio::cdcl {

// Takes and leaves the formula clean.
void substitute(Core& core);

}  // namespace satfolio::cdcl
