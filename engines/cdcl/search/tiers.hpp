// Sorts learned clauses into three tiers by glue, the number of levels that a clause spans
// (Audemard and Simon; Oh). The limits follow the formula: tier 1 covers half of all uses of
// learned clauses in conflicts, and tier 2 nine tenths (Gstrein, Pollitt, Schidler, Fleury and
// Biere).
#pragma once

#include <array>
#include <cstdint>
#include <numeric>

#include "engines/cdcl/state/clause_arena.hpp"

namespace satfolio::cdcl {

class Tiers {
 public:
  std::uint32_t tier1() const { return tier1_; }
  std::uint32_t tier2() const { return tier2_; }

  void note_use(std::uint8_t glue) { ++uses_[glue]; }
  void adapt() {
    const std::uint64_t total = std::accumulate(uses_.begin(), uses_.end(), std::uint64_t{0});
    if (total != 0) {
      tier1_ = glue_covering(total / 2);
      tier2_ = glue_covering(total * 9 / 10);
    }
  }

 private:
  std::uint32_t glue_covering(std::uint64_t uses) const {
    std::uint32_t glue = 0;
    for (std::uint64_t covered = uses_[0]; covered < uses; covered += uses_[glue]) {
      ++glue;
    }
    return glue;
  }

  std::array<std::uint64_t, Clause::max_glue + 1> uses_{};
  std::uint32_t tier1_ = 2;
  std::uint32_t tier2_ = 6;
};

}  // namespace satfolio::cdcl
