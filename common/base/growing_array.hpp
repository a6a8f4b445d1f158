// An array for what grows a little at a time, to millions of entries. Where a std::vector would
// copy into fresh pages, which the kernel must clear first, this has the kernel move the pages it
// has.
#pragma once

#include <algorithm>
#include <cassert>
#include <type_traits>
#include <utility>

#include "common/base/blocks.hpp"

namespace satfolio {

template <class T>
class GrowingArray {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  GrowingArray() = default;
  GrowingArray(std::size_t size, T value) { resize(size, value); }
  GrowingArray(const GrowingArray& other) { std::ranges::copy(other, extend(other.size())); }
  GrowingArray(GrowingArray&& other) noexcept { swap(other); }
  GrowingArray& operator=(GrowingArray other) noexcept {
    swap(other);
    return *this;
  }
  ~GrowingArray() { release_block(begin_, capacity() * sizeof(T)); }

  std::size_t size() const { return static_cast<std::size_t>(end_ - begin_); }
  T* data() { return begin_; }
  const T* data() const { return begin_; }
  T* begin() { return begin_; }
  const T* begin() const { return begin_; }
  T* end() { return end_; }
  const T* end() const { return end_; }
  T& operator[](std::size_t index) {
    assert(index < size());
    return begin_[index];
  }
  const T& operator[](std::size_t index) const {
    assert(index < size());
    return begin_[index];
  }

  // Adds entries without a value, and returns the first.
  T* extend(std::size_t count) {
    if (count > static_cast<std::size_t>(limit_ - end_)) [[unlikely]] {
      reserve(std::max(size() + count, 2 * size()));
    }
    return std::exchange(end_, end_ + count);
  }
  void push_back(T value) { *extend(1) = value; }
  // New entries have no value, so their pages cost nothing until they are written.
  void resize_raw(std::size_t count) {
    extend(std::max(count, size()) - size());
    end_ = begin_ + count;
  }
  void resize(std::size_t count, T value = T{}) {
    const std::size_t kept = std::min(count, size());
    resize_raw(count);
    std::fill(begin_ + kept, end_, value);
  }
  void clear() { end_ = begin_; }
  void shrink_to_fit() { *this = GrowingArray(*this); }

  [[gnu::noinline]] void reserve(std::size_t count) {
    if (const std::size_t used = size(); count > capacity()) {
      begin_ = static_cast<T*>(
          grow_block(begin_, used * sizeof(T), capacity() * sizeof(T), count * sizeof(T)));
      end_ = begin_ + used;
      limit_ = begin_ + count;
    }
  }

 private:
  std::size_t capacity() const { return static_cast<std::size_t>(limit_ - begin_); }
  void swap(GrowingArray& other) noexcept {
    std::swap(begin_, other.begin_);
    std::swap(end_, other.end_);
    std::swap(limit_, other.limit_);
  }

  T* begin_ = nullptr;
  T* end_ = nullptr;
  T* limit_ = nullptr;
};

}  // namespace satfolio
