// A circuit compiled to AND and XOR operations, which simulate 512 patterns at once.
#pragma once

#include <bit>
#include <vector>

#include "common/base/vectors.hpp"
#include "engines/circuit/circuit.hpp"

namespace satfolio::circuit {

// One bit for each pattern.
struct Lanes {
  static constexpr unsigned words = 8;
  static constexpr unsigned count = 64 * words;

  bool operator[](unsigned lane) const { return (bits[lane / 64] >> lane % 64 & 1) != 0; }

  Bits512 bits;
};

// Its literals are signals: `always`, then the inputs, then the results of the operations.
struct Netlist {
  struct Operation {
    Var result;
    std::array<Var, 2> operands;
    std::array<std::int32_t, 2> flips;  // All ones for a negated operand.
    std::int32_t is_xor;                // Likewise.
  };

  explicit Netlist(const Circuit& circuit);

  Var size() const { return static_cast<Var>(1 + inputs.size() + operations.size()); }
  Lit signal_of(Lit lit) const { return signals[lit.var()].negated_if(lit.negative()); }
  // By signal: whether a violation depends on it.
  std::vector<bool> cone_of_violations() const;
  // By node, for `Circuit::evaluate`.
  Model inputs_in(std::span<const Lanes> values, unsigned lane) const;

  std::vector<Var> inputs;  // Their nodes.
  std::vector<Operation> operations;
  std::vector<Lit> signals;     // By node.
  std::vector<Lit> violations;  // A pattern gives a model if all of these are false.
};

inline void simulate(std::span<const Netlist::Operation> operations, Lanes* values) {
  for (const Netlist::Operation& operation : operations) {
    const Ints16 a = Ints16(values[operation.operands[0]].bits) ^ operation.flips[0];
    const Ints16 b = Ints16(values[operation.operands[1]].bits) ^ operation.flips[1];
    values[operation.result].bits = Bits512((a & b) ^ ((a | b) & operation.is_xor));
  }
}

// Takes the patterns with one of the `violations` out of `alive`. Returns whether any is left.
template <class Set>
bool survive(Set set, Literals violations, const Lanes* values, Lanes& alive) {
  for (const Lit violation : violations) {
    alive.bits &= Bits512(Ints16(values[violation.var()].bits) ^ (violation.negative() ? 0 : -1));
  }
  return nonzero_words(set, alive.bits) != 0;
}

// Precondition: a bit is set.
inline unsigned first_lane(const Lanes& lanes) {
  const int word = std::countr_zero(nonzero_words(Portable{}, lanes.bits));
  return static_cast<unsigned>(64 * word + std::countr_zero(lanes.bits[word]));
}

}  // namespace satfolio::circuit
