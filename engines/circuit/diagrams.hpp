// Decides a circuit by binary decision diagrams. Counters and adders have small ones, since each
// input changes a sum by little. Clause learning has no name for such a sum, and must go through
// its terms case by case.
#pragma once

#include <optional>

#include "common/base/work.hpp"
#include "engines/circuit/circuit.hpp"

namespace satfolio::circuit {

struct Decision {
  bool is_made = false;
  std::optional<Model> inputs;  // By node, if there is a model.
};

// It makes no decision if the diagrams need more than `most_nodes`. Throws Interrupted.
Work decide_by_diagrams(const Circuit& circuit, std::size_t most_nodes, const StopFlag& stop,
                        Decision& decision);

}  // namespace satfolio::circuit
