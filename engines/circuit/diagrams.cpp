// One diagram for each signal and one for its negation, from the inputs up.
#include "engines/circuit/diagrams.hpp"

#include <algorithm>

#include "engines/circuit/netlist.hpp"
#include "engines/diagram/node_table.hpp"

namespace satfolio::circuit {
namespace {

// Inputs that meet early in the circuit should be neighbours in the order.
std::vector<Var> inputs_by_first_use(const Netlist& netlist, const std::vector<bool>& needed) {
  std::vector<Var> order;
  std::vector<bool> is_listed(1 + netlist.inputs.size());
  const auto list = [&](Var signal) {
    if (signal != always.var() && signal < is_listed.size() && !is_listed[signal]) {
      is_listed[signal] = true;
      order.push_back(signal);
    }
  };
  for (const Netlist::Operation& operation : netlist.operations) {
    if (needed[operation.result]) {
      std::ranges::for_each(operation.operands, list);
    }
  }
  for (const Lit violation : netlist.violations) {
    list(violation.var());
  }
  return order;
}

class DiagramBuilder {
 public:
  DiagramBuilder(const Netlist& netlist, const std::vector<bool>& needed, std::vector<Var> order,
                 std::size_t most_nodes, const StopFlag& stop)
      : netlist_(netlist),
        needed_(needed),
        order_(std::move(order)),
        table_(most_nodes, stop),
        diagrams_(netlist.size(), diagram::false_node) {}

  void run(Decision& decision) try {
    diagrams_[always] = diagram::true_node;
    for (Var level = 0; level < order_.size(); ++level) {
      diagrams_[Lit(order_[level])] = table_.make(level, diagram::false_node, diagram::true_node);
      diagrams_[~Lit(order_[level])] = table_.make(level, diagram::true_node, diagram::false_node);
    }
    for (const Netlist::Operation& operation : netlist_.operations) {
      if (needed_[operation.result]) {
        build(operation);
      }
    }
    diagram::Node models = diagram::true_node;
    for (const Lit violation : netlist_.violations) {
      models = table_.conjoin(models, diagrams_[~violation]);
    }
    decision.is_made = true;
    if (models != diagram::false_node) {
      decision.inputs = path_to_true(models);
    }
  } catch (const diagram::TooLarge&) {
    decision = {};
  }

 private:
  void build(const Netlist::Operation& operation) {
    const Lit a(operation.operands[0], operation.flips[0] != 0);
    const Lit b(operation.operands[1], operation.flips[1] != 0);
    for (const bool negate : {false, true}) {
      diagram::Node& result = diagrams_[Lit(operation.result, negate)];
      if (operation.is_xor != 0) {
        result = table_.disjoin(both(a, b.negated_if(!negate)), both(~a, b.negated_if(negate)));
      } else {
        result = negate ? table_.disjoin(diagrams_[~a], diagrams_[~b]) : both(a, b);
      }
    }
  }

  diagram::Node both(Lit a, Lit b) { return table_.conjoin(diagrams_[a], diagrams_[b]); }

  Model path_to_true(diagram::Node node) const {
    Model inputs(static_cast<Var>(netlist_.signals.size()));
    while (node != diagram::true_node) {
      const Var level = table_.top(node);
      const bool value = table_.cofactor(node, level, false) == diagram::false_node;
      inputs.make_true(Lit(netlist_.inputs[order_[level] - 1], !value));
      node = table_.cofactor(node, level, value);
    }
    return inputs;
  }

  const Netlist& netlist_;
  const std::vector<bool>& needed_;
  std::vector<Var> order_;  // Signals of inputs, from the top.
  diagram::Table table_;
  LitMap<diagram::Node> diagrams_;  // By signal.
};

}  // namespace

// Which end of a carry chain belongs at the top depends on the circuit, so it tries both.
Work decide_by_diagrams(const Circuit& circuit, std::size_t most_nodes, const StopFlag& stop,
                        Decision& decision) {
  constexpr std::size_t most_inputs = 300;
  constexpr Ticks ticks_per_node = 8;
  if (circuit.constrained_inputs().size() > most_inputs) {
    co_return;
  }
  const Netlist netlist(circuit);
  const std::vector<bool> needed = netlist.cone_of_violations();
  std::vector<Var> order = inputs_by_first_use(netlist, needed);
  for (int attempt = 0; attempt < 2 && !decision.is_made; ++attempt) {
    std::ranges::reverse(order);
    DiagramBuilder(netlist, needed, order, most_nodes, stop).run(decision);
    co_yield netlist.size() + (decision.is_made ? 0 : ticks_per_node * most_nodes);
  }
}

}  // namespace satfolio::circuit
