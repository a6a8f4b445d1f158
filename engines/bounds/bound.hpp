// Bounds on integers, which take the place of literals. A Boolean variable is an integer with two
// values.
#pragma once

#include <cstdint>

namespace satfolio::bounds {

// An integer or its negation: twice its number, plus one for the negation.
using View = std::uint32_t;

// `view` is at least `value`. No two views have a value in common, so a value alone can index an
// array.
struct Bound {
  View view;
  std::int32_t value;

  Bound operator~() const { return {view ^ 1, 1 - value}; }
  bool operator==(const Bound&) const = default;
  bool operator<(const Bound& other) const {
    return view != other.view ? view < other.view : value < other.value;
  }
};

// If `guard` holds, then `from` at least v implies `to` at least v + `offset`, for each v from
// `first` to `last`. It stands for that many clauses.
struct Link {
  Bound guard;
  View from;
  View to;
  std::int32_t offset;
  std::int32_t first;
  std::int32_t last;

  // The same clauses, read from their other end.
  Link mirrored() const {
    return {guard, to ^ 1, from ^ 1, offset, 1 - last - offset, 1 - first - offset};
  }
};

// It always holds. Integer 0 has no other value.
inline constexpr Bound no_guard{0, 0};

}  // namespace satfolio::bounds
