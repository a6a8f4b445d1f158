// AND, XOR and if-then-else gates, and the recovery of the last two from short clauses.
#pragma once

#include <vector>

#include "common/base/budget.hpp"
#include "common/base/clause_list.hpp"
#include "common/base/formula.hpp"

namespace satfolio {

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
  // The clauses that a gate came from. For an XOR, the formula may have shorter ones in their
  // place.
  ClauseList clauses_of(std::size_t gate) const;
};

// Adds the XOR and if-then-else gates that `clauses` encode. Each variable of an XOR is an output.
void find_parity_and_choice_gates(const Formula& clauses, Gates& gates, Budget& budget);

}  // namespace satfolio
