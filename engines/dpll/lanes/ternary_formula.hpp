// A formula of clauses with at most three literals, under a growing and shrinking assignment. Each
// level has its own packed lists of the open binary and ternary clauses.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "common/base/formula.hpp"

namespace satfolio::dpll {

// A literal's code. Sixteen bits keep a node's clauses in the first-level cache.
using Code = std::uint16_t;
using Binary = std::array<Code, 2>;
using Ternary = std::array<Code, 4>;  // The last is padding.

inline Lit literal_of(unsigned code) {
  return Lit::from_code(code);
}

class TernaryFormula {
 public:
  TernaryFormula(const Formula& formula, std::uint64_t seed);

  Literals trail() const { return {trail_.data(), trail_size_}; }
  bool is_free(Lit lit) const { return states_[lit] == free; }
  bool is_true(Lit lit) const { return states_[lit] == satisfied; }

  // A new level starts with its parent's lists.
  void push_level();
  void pop_level();
  // These propagate, and return false on a conflict.
  bool assign_units();
  bool assign(Lit lit);

  // Brings the level's lists up to date with the assignment.
  void shrink();
  std::span<const Binary> binaries() const {
    return {binaries_.data() + levels_.back().binaries, levels_.back().binary_count};
  }
  std::span<const Ternary> ternaries() const {
    return {ternaries_.data() + levels_.back().ternaries, levels_.back().ternary_count};
  }
  std::span<const Code> free_variables() const {
    return {variables_.data() + levels_.back().variables, levels_.back().variable_count};
  }

 private:
  // Chosen so that the sum over a clause tells its state.
  enum State : std::uint8_t { free = 0, falsified = 1, satisfied = 4 };

  struct Level {
    std::size_t trail_size = 0;
    std::size_t binaries = 0;
    std::size_t binary_count = 0;
    std::size_t ternaries = 0;
    std::size_t ternary_count = 0;
    std::size_t variables = 0;
    std::size_t variable_count = 0;
  };

  unsigned state(Code code) const { return states_[literal_of(code)]; }
  void set_true(Lit lit);

  const Formula& formula_;
  LitMap<State> states_;  // One extra variable is always false, to pad binary clauses.
  LitMap<std::vector<Binary>> partners_;  // The other two literals of each clause.
  std::vector<Lit> trail_;
  std::size_t trail_size_ = 0;
  std::vector<Level> levels_;
  std::vector<Binary> binaries_;
  std::vector<Ternary> ternaries_;
  std::vector<Code> variables_;  // As their positive literals.
  std::vector<Ternary> shortened_;
};

}  // namespace satfolio::dpll
