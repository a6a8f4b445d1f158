// XORs, cardinality constraints and gates as a file states them, and the clauses that stand for
// them. Proofs speak of those clauses, so the encodings never change; docs/formats.md gives them.
#pragma once

#include <functional>
#include <string>

#include "common/base/budget.hpp"
#include "common/base/clause_list.hpp"
#include "common/base/constants.hpp"
#include "common/base/formula.hpp"
#include "common/base/linear.hpp"

namespace satfolio {

struct AndGate {
  Var output;
  Lit left;  // Either may be a constant.
  Lit right;
  std::uint64_t number;  // Its place in the file, or 0 for an output of the circuit.

  void encode(Formula& formula) const;
};

struct StatedConstraints {
  ClauseList parities;                          // An odd number of the literals of each is true.
  std::vector<LinearConstraint> cardinalities;  // All weights are 1.
  // Their places among all lines of the file, from 1.
  std::vector<std::uint64_t> parity_numbers;
  std::vector<std::uint64_t> cardinality_numbers;
  std::vector<AndGate> gates;  // Each follows those that it reads. A model shows only the outputs.

  bool empty() const { return parities.size() == 0 && cardinalities.empty() && gates.empty(); }
  // Which one does not hold, or "". A variable may have no value.
  std::string fault_in(const std::function<bool(Lit)>& is_true) const;
  // Adds their clauses and declarations, parities first. Precondition: `formula` has all their
  // variables.
  void encode(Formula& formula, const StopFlag& stop) const;
};

// The clauses and the declarations of one XOR, with new variables if it is long.
void encode_parity(Literals equation, Formula& formula, const StopFlag& stop);
// The clauses that say that an odd number of `literals` is true, without further variables.
void add_parity(Formula& formula, Literals literals);

// The variables of Sinz's sequential counter, which lets at most `most` of `inputs` be true.
struct SequentialCounter {
  Var first;
  std::uint32_t inputs;
  std::uint32_t most;

  // Implied if `count` of the first `seen` inputs are true. It is true_lit where the remaining
  // inputs could not break the bound.
  Lit at_least(std::uint32_t count, std::uint32_t seen) const {
    if (count > most || count > seen) {
      return false_lit;
    }
    const std::uint32_t width = inputs - most;
    return count == 0 || seen - count >= width ? true_lit
                                               : Lit(first + (count - 1) * width + seen - count);
  }
};

}  // namespace satfolio
