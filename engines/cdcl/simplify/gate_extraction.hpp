// Recovers AND, XOR and if-then-else gates from the irredundant clauses that encode them.
#pragma once

#include "engines/cdcl/simplify/occurrence_index.hpp"
#include "engines/gates/named_gates.hpp"

namespace satfolio::cdcl {

Gates extract_gates(SolverState& state, OccurrenceIndex& index);

}  // namespace satfolio::cdcl
