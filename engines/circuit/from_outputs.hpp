// Finds gates from the outputs down. Once the gates that read a variable are taken away, the
// clauses that it has left are its own, so no pattern is needed, and XORs get their direction.
#pragma once

#include "common/base/occurrences.hpp"
#include "engines/circuit/definitions.hpp"

namespace satfolio::circuit {

// The wires come from the last to the first. Their clauses and the constraints become `taken`.
// Precondition: the unit clauses are.
Work peel_from_outputs(const Formula& formula, const Occurrences& occurrences,
                       std::vector<bool>& taken, Effort& effort, Wiring& wiring);

}  // namespace satfolio::circuit
