// Takes in the clauses of other engines.
#pragma once

#include "engines/cdcl/state/core.hpp"

namespace satfolio::cdcl {

// Leaves out those that name a removed variable. Precondition: the trail is at the root.
void import_findings(Core& core, const Findings& findings);

}  // namespace satfolio::cdcl
