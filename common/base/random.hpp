// Seeded random numbers that are the same on every platform, which the standard distributions are
// not. The generator is SplitMix64 (Steele, Lea and Flood).
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

namespace satfolio {

// Scrambles a word so that every input bit affects every output bit.
constexpr std::uint64_t mix_bits(std::uint64_t word) {
  word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
  word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
  return word ^ (word >> 31);
}

// The seed of one consumer's own stream. Without it, a generator and an engine that the user gives
// the same seed would draw the same numbers, and a walk would start on a planted solution. Only the
// generators use a seed as it is, since the bytes that they write must not change.
constexpr std::uint64_t stream_of(std::string_view consumer, std::uint64_t seed) {
  for (const char letter : consumer) {
    seed = mix_bits(seed) + static_cast<unsigned char>(letter);
  }
  return seed;
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(mix_bits(seed)) {}

  std::uint64_t bits() {
    state_ += 0x9e3779b97f4a7c15;
    return mix_bits(state_);
  }
  // In [0, bound).
  std::uint32_t below(std::uint64_t bound) {
    return static_cast<std::uint32_t>(((bits() >> 32) * bound) >> 32);
  }
  // In [0, 1).
  double real() { return static_cast<double>(bits() >> 11) * 0x1p-53; }
  bool coin() { return (bits() >> 63) != 0; }
  bool chance(double probability) { return real() < probability; }

  template <class Sequence>
  void shuffle(Sequence& items) {
    for (auto size = items.size(); size > 1; --size) {
      std::swap(items[size - 1], items[below(size)]);
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace satfolio
