// Finds gates from the inputs up. A variable is computed once the clauses in which it is the last
// leave it no choice, or no later clause minds one of its values. This copes with constraints
// anywhere, but must guess the inputs.
#pragma once

#include "common/base/occurrences.hpp"
#include "engines/circuit/definitions.hpp"

namespace satfolio::circuit {

// Of the clauses that are not `taken`, and without wires for the inputs. It finds none if the
// effort ends.
Work grow_from_inputs(const Formula& formula, const Occurrences& occurrences,
                      const std::vector<bool>& taken, Effort& effort, Wiring& wiring);

}  // namespace satfolio::circuit
