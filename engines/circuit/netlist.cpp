// A small gate is taken apart by its truth table, and a wide one by its clauses. Equal operations
// are made once.
#include "engines/circuit/netlist.hpp"

#include <algorithm>
#include <bit>

#include "common/base/random.hpp"
#include "engines/gates/truth_table.hpp"

namespace satfolio::circuit {
namespace {

using gates::all_rows;
using gates::cofactor;
using gates::Support;
using gates::TruthTable;

class Compiler {
 public:
  Compiler(const Circuit& circuit, Netlist& netlist) : circuit_(circuit), netlist_(netlist) {
    table_.resize(std::bit_ceil(4 * std::size_t{circuit.size()}));
  }

  void run() {
    for (Var node = 1; node < circuit_.size(); ++node) {
      const Role role = circuit_.nodes[node].role;
      if (role != Role::input) {
        netlist_.signals[node] =
            role == Role::merged ? netlist_.signal_of(circuit_.nodes[node].equal) : define(node);
      }
      if (role == Role::strict_gate) {
        circuit_.for_each_clause(node, [this](Literals clause) { require(clause); });
      }
    }
    for (std::size_t index = 0; index < circuit_.constraints.size(); ++index) {
      require(circuit_.constraints[index]);
    }
  }

 private:
  void require(Literals clause) {
    if (const Lit violation = all_false(clause); violation != ~always) {
      netlist_.violations.push_back(violation);
    }
  }

  Lit define(Var node) {
    Support support;
    TruthTable table = 0;
    std::array<std::size_t, 2> literals{};  // By the sign of the node.
    circuit_.for_each_clause(node, [&](Literals clause) {
      literals[clause[0].negative() ? 1 : 0] += clause.size();
      table |= clause[0].negative() || support.overflowed() ? 0 : support.needs(clause, node);
    });
    if (!support.overflowed()) {
      return decompose(table, support.variables());
    }
    const Lit side(node, circuit_.nodes[node].role == Role::gate && literals[1] < literals[0]);
    Lit unneeded = always;
    circuit_.for_each_clause(node, [&](Literals clause) {
      unneeded = clause[0] == side ? both(unneeded, ~all_false(clause.subspan(1))) : unneeded;
    });
    return unneeded.negated_if(!side.negative());
  }

  // In the order of the signals, so that clauses share their common beginnings.
  Lit all_false(Literals literals) {
    sorted_.clear();
    for (const Lit lit : literals) {
      sorted_.push_back(~netlist_.signal_of(lit));
    }
    std::sort(sorted_.begin(), sorted_.end());
    Lit result = always;
    for (const Lit signal : sorted_) {
      result = both(result, signal);
    }
    return result;
  }

  static int width(TruthTable table, std::size_t used_columns) {
    int count = 0;
    for (unsigned column = 0; column < used_columns; ++column) {
      count += cofactor(table, column, false) != cofactor(table, column, true) ? 1 : 0;
    }
    return count;
  }

  // Splits on the variable that leaves the narrowest functions.
  Lit decompose(TruthTable table, std::span<const Var> nodes) {
    if (table == 0 || table == all_rows) {
      return always.negated_if(table == 0);
    }
    unsigned best = 0;
    int least = INT32_MAX;
    for (unsigned column = 0; column < nodes.size(); ++column) {
      const TruthTable low = cofactor(table, column, false);
      const TruthTable high = cofactor(table, column, true);
      const int cost = width(low, nodes.size()) + (low == ~high ? 0 : width(high, nodes.size()));
      if (low != high && cost < least) {
        least = cost;
        best = column;
      }
    }
    const Lit condition = netlist_.signals[nodes[best]];
    const TruthTable low = cofactor(table, best, false);
    const TruthTable high = cofactor(table, best, true);
    const Lit if_false = decompose(low, nodes);
    if (low == ~high) {
      return differ(condition, if_false);
    }
    const Lit if_true = decompose(high, nodes);
    const Lit first = (high & ~low) == 0 ? if_true : both(condition, if_true);
    const Lit second = (low & ~high) == 0 ? if_false : both(~condition, if_false);
    return ~both(~first, ~second);
  }

  Lit both(Lit a, Lit b) {
    if (b < a) {
      std::swap(a, b);
    }
    if (a == ~always || a == ~b) {
      return ~always;
    }
    return a == always || a == b ? b : operation(a, b, false);
  }

  Lit differ(Lit a, Lit b) {
    if (b < a) {
      std::swap(a, b);
    }
    const bool flipped = a.negative() != b.negative();
    if (a.var() == b.var()) {
      return always.negated_if(!flipped);
    }
    return a.var() == always.var()
               ? b.negated_if(a == always)
               : operation(Lit(a.var()), Lit(b.var()), true).negated_if(flipped);
  }

  // The table forgets an operation when another takes its place, which costs only a repeat.
  Lit operation(Lit a, Lit b, bool is_xor) {
    const Netlist::Operation wanted{netlist_.size(),
                                    {a.var(), b.var()},
                                    {a.negative() ? -1 : 0, b.negative() ? -1 : 0},
                                    is_xor ? -1 : 0};
    const std::uint64_t key = (std::uint64_t{a.code()} << 32 | b.code()) + (is_xor ? 1U << 31 : 0);
    std::uint32_t& known = table_[mix_bits(key) & (table_.size() - 1)];
    if (known != 0) {
      const Netlist::Operation& found = netlist_.operations[known - 1];
      if (found.operands == wanted.operands && found.flips == wanted.flips &&
          found.is_xor == wanted.is_xor) {
        return Lit(found.result);
      }
    }
    netlist_.operations.push_back(wanted);
    known = static_cast<std::uint32_t>(netlist_.operations.size());
    return Lit(wanted.result);
  }

  const Circuit& circuit_;
  Netlist& netlist_;
  std::vector<std::uint32_t> table_;  // Numbers of operations, from 1.
  std::vector<Lit> sorted_;
};

}  // namespace

Netlist::Netlist(const Circuit& circuit) : signals(circuit.size(), always) {
  for (Var node = 1; node < circuit.size(); ++node) {
    if (circuit.nodes[node].role == Role::input) {
      signals[node] = Lit(size());
      inputs.push_back(node);
    }
  }
  Compiler(circuit, *this).run();
}

std::vector<bool> Netlist::cone_of_violations() const {
  std::vector<bool> needed(size());
  for (const Lit violation : violations) {
    needed[violation.var()] = true;
  }
  for (std::size_t index = operations.size(); index-- > 0;) {
    if (const Operation& step = operations[index]; needed[step.result]) {
      needed[step.operands[0]] = needed[step.operands[1]] = true;
    }
  }
  return needed;
}

Model Netlist::inputs_in(std::span<const Lanes> values, unsigned lane) const {
  Model model(static_cast<Var>(signals.size()));
  for (const Var node : inputs) {
    model.make_true(Lit(node, !values[signals[node].var()][lane]));
  }
  return model;
}

}  // namespace satfolio::circuit
