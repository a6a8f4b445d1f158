// The counts of true literals as bit planes, 512 clauses to a vector. In a small, dense formula a
// flip touches so many clauses that updating all of them at once, and recounting the few break
// counts that are asked for, beats keeping records up to date. The walk is the same either way.
#pragma once

#include <vector>

#include "common/base/formula.hpp"
#include "common/base/vectors.hpp"

namespace satfolio::local_search {

inline constexpr unsigned clauses_per_block = 512;

class BitCounts {
 public:
  // Whether it is the faster way, given AVX-512. That takes clauses of at most 7 literals.
  static bool suits(const Formula& formula);

  // Starts with no true literal.
  explicit BitCounts(const Formula& formula);
  void clear();
  // For starting: counts `lit` as true, while its negation was not.
  void add(Lit lit);

  bool is_falsified(ClauseId id) const {
    const Counts& block = counts_[id / clauses_per_block];
    const std::size_t word = id / 64 % 8;
    return ((block.ones[word] | block.twos[word] | block.fours[word]) >> (id % 64) & 1) == 0;
  }
  // How many clauses have the true literal `lit` as their only one.
  std::uint32_t breaks(Lit lit) const;
  // Makes `lit` true and its negation false. Returns how many clauses are falsified, and puts those
  // that were not before into `broken`, in order.
  std::uint32_t flip(Lit lit, std::vector<ClauseId>& broken);

 private:
  struct Block {
    Bits512 bits;
  };
  struct Counts {
    Bits512 ones;
    Bits512 twos;
    Bits512 fours;
    Bits512 critical;
  };

  std::size_t blocks_;
  std::uint32_t padding_;  // The bits past the last clause, which look falsified.
  BigVector<Block> rows_;  // The clauses of each literal.
  BigVector<Counts> counts_;
  BigVector<Block> broken_;
};

}  // namespace satfolio::local_search
