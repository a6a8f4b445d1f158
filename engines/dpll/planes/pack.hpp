// The open clauses of some node as a bit matrix, in three layouts. The subtree below works on it
// until so many clauses are satisfied that packing the rest anew pays.
#pragma once

#include <array>
#include <span>

#include "common/base/formula.hpp"
#include "common/base/vectors.hpp"

namespace satfolio::dpll {

inline constexpr unsigned clauses_per_block = 512;
inline constexpr unsigned clauses_per_tile = 32;
inline constexpr unsigned variables_per_group = 16;
inline constexpr unsigned slots_per_group = 2 * variables_per_group;

// How many parts of `size` items it takes to hold `items`.
constexpr std::size_t parts_for(std::size_t items, std::size_t size) {
  return (items + size - 1) / size;
}

// A set of clauses.
struct Block {
  Bits512 bits;
};

// For a few clauses and a group of variables: which clauses hold each literal.
struct alignas(64) Tile {
  std::array<std::uint32_t, slots_per_group> clauses_of;
};

// A literal within a pack: 32 * group + 16 * sign + place in the group. Variables and clauses keep
// their order, so ties break the same way in every pack.
using Slot = std::uint32_t;

constexpr Slot negation(Slot slot) {
  return slot ^ variables_per_group;
}

class Pack {
 public:
  static constexpr std::size_t most_blocks = 256;
  static constexpr std::size_t most_planes = 16;

  // `assigned` are the true literals; each of `clauses` is open under them.
  void build(const Formula& formula, std::span<const Var> variables,
             std::span<const ClauseId> clauses, Literals assigned);

  // Sizes, each rounded up.
  std::size_t blocks() const { return blocks_; }
  std::size_t tiles_per_group() const { return tiles_per_group_; }
  std::size_t groups() const { return groups_; }
  std::size_t slot_words() const { return (groups_ + 1) / 2; }
  std::size_t planes() const { return planes_; }  // The bits of the longest clause's length.

  std::size_t clause_count() const { return ids_.size(); }
  ClauseId id(std::size_t clause) const { return ids_[clause]; }
  std::uint32_t length(std::size_t clause) const { return lengths_[clause]; }
  std::size_t literal_count() const { return literal_count_; }
  Slot slot(Lit lit) const {
    return slots_[lit.var()] + (lit.negative() ? variables_per_group : 0);
  }
  Lit literal(Slot slot) const { return literals_[slot]; }
  // The slots in use, as bits.
  std::span<const std::uint64_t> used_slots() const { return used_slots_; }

  // For propagating: the clauses of a literal.
  const Block* row(Slot slot) const { return rows_.data() + slot * blocks_; }
  // For finding a unit's literal: the slots of a clause, as bits.
  const std::uint64_t* slots_of(std::size_t clause) const {
    return &members_[clause * slot_words()];
  }
  // For counting: the tiles of a group.
  const Tile* tiles(std::size_t group) const { return tiles_.data() + group * tiles_per_group_; }

 private:
  void number_variables(std::span<const Var> variables, Literals assigned);

  std::size_t blocks_ = 0;
  std::size_t tiles_per_group_ = 0;
  std::size_t groups_ = 0;
  std::size_t planes_ = 0;
  std::size_t literal_count_ = 0;
  std::vector<ClauseId> ids_;
  std::vector<std::uint32_t> lengths_;
  std::vector<Slot> slots_;
  std::vector<Lit> literals_;
  std::vector<std::uint64_t> used_slots_;
  BigVector<Block> rows_;
  BigVector<std::uint64_t> members_;
  BigVector<Tile> tiles_;
  std::vector<Slot> scratch_;
};

}  // namespace satfolio::dpll
