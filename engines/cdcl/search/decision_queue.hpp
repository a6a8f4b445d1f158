// The variable-move-to-front queue (Ryan; Biere and Fröhlich): decide on the free variable that was
// bumped last. It is an array with holes instead of a linked list. A bitmap of the places that may
// hold a free variable lets a decision skip 64 places at a time, and a second bitmap sorts the
// bumped variables by age without comparing them.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "common/base/allocation.hpp"
#include "engines/cdcl/state/compaction.hpp"

namespace satfolio::cdcl {

class DecisionQueue {
 public:
  // New variables go to the front, the highest first.
  void resize(Var variables);
  void clear();

  // Higher is nearer the front.
  std::uint32_t priority(Var var) const { return place_[var]; }

  // `var` has become free.
  void offer(Var var) {
    const std::uint32_t place = place_[var];
    candidates_[place / 64] |= std::uint64_t{1} << (place % 64);
    top_word_ = std::max(top_word_, place / 64);
  }

  // The frontmost offered variable for which `is_free` holds. There must be one.
  template <class IsFree>
  Var best(IsFree is_free) {
    for (;; --top_word_) {
      for (std::uint64_t& word = candidates_[top_word_]; word != 0;) {
        const auto bit = static_cast<std::uint32_t>(63 - std::countl_zero(word));
        if (const Var var = order_[64 * top_word_ + bit]; is_free(var)) {
          return var;
        }
        word ^= std::uint64_t{1} << bit;
      }
    }
  }

  // Moves distinct variables to the front, keeping their order. They must be offered again.
  void bump(std::span<const Var> variables);
  void bump_one(Var var) {
    if (end_ == order_.size()) {
      close_holes();
    }
    move_to_front(place_[var]);
  }
  // Replaces the order by `back_to_front`, which lists every variable, and offers them all.
  void assign(std::span<const Var> back_to_front);
  std::vector<Var> back_to_front() const;
  void compact(const Compaction& compaction);

 private:
  void move_to_front(std::uint32_t place);
  void close_holes();
  void fit_arrays();

  GrowingArray<std::uint32_t> place_;  // By variable.
  GrowingArray<Var> order_;            // By place; no_var in a hole.
  std::uint32_t end_ = 0;
  BigVector<std::uint64_t> candidates_;
  BigVector<std::uint64_t> sieve_;  // All zero between calls.
  std::uint32_t top_word_ = 0;      // No candidate lies above this word.
  std::vector<std::uint32_t> places_;
};

}  // namespace satfolio::cdcl
