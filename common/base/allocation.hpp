// Arrays on huge pages.
#pragma once

#include <cstddef>
#include <vector>

#include "common/base/growing_array.hpp"
#include "common/base/literal.hpp"

namespace satfolio {

template <class T>
struct BlockAllocator {
  using value_type = T;

  BlockAllocator() = default;
  template <class U>
  explicit BlockAllocator(const BlockAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_block(count * sizeof(T))); }
  void deallocate(T* block, std::size_t count) { release_block(block, count * sizeof(T)); }
  bool operator==(const BlockAllocator&) const = default;
};

template <class T>
using BigVector = std::vector<T, BlockAllocator<T>>;

// Leaves new elements uninitialised, so that pages cost nothing until they are written.
template <class T>
struct RawAllocator : BlockAllocator<T> {
  RawAllocator() = default;
  template <class U>
  explicit RawAllocator(const RawAllocator<U>& /*other*/) {}

  template <class U>
  void construct(U* /*element*/) {}
};

template <class T>
using RawVector = std::vector<T, RawAllocator<T>>;

// An array with one entry for each literal.
template <class T>
class LitMap {
 public:
  LitMap() = default;
  explicit LitMap(Var variables, const T& initial = T{})
      : entries_(2 * std::size_t{variables}, initial) {}

  void resize(Var variables, const T& initial = T{}) {
    entries_.resize(2 * std::size_t{variables}, initial);
  }
  void fill(const T& value) { std::fill(entries_.begin(), entries_.end(), value); }
  Var variables() const { return static_cast<Var>(entries_.size() / 2); }

  T& operator[](Lit lit) { return entries_[lit.code()]; }
  const T& operator[](Lit lit) const { return entries_[lit.code()]; }
  T* data() { return entries_.data(); }
  const T* data() const { return entries_.data(); }
  auto begin() { return entries_.begin(); }
  auto end() { return entries_.end(); }

 private:
  std::conditional_t<std::is_trivially_copyable_v<T>, GrowingArray<T>, BigVector<T>> entries_;
};

inline void prefetch(const void* address) {
  __builtin_prefetch(address);
}

}  // namespace satfolio
