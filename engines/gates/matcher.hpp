// The shapes by which gates are recognised. Each compares a clause with some literals that are
// held.
#pragma once

#include <algorithm>

#include "common/base/allocation.hpp"

namespace satfolio::gates {

class Matcher {
 public:
  explicit Matcher(Var variables = 0) : stamps_(variables) {}

  void resize(Var variables) { stamps_.resize(variables); }

  // In place of those held so far.
  void hold(Literals literals) {
    if (++stamp_ == 0) {
      stamps_.fill(0);
      stamp_ = 1;
    }
    hold_too(literals);
  }
  void hold_too(Literals literals) {
    for (const Lit lit : literals) {
      stamps_[lit] = stamp_;
    }
  }
  bool holds(Lit lit) const { return stamps_[lit] == stamp_; }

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
  LitMap<std::uint32_t> stamps_;
  std::uint32_t stamp_ = 1;
};

}  // namespace satfolio::gates
