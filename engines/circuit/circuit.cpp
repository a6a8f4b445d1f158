// Passes over all nodes.
#include "engines/circuit/circuit.hpp"

#include <algorithm>

namespace satfolio::circuit {

Var Circuit::count(Role role) const {
  return static_cast<Var>(std::count_if(nodes.begin() + 1, nodes.end(),
                                        [role](const Node& node) { return node.role == role; }));
}

Literals Circuit::names_of(Literals clause, std::vector<Lit>& names) const {
  names.resize(clause.size());
  std::ranges::transform(clause, names.begin(), [this](Lit lit) { return name_of(lit); });
  return names;
}

bool Circuit::has_empty_constraint() const {
  for (std::size_t index = 0; index < constraints.size(); ++index) {
    if (constraints[index].empty()) {
      return true;
    }
  }
  return false;
}

std::vector<bool> Circuit::constrained_nodes() const {
  std::vector<bool> constrained(size());
  const auto mark = [&](Literals literals) {
    for (const Lit lit : literals) {
      constrained[lit.var()] = true;
    }
  };
  mark(constraints.literals());
  for (Var node = size(); node-- > 1;) {
    if (constrained[node] || nodes[node].role == Role::strict_gate) {
      for_each_clause(node, mark);
    }
  }
  return constrained;
}

std::vector<Var> Circuit::constrained_inputs() const {
  const std::vector<bool> constrained = constrained_nodes();
  std::vector<Var> inputs;
  for (Var node = 1; node < size(); ++node) {
    if (constrained[node] && nodes[node].role == Role::input) {
      inputs.push_back(node);
    }
  }
  return inputs;
}

Formula Circuit::encode(Var variables) const {
  Formula formula(variables);
  std::vector<Lit> names;
  const auto add = [&](Literals clause) { formula.add_clause(names_of(clause, names)); };
  const std::vector<bool> constrained = constrained_nodes();
  for (Var node = 1; node < size(); ++node) {
    if (constrained[node]) {
      for_each_clause(node, add);
    }
  }
  for (std::size_t index = 0; index < constraints.size(); ++index) {
    add(constraints[index]);
  }
  return formula;
}

Model Circuit::evaluate(Model values, Var variables) const {
  Model model(variables);
  values.resize(size());
  values.make_true(always);
  for (Var node = 1; node < size(); ++node) {
    if (nodes[node].role != Role::input) {
      bool is_true = nodes[node].role == Role::merged && values.is_true(nodes[node].equal);
      for_each_clause(node, [&](Literals clause) {
        is_true = is_true || (!clause[0].negative() && !values.satisfies(clause.subspan(1)));
      });
      values.make_true(Lit(node, !is_true));
    }
    model.make_true(name_of(values.literal(node)));
  }
  return model;
}

}  // namespace satfolio::circuit
