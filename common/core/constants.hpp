// Literals that are always true or false, which spare an encoding or a proof its special cases.
#pragma once

#include <algorithm>
#include <vector>

#include "common/core/literal.hpp"

namespace satfolio {

inline constexpr Lit true_lit(max_variables);
inline constexpr Lit false_lit = ~true_lit;

// Copies a short `clause` without false_lit and repetitions. Returns false if it is true anyway.
inline bool without_constants(Literals clause, std::vector<Lit>& plain) {
  plain.clear();
  for (const Lit lit : clause) {
    if (lit == true_lit || std::ranges::find(plain, ~lit) != plain.end()) {
      return false;
    }
    if (lit != false_lit && std::ranges::find(plain, lit) == plain.end()) {
      plain.push_back(lit);
    }
  }
  return true;
}

}  // namespace satfolio
