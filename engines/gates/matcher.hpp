// The shapes by which gates are recognised. Each compares a clause with some literals that are
// held.
#pragma once

#include <algorithm>

#include <vector>
#include "common/base/allocation.hpp"

namespace satfolio::gates {

class Matcher {
 public:
  explicit Matcher(Var variables = 0) : marks_(variables) {}

  // It then holds nothing.
  void resize(Var variables) {
    hold({});
    marks_.resize(variables);
  }

  // In place of those held so far.
  void hold(Literals literals) {
    for (const Lit lit : held_) {
      marks_[lit] = 0;
    }
    held_.clear();
    hold_too(literals);
  }
  void hold_too(Literals literals) {
    for (const Lit lit : literals) {
      marks_[lit] = 1;
      held_.push_back(lit);
    }
  }
  bool holds(Lit lit) const { return marks_[lit] != 0; }

  // With a clause held: whether the two have opposite literals of a variable other than `output`.
  // Then they never need opposite values of `output` at once.
  bool clashes(Literals clause, Var output) const {
    return std::ranges::any_of(clause, [&](Lit lit) { return holds(~lit) && lit.var() != output; });
  }
  // With what a literal of `output` implies held: whether `clause` implies that literal in return,
  // which makes it an AND gate. With the literal alone beside one other, that is an equivalence.
  bool closes_conjunction(Literals clause, Var output) const {
    return std::ranges::all_of(clause, [&](Lit lit) { return holds(~lit) || lit.var() == output; });
  }

 private:
  LitMap<std::uint8_t> marks_;
  std::vector<Lit> held_;
};

}  // namespace satfolio::gates
