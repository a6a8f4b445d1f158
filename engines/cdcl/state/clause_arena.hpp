// Clauses of three or more literals, packed in one array. Binary clauses live in the watches alone.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "common/base/allocation.hpp"
#include "common/base/error.hpp"

namespace satfolio::cdcl {

// A clause's offset in the arena, in cells. A cell is one word, or four in a wide arena.
enum class ClauseRef : std::uint32_t {};

inline constexpr ClauseRef no_clause{0x7fffffff};
inline constexpr ClauseRef outside_clause{0x7ffffffe};  // An `Explainer` has it.

// A header of two words; the literals follow it, and the first two are the watched ones.
struct Clause {
  static constexpr std::uint32_t max_size = (1U << 25) - 1;
  static constexpr std::uint32_t max_glue = UINT8_MAX;
  static constexpr std::uint8_t just_used = 31;
  // Learned clauses fall into three tiers by glue, the number of levels that a clause spans
  // (Audemard and Simon; Oh). These are the limits of the first two.
  static constexpr std::uint32_t tier1_glue = 2;
  static constexpr std::uint32_t tier2_glue = 6;

  std::uint32_t size : 25;
  std::uint32_t redundant : 1;  // Learned: deleting it keeps the models the same.
  std::uint32_t garbage : 1;
  std::uint32_t locked : 1;    // A reason; set only during a reduction.
  std::uint32_t vivified : 1;  // Tried in the current pass of vivification.
  std::uint16_t searched;      // See `resume_at`.
  std::uint8_t glue;
  std::uint8_t used;  // `just_used` less the reductions since it was last in a conflict.

  Lit* begin() { return reinterpret_cast<Lit*>(this + 1); }
  Lit* end() { return begin() + size; }
  const Lit* begin() const { return reinterpret_cast<const Lit*>(this + 1); }
  const Lit* end() const { return begin() + size; }
  Lit& operator[](std::size_t index) { return begin()[index]; }
  Lit operator[](std::size_t index) const { return begin()[index]; }
  Literals literals() const { return {begin(), size}; }

  // Where the last search for a new watch ended. Resuming there keeps propagation linear in the
  // clause's length (Gent). A giant clause stores the position coarsely.
  std::uint32_t resume_at() const { return size <= UINT16_MAX ? searched : 2 + (searched << 9U); }
  void set_resume_at(std::uint32_t index) {
    searched = static_cast<std::uint16_t>(size <= UINT16_MAX ? index : (index - 2) >> 9U);
  }
};

class ClauseArena {
 public:
  static constexpr unsigned wide_shift = 2;

  // Visits the clauses that are not garbage. Adding clauses meanwhile is safe; they are not
  // visited.
  class Iterator {
   public:
    Iterator(const ClauseArena& arena, std::uint32_t offset, std::uint32_t end)
        : arena_(&arena), offset_(offset), end_(end) {
      settle();
    }
    ClauseRef operator*() const { return ClauseRef{offset_}; }
    void operator++() {
      offset_ += arena_->cells_for((*arena_)[**this].size);
      settle();
    }
    bool operator!=(const Iterator& other) const { return offset_ < other.offset_; }

   private:
    void settle() {
      while (offset_ < end_) {
        if (arena_->is_padding(offset_)) {
          ++offset_;
        } else if (const Clause& clause = (*arena_)[**this]; clause.garbage) {
          offset_ += arena_->cells_for(clause.size);
        } else {
          break;
        }
      }
    }

    const ClauseArena* arena_;
    std::uint32_t offset_;
    std::uint32_t end_;
  };

  struct Range {
    Iterator first;
    Iterator last;
    Iterator begin() const { return first; }
    Iterator end() const { return last; }
  };

  Clause& operator[](ClauseRef ref) { return *reinterpret_cast<Clause*>(address(ref)); }
  const Clause& operator[](ClauseRef ref) const {
    return *reinterpret_cast<const Clause*>(words_.data() + word_of(ref));
  }

  // What references count from.
  Lit* data() { return words_.data(); }

  // Makes room for 32 GiB in place of 8, at the price of padding. Precondition: it is empty.
  void widen() { shift_ = wide_shift; }
  bool is_wide() const { return shift_ != 0; }

  Range all() const { return from(ClauseRef{}); }
  // A tail of the arena that holds every redundant clause, and perhaps others.
  Range learned() const { return from(first_learned()); }
  ClauseRef first_learned() const { return ClauseRef{std::min(first_learned_, cells())}; }

  void reserve(std::size_t clauses, std::size_t literals) {
    words_.reserve(words_.size() + header_words * clauses + literals);
  }

  // Invalidates references to clauses, so `literals` must not point into the arena.
  ClauseRef add(Literals literals, bool redundant, std::uint32_t glue);

  // Keeps the first `size` literals.
  void truncate(Clause& clause, std::uint32_t size);

  // Closes the gaps from `first_learned` on, calling `moved(clause, new_ref)` for each survivor.
  template <class Moved>
  void compact_learned(Moved moved) {
    auto end = static_cast<std::uint32_t>(first_learned());
    const Range range = learned();
    for (Iterator next = range.begin(); next != range.end();) {
      const ClauseRef ref = *next;
      ++next;
      const ClauseRef target{end};
      end += move(ref, target);
      moved((*this)[target], target);
    }
    resize(end);
  }

  // Closes all gaps and puts the irredundant clauses first. Every reference changes.
  void compact();

 private:
  static constexpr std::uint32_t header_words = sizeof(Clause) / sizeof(Lit);

  std::uint32_t cells() const { return static_cast<std::uint32_t>(words_.size() >> shift_); }
  std::uint32_t cells_for(std::size_t literals) const {
    return static_cast<std::uint32_t>(((header_words + literals - 1) >> shift_) + 1);
  }
  std::size_t word_of(ClauseRef ref) const { return static_cast<std::size_t>(ref) << shift_; }
  Lit* address(ClauseRef ref) { return words_.data() + word_of(ref); }
  void resize(std::size_t cells) { words_.resize_raw(cells << shift_); }

  Range from(ClauseRef start) const {
    return {{*this, static_cast<std::uint32_t>(start), cells()}, {*this, cells(), cells()}};
  }

  // A shortened clause is followed by zero words; a header's first word is never zero.
  bool is_padding(std::uint32_t offset) const {
    std::uint32_t word = 0;
    std::memcpy(&word, words_.data() + word_of(ClauseRef{offset}), sizeof word);
    return word == 0;
  }

  std::uint32_t move(ClauseRef ref, ClauseRef target) {
    const std::uint32_t size = (*this)[ref].size;
    if (ref != target) {
      std::memmove(address(target), address(ref), (header_words + size) * sizeof(Lit));
    }
    return cells_for(size);
  }

  GrowingArray<Lit> words_;
  unsigned shift_ = 0;  // From cells to words.

  std::uint32_t first_learned_ = UINT32_MAX;
};

}  // namespace satfolio::cdcl
