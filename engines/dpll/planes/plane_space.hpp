// DPLL on bit vectors. Each clause is one bit position. Its count of free literals is spread over a
// few bit planes, so that assigning a literal subtracts one from 512 counts in a few instructions.
// A node's whole state is so small that a child just copies it.
#pragma once

#include <deque>

#include "engines/dpll/planes/bit_kernels.hpp"
#include "engines/dpll/planes/pack.hpp"
#include "engines/dpll/space.hpp"

namespace satfolio::dpll {

class PlaneSpace : public Space {
 public:
  // Whether the matrix is small enough: its size is variables times clauses.
  static bool suits(const Formula& formula);

  PlaneSpace(const Formula& formula, SimdLevel simd, std::uint64_t seed);

  Node descend(Lit decision) override;
  void ascend() override;
  Literals trail() const override { return {trail_.data(), trail_size_}; }

 private:
  struct Level {
    const Pack* pack;
    std::size_t packs_in_use;
    std::size_t state;  // Where it starts in `states_`.
    std::size_t trail_size;
    std::uint64_t nodes_before;
    std::uint64_t expected_nodes;  // In the subtree of the next child.
  };

  template <class Set>
  Node enter(Set set, Lit decision);
  template <std::size_t Planes, class Set>
  Node visit(Set set, Lit decision);
  template <std::size_t Planes, class Set>
  bool classify(Set set, const Pack& pack, const Block* state);
  template <class Set>
  Lit best_literal(Set set, const Pack& pack, const Block* state);
  bool should_repack(const Level& level) const;
  __attribute__((noinline)) void repack(Level& level);
  void lay_out(Level& level);

  const Formula& formula_;
  std::vector<Var> variables_;  // In the order of their slots.
  SimdLevel simd_;
  std::deque<Pack> packs_;
  BigVector<Block> states_;
  BigVector<Block> class_sets_;
  std::vector<Level> levels_;
  Level* level_;
  std::vector<Lit> trail_;
  std::size_t trail_size_ = 0;
  std::uint64_t nodes_ = 0;
  std::vector<ClauseId> open_ids_;
};

}  // namespace satfolio::dpll
