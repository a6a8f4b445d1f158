// Recovers XOR constraints from their clauses. One on k variables forbids the 2^(k-1) assignments
// of the wrong parity, each by a clause of its own or by a shorter one.
#pragma once

#include <vector>

#include "common/core/budget.hpp"
#include "common/core/clause_list.hpp"
#include "common/core/formula.hpp"

namespace satfolio {

struct Parities {
  static constexpr std::uint32_t none = UINT32_MAX;

  ClauseList equations;              // An odd number of the literals of each is true.
  std::vector<std::uint32_t> owner;  // By clause: an equation that implies it, or `none`.
  bool cut_short = false;            // The budget ran out, so there may be more.
};

// The declared ones come first. Finds no more once `budget` is exhausted.
Parities find_parities(const Formula& formula, Budget& budget);

}  // namespace satfolio
