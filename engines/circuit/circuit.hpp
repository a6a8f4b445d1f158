// A formula read as a circuit: nodes that follow from earlier ones, and constraints on them. Any
// encoding of a gate will do, since a gate is just the clauses that give its output a value.
#pragma once

#include <vector>

#include "common/base/clause_list.hpp"
#include "common/base/model.hpp"

namespace satfolio::circuit {

enum class Role : std::uint8_t {
  input,
  gate,         // Its clauses leave it exactly one value.
  strict_gate,  // They leave it at most one, so they also constrain its fanins.
  one_sided,    // They may leave it both values, but no later clause minds its being false.
  merged        // It equals an earlier literal, which has taken its place in all clauses.
};

// Node 0 is the constant, and has no name in the formula.
inline constexpr Lit always(0);

// Its literals are nodes, not the formula's variables. Unless it is an input, a node is true
// exactly if one of its clauses needs that.
struct Circuit {
  struct Node {
    Lit name;  // In the formula.
    Role role;
    Lit equal;                  // Itself, unless it is merged.
    std::uint32_t clauses_end;  // They begin where those of the node before end.
  };

  Var size() const { return static_cast<Var>(nodes.size()); }
  Lit name_of(Lit lit) const { return nodes[lit.var()].name.negated_if(lit.negative()); }
  Lit representative(Lit lit) const { return nodes[lit.var()].equal.negated_if(lit.negative()); }
  Literals names_of(Literals clause, std::vector<Lit>& names) const;
  Var count(Role role) const;
  bool has_empty_constraint() const;
  // By node: whether the formula constrains it, or a node that reads it.
  std::vector<bool> constrained_nodes() const;
  std::vector<Var> constrained_inputs() const;
  // The clauses of those nodes, and the constraints.
  Formula encode(Var variables) const;

  std::uint32_t clauses_begin(Var node) const {
    return node == 0 ? 0 : nodes[node - 1].clauses_end;
  }
  template <class Visit>
  void for_each_clause(Var node, Visit visit) const {
    for (std::uint32_t index = clauses_begin(node); index < nodes[node].clauses_end; ++index) {
      visit(clauses[index]);
    }
  }

  // The model of the formula in which the inputs have these values, which are by node.
  Model evaluate(Model values, Var variables) const;

  std::vector<Node> nodes;  // By rising depth.
  ClauseList clauses;       // The first literal of each is that of its node.
  ClauseList constraints;
};

}  // namespace satfolio::circuit
