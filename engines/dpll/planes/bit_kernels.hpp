// Counting a group's occurrences in sets of clauses, for each instruction set.
#pragma once

#include <array>
#include <bit>
#include <cstring>

#include "engines/dpll/planes/pack.hpp"

namespace satfolio::dpll {

// The branching rule counts a literal's occurrences in this many classes of clauses.
inline constexpr std::size_t classes = 3;

// Each class is a set of clauses, read 32 at a time.
using ClassSets = std::array<const char*, classes>;

struct GroupCounts {
  std::array<std::array<std::int32_t, slots_per_group>, classes> of_class;
};

inline std::uint32_t clauses_in_tile(const char* set, std::size_t tile) {
  std::uint32_t word = 0;
  std::memcpy(&word, set + tile * sizeof word, sizeof word);
  return word;
}

// The bits are added in parallel within each word, which compilers turn into vector code.
inline void count_group(Portable /*set*/, const Tile* tiles, std::size_t count,
                        const ClassSets& sets, GroupCounts& out) {
  out = {};
  for (std::size_t index = 0; index < classes; ++index) {
    for (std::size_t tile = 0; tile < count; ++tile) {
      const std::uint32_t wanted = clauses_in_tile(sets[index], tile);
      for (std::size_t slot = 0; wanted != 0 && slot < slots_per_group; ++slot) {
        std::uint32_t word = tiles[tile].clauses_of[slot] & wanted;
        word -= (word >> 1) & 0x55555555;
        word = (word & 0x33333333) + ((word >> 2) & 0x33333333);
        word = (word + (word >> 4)) & 0x0f0f0f0f;
        word += word >> 8;
        out.of_class[index][slot] += static_cast<std::int32_t>((word + (word >> 16)) & 0x3f);
      }
    }
  }
}

#ifdef __x86_64__

// Counts the bits of each nibble by table (Muła), and sums bytes for as long as they cannot
// overflow.
SATFOLIO_TARGET_AVX2 inline void count_group(Avx2 /*set*/, const Tile* tiles, std::size_t count,
                                             const ClassSets& sets, GroupCounts& out) {
  constexpr std::size_t tiles_per_byte_sum = 31;
  const __m256i table =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
  const __m256i nibble = _mm256_set1_epi8(0x0f);
  out = {};
  for (std::size_t index = 0; index < classes; ++index) {
    for (std::size_t first = 0; first < count; first += tiles_per_byte_sum) {
      __m256i bytes[4] = {};  // NOLINT(modernize-avoid-c-arrays): std::array drops the attributes.
      for (std::size_t tile = first; tile < std::min(count, first + tiles_per_byte_sum); ++tile) {
        const __m256i wanted =
            _mm256_set1_epi32(static_cast<int>(clauses_in_tile(sets[index], tile)));
        for (std::size_t part = 0; part < 4; ++part) {
          const __m256i word = reinterpret_cast<const __m256i*>(&tiles[tile])[part] & wanted;
          const __m256i low = _mm256_shuffle_epi8(table, word & nibble);
          const __m256i high = _mm256_shuffle_epi8(table, _mm256_srli_epi16(word, 4) & nibble);
          bytes[part] = _mm256_add_epi8(bytes[part], _mm256_add_epi8(low, high));
        }
      }
      for (std::size_t part = 0; part < 4; ++part) {
        auto* sums = reinterpret_cast<__m256i*>(&out.of_class[index][8 * part]);
        const __m256i pairs = _mm256_maddubs_epi16(bytes[part], _mm256_set1_epi8(1));
        const __m256i words = _mm256_madd_epi16(pairs, _mm256_set1_epi16(1));
        _mm256_storeu_si256(sums, _mm256_add_epi32(_mm256_loadu_si256(sums), words));
      }
    }
  }
}

SATFOLIO_TARGET_AVX512 inline void count_group(Avx512 /*set*/, const Tile* tiles, std::size_t count,
                                               const ClassSets& sets, GroupCounts& out) {
  __m512i sums[classes][2] = {};  // NOLINT(modernize-avoid-c-arrays): as above.
  for (std::size_t tile = 0; tile < count; ++tile) {
    for (std::size_t index = 0; index < classes; ++index) {
      const __m512i wanted =
          _mm512_set1_epi32(static_cast<int>(clauses_in_tile(sets[index], tile)));
      for (std::size_t sign = 0; sign < 2; ++sign) {
        const __m512i word = reinterpret_cast<const __m512i*>(&tiles[tile])[sign] & wanted;
        sums[index][sign] = _mm512_add_epi32(sums[index][sign], _mm512_popcnt_epi32(word));
      }
    }
  }
  for (std::size_t index = 0; index < classes; ++index) {
    for (std::size_t sign = 0; sign < 2; ++sign) {
      _mm512_storeu_si512(&out.of_class[index][16 * sign], sums[index][sign]);
    }
  }
}

#endif

}  // namespace satfolio::dpll
