// The state of a node on bit planes, and unit propagation on it. A state holds, for each block of
// clauses, the open ones and then the planes of their counts from the lowest; and after all blocks,
// the free slots as bits.
#pragma once

#include <algorithm>
#include <bit>

#include "engines/dpll/planes/bit_kernels.hpp"
#include "engines/dpll/planes/pack.hpp"

namespace satfolio::dpll {

// As a template argument: the number of planes is known only at run time.
inline constexpr std::size_t any_planes = 0;

template <std::size_t Planes = any_planes>
std::size_t stride(const Pack& pack) {
  return 1 + (Planes == any_planes ? pack.planes() : Planes);
}

inline std::size_t state_size(const Pack& pack) {
  return pack.blocks() * stride(pack) + (pack.slot_words() + 7) / 8;
}

using Word __attribute__((may_alias)) = std::uint64_t;

inline const Word* words(const Block* blocks) {
  return reinterpret_cast<const Word*>(blocks);
}
inline Word* words(Block* blocks) {
  return reinterpret_cast<Word*>(blocks);
}

template <class Blocks>
auto* free_slots(const Pack& pack, Blocks* state) {
  return words(state + pack.blocks() * stride(pack));
}

// Copies what it needs of the pack, since a store to a state could otherwise alias all of it.
template <std::size_t Planes, class Set>
class PlanePropagator {
 public:
  // Fills `state`, and writes the literals that it assigns to `trail`.
  PlanePropagator(const Pack& pack, Block* state, Lit* trail)
      : pack_(pack),
        blocks_(pack.blocks()),
        stride_(stride<Planes>(pack)),
        slot_words_(pack.slot_words()),
        rows_(pack.row(0)),
        members_(pack.slots_of(0)),
        state_(state),
        free_(free_slots(pack, state)),
        trail_(trail) {}

  std::size_t assigned() const { return assigned_; }

  // Starts from the state `parent`. Returns false on a conflict.
  bool run(const Block* parent, Lit decision) {
    if (decision == no_lit) [[unlikely]] {
      std::copy_n(parent, state_size(pack_), state_);
    } else {
      const Block* from = parent + blocks_ * stride_;
      for (std::size_t block = 0; 8 * block < slot_words_; ++block) {
        state_[blocks_ * stride_ + block] = from[block];
      }
      enlist(pack_.slot(decision));
    }
    for (const Block* from = parent;; from = state_) {
      const Result result = apply_round(from);
      if (result != Result::units) {
        return result == Result::quiet;
      }
      gather_round();
    }
  }

 private:
  enum class Result { quiet, units, conflict };

  // Finding one unit is a long chain of dependent loads, so several are found side by side and
  // assigned in one pass.
  static constexpr std::size_t round_limit = 8;

  void enlist(Slot slot) {
    constexpr std::uint64_t both_signs = 1 | std::uint64_t{1} << variables_per_group;
    round_[round_size_++] = slot;
    trail_[assigned_++] = pack_.literal(slot);
    free_[slot / 64] &= ~(both_signs << (slot % 64 & ~variables_per_group));
  }

  // Takes the literals of the first unit clauses. One whose variable an earlier one has taken is
  // satisfied or false by then, and the next round sees which.
  void gather_round() {
    round_size_ = 0;
    std::size_t taken = 0;
    for (std::size_t first = 0; first < blocks_; first += 8) {
      for (std::uint64_t nonzero = nonzero_[first / 8]; nonzero != 0;) {
        const auto index = 8 * first + static_cast<std::size_t>(std::countr_zero(nonzero));
        Word& word = words(units_.data())[index];
        const std::uint64_t bits = word;
        const std::uint64_t* members =
            members_ +
            (64 * index + static_cast<std::size_t>(std::countr_zero(bits))) * slot_words_;
        word = bits & (bits - 1);
        nonzero &= nonzero - ((bits & (bits - 1)) == 0 ? 1 : 0);
        Slot place = 0;
        std::uint64_t found = 0;
        for (std::size_t part = 0; part < slot_words_; ++part) {
          found |= members[part] & free_[part];
          place += found == 0 ? 64 : 0;
        }
        if (found != 0) {
          enlist(place + static_cast<Slot>(std::countr_zero(found)));
        }
        if (++taken == round_limit) {
          return;
        }
      }
    }
  }

  // Closes the clauses of the round's literals, and subtracts one from the counts of their
  // negations'.
  Result apply_round(const Block* from) {
    const std::size_t step = Planes == any_planes ? stride_ : Planes + 1;
    Bits512 empty{};
    unsigned any = 0;
    for (std::size_t block = 0; block < blocks_; ++block) {
      std::array<Block, 1 + (Planes == any_planes ? Pack::most_planes : Planes)> now;
      now[0].bits = from[block * step].bits;
      now[1].bits = from[block * step + 1].bits;
      for (std::size_t plane = 2; plane < step; ++plane) {
        now[plane].bits = from[block * step + plane].bits;
      }
      for (std::size_t index = 0; index < round_size_; ++index) {
        now[0].bits &= ~rows_[round_[index] * blocks_ + block].bits;
        Bits512 borrow = rows_[negation(round_[index]) * blocks_ + block].bits;
        for (std::size_t plane = 1; plane < step; ++plane) {
          now[plane].bits ^= borrow;
          borrow &= now[plane].bits;
        }
      }
      Bits512 below_two = now[0].bits;
      for (std::size_t plane = 0; plane < step; ++plane) {
        state_[block * step + plane].bits = now[plane].bits;
        below_two &= plane < 2 ? below_two : ~now[plane].bits;
      }
      empty |= below_two & ~now[1].bits;
      units_[block].bits = below_two;
      const unsigned nonzero = nonzero_words(Set{}, below_two);
      const std::uint64_t earlier = block % 8 == 0 ? 0 : nonzero_[block / 8];
      nonzero_[block / 8] = earlier | std::uint64_t{nonzero} << (block % 8 * 8);
      any |= nonzero;
    }
    if (nonzero_words(Set{}, empty) != 0) {
      return Result::conflict;
    }
    return any == 0 ? Result::quiet : Result::units;
  }

  std::array<Block, Pack::most_blocks> units_;
  std::array<std::uint64_t, Pack::most_blocks / 8> nonzero_;  // A bit for each word of `units_`.
  std::array<Slot, round_limit> round_;
  std::size_t round_size_ = 0;
  const Pack& pack_;
  std::size_t blocks_;
  std::size_t stride_;
  std::size_t slot_words_;
  const Block* rows_;
  const std::uint64_t* members_;
  Block* state_;
  Word* free_;
  Lit* trail_;
  std::size_t assigned_ = 0;
};

}  // namespace satfolio::dpll
