// Recovers AND, XOR and if-then-else gates from the irredundant clauses that encode them.
#pragma once

#include <vector>

#include "common/core/clause_list.hpp"
#include "engines/cdcl/simplify/occurrence_index.hpp"

namespace satfolio::cdcl {

enum class GateKind : std::uint8_t { conjunction, parity, choice };

// Gate i says: outputs[i] equals kinds[i] of inputs[i]. A choice's inputs are condition, then,
// else.
struct Gates {
  std::vector<GateKind> kinds;
  std::vector<Lit> outputs;
  ClauseList inputs;

  void add(GateKind kind, Lit output, Literals gate_inputs) {
    kinds.push_back(kind);
    outputs.push_back(output);
    inputs.add(gate_inputs);
  }
};

Gates extract_gates(Core& core, OccurrenceIndex& index);

}  // namespace satfolio::cdcl
