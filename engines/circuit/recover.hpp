// From clauses to a circuit, whatever the names of the variables and the order of the clauses.
#pragma once

#include "common/base/work.hpp"
#include "engines/circuit/circuit.hpp"

namespace satfolio::circuit {

// Clauses that are of no gate become constraints. `circuit` stays without nodes if a large formula
// shows few signs of gates. Precondition: no clause is empty. Throws Interrupted.
Work recover(const Formula& formula, const StopFlag& stop, Circuit& circuit);
}  // namespace satfolio::circuit
