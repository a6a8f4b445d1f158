// Every clause of a formula and its proof, in the order of their arrival, and the look-up of a live
// one by its literals.
#pragma once

#include <algorithm>
#include <vector>

#include <unordered_map>
#include "common/base/allocation.hpp"
#include "common/base/error.hpp"
#include "common/base/random.hpp"
#include "common/proof/check/names.hpp"

namespace satfolio::check {

// A clause's place in the store. A later clause has a larger one.
using Ref = std::uint32_t;

inline constexpr Ref no_ref = UINT32_MAX;

struct Clause {
  std::uint32_t size : 30;
  std::uint32_t core : 1;  // The refutation needs it.
  std::uint32_t live : 1;
  std::uint32_t id;

  Lit* begin() { return reinterpret_cast<Lit*>(this + 1); }
  Lit* end() { return begin() + size; }
  Literals literals() { return {begin(), size}; }
};

class ClauseStore {
 public:
  Clause& operator[](Ref ref) { return *reinterpret_cast<Clause*>(&words_[ref]); }
  Ref end() const { return static_cast<Ref>(words_.size()); }
  Ref after(Ref ref) { return ref + header_words + (*this)[ref].size; }

  Ref add(Literals literals, std::uint32_t id) {
    const Ref ref = end();
    if (words_.size() + header_words + literals.size() >= no_ref) {
      throw Error("the proof is too large to check: its clauses take more than 16 GB");
    }
    words_.resize(ref + header_words + literals.size());
    Clause& clause = (*this)[ref] = {static_cast<std::uint32_t>(literals.size()), 0, 1, id};
    std::copy(literals.begin(), literals.end(), clause.begin());
    if (2 * (filled_ + 1) > table_.size()) {
      rehash();
    }
    const std::uint32_t key = hash(literals);
    Entry& entry = table_[slot_of(key)];
    if (entry.ref == no_ref) {
      ++filled_;
    } else {
      earlier_[ref] = entry.ref;
    }
    entry = {key, ref};
    return ref;
  }

  // Takes a clause with the literals of the last clause of `names` out of the look-up, unless
  // `must_stay` says so.
  template <class MustStay>
  Ref take(Literals literals, const Names& names, MustStay must_stay) {
    const std::size_t slot = slot_of(hash(literals));
    for (Ref ref = table_[slot].ref, later = no_ref; ref != no_ref; ref = earlier(later = ref)) {
      if ((*this)[ref].size == literals.size() &&
          std::all_of((*this)[ref].begin(), (*this)[ref].end(),
                      [&](Lit lit) { return names.in_last_clause(lit); }) &&
          !must_stay(ref)) {
        (later == no_ref ? table_[slot].ref : earlier_[later]) = earlier(ref);
        earlier_.erase(ref);
        if (table_[slot].ref == no_ref) {
          erase(slot);
        }
        return ref;
      }
    }
    return no_ref;
  }

  // A live clause that has these literals and is never deleted, or no_ref.
  Ref find(Literals literals) {
    Ref ref = table_[slot_of(hash(literals))].ref;
    while (ref != no_ref && ((*this)[ref].live == 0 ||
                             !std::ranges::is_permutation((*this)[ref].literals(), literals))) {
      ref = earlier(ref);
    }
    return ref;
  }

 private:
  static constexpr Ref header_words = sizeof(Clause) / sizeof(std::uint32_t);
  static constexpr std::size_t initial_slots = 64;  // A power of two.

  struct Entry {
    std::uint32_t hash = 0;
    Ref ref = no_ref;
  };

  static std::uint32_t hash(Literals literals) {
    std::uint64_t sum = 0;
    for (const Lit lit : literals) {
      sum += mix_bits(lit.code() + 1);
    }
    return static_cast<std::uint32_t>(sum);
  }

  std::size_t home(std::size_t hash) const { return hash & (table_.size() - 1); }

  // Where the entry for `hash` is, or would be.
  std::size_t slot_of(std::uint32_t hash) const {
    std::size_t slot = home(hash);
    while (table_[slot].ref != no_ref && table_[slot].hash != hash) {
      slot = home(slot + 1);
    }
    return slot;
  }

  Ref earlier(Ref ref) const {
    const auto found = earlier_.find(ref);
    return found == earlier_.end() ? no_ref : found->second;
  }
  // Entries behind the gap move up if their search would otherwise end at it.
  void erase(std::size_t gap) {
    for (std::size_t slot = home(gap + 1); table_[slot].ref != no_ref; slot = home(slot + 1)) {
      if (home(slot - table_[slot].hash) >= home(slot - gap)) {
        table_[gap] = table_[slot];
        gap = slot;
      }
    }
    table_[gap] = {};
    --filled_;
  }

  void rehash() {
    BigVector<Entry> old(2 * table_.size());
    old.swap(table_);
    for (const Entry entry : old) {
      if (entry.ref != no_ref) {
        table_[slot_of(entry.hash)] = entry;
      }
    }
  }

  RawVector<std::uint32_t> words_;
  BigVector<Entry> table_ = BigVector<Entry>(initial_slots);
  std::size_t filled_ = 0;
  // The table has the latest clause of each hash, and this the one before it. So many copies of a
  // clause make no long run of slots.
  std::unordered_map<Ref, Ref> earlier_;
};

}  // namespace satfolio::check
