// How a copy of an engine is doing with its cube, the literals that a race has told it to try
// first.
#pragma once

#include <vector>

#include "common/base/literal.hpp"

namespace satfolio {

struct CubeReport {
  enum class State { none, open, refuted, outdated };  // The last has lost a variable.

  State state = State::none;
  Var split = no_var;  // Where it would cut the cube in two, once it knows.
  // With `split`: the cube, less the literals that follow from others.
  std::vector<Lit> decisions{};

  bool is_open() const { return state == State::open; }
};

}  // namespace satfolio
