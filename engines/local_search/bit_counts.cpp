// Adding and subtracting rows of clause bits.
#include "engines/local_search/bit_counts.hpp"

#include <bit>

#include "engines/local_search/walk_state.hpp"

namespace satfolio::local_search {
namespace {

#ifdef __x86_64__
#define SATFOLIO_WIDE SATFOLIO_TARGET_AVX512
using Widest = Avx512;
#else
#define SATFOLIO_WIDE
using Widest = Portable;
#endif

std::size_t blocks_of(const Formula& formula) {
  return formula.clause_count() / clauses_per_block + 1;
}

SATFOLIO_WIDE inline void add_bit_counts(Bits512& sums, const Bits512& bits) {
#ifdef __x86_64__
  sums += Bits512(_mm512_popcnt_epi64(__m512i(bits)));
#else
  for (int word = 0; word < 8; ++word) {
    sums[word] += std::popcount(bits[word]);
  }
#endif
}

SATFOLIO_WIDE inline std::uint32_t total(const Bits512& sums) {
  const Bits512 halves = sums + __builtin_shufflevector(sums, sums, 4, 5, 6, 7, 0, 1, 2, 3);
  const Bits512 quarters = halves + __builtin_shufflevector(halves, halves, 2, 3, 0, 1, 2, 3, 0, 1);
  return static_cast<std::uint32_t>(quarters[0] + quarters[1]);
}

}  // namespace

bool BitCounts::suits(const Formula& formula) {
  // A flip costs a step for each block here, and one for each occurrence with records.
  constexpr std::size_t occurrences_per_block = 3;
  constexpr std::size_t largest_count = 7;  // In three planes.
  return formula.literal_count() >
             occurrences_per_block * blocks_of(formula) * formula.variable_count() &&
         longest_clause(formula) <= largest_count;
}

BitCounts::BitCounts(const Formula& formula)
    : blocks_(blocks_of(formula)),
      padding_(static_cast<std::uint32_t>(clauses_per_block * blocks_ - formula.clause_count())),
      rows_(2 * blocks_ * formula.variable_count(), Block{}),
      counts_(blocks_, Counts{}),
      broken_(blocks_, Block{}) {
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const std::uint64_t bit = std::uint64_t{1} << (id % 64);
    for (const Lit lit : formula[id]) {
      rows_[lit.code() * blocks_ + id / clauses_per_block].bits[id / 64 % 8] |= bit;
    }
  }
}

void BitCounts::clear() {
  counts_.assign(blocks_, Counts{});
}

void BitCounts::add(Lit lit) {
  for (std::size_t index = 0; index < blocks_; ++index) {
    Counts& block = counts_[index];
    const Bits512 row = rows_[lit.code() * blocks_ + index].bits;
    block.fours ^= block.twos & block.ones & row;
    block.twos ^= block.ones & row;
    block.ones ^= row;
    block.critical = block.ones & ~(block.twos | block.fours);
  }
}

SATFOLIO_WIDE std::uint32_t BitCounts::breaks(Lit lit) const {
  const Block* row = &rows_[lit.code() * blocks_];
  Bits512 sums{};
  for (std::size_t index = 0; index < blocks_; ++index) {
    add_bit_counts(sums, row[index].bits & counts_[index].critical);
  }
  return total(sums);
}

SATFOLIO_WIDE std::uint32_t BitCounts::flip(Lit lit, std::vector<ClauseId>& broken) {
  const Block* rising = &rows_[lit.code() * blocks_];
  const Block* falling = &rows_[(~lit).code() * blocks_];
  Counts* counts = counts_.data();
  Block* fresh = broken_.data();
  Bits512 falsified{};
  broken.clear();
  for (std::size_t first = 0; first < blocks_; first += 8) {
    std::uint64_t nonzero = 0;
    for (std::size_t index = first, end = std::min(first + 8, blocks_); index < end; ++index) {
      // A rising count carries out of its ones, and a falling count borrows from its zeros.
      const Counts old = counts[index];
      const Bits512 down = falling[index].bits;
      const Bits512 changed = rising[index].bits | down;
      const Bits512 carry = changed & (old.ones ^ down);
      const Bits512 ones = old.ones ^ changed;
      const Bits512 twos = old.twos ^ carry;
      const Bits512 fours = old.fours ^ (carry & (old.twos ^ down));
      counts[index] = {ones, twos, fours, ones & ~(twos | fours)};
      add_bit_counts(falsified, ~(ones | twos | fours));
      fresh[index].bits = down & old.critical;
      const std::uint64_t words = nonzero_words(Widest{}, fresh[index].bits);
      nonzero |= words << (8 * (index - first));
    }
    for (; nonzero != 0; nonzero &= nonzero - 1) {
      const std::size_t word = 8 * first + static_cast<std::size_t>(std::countr_zero(nonzero));
      for (std::uint64_t bits = fresh[word / 8].bits[word % 8]; bits != 0; bits &= bits - 1) {
        broken.push_back(static_cast<ClauseId>(64 * word) +
                         static_cast<ClauseId>(std::countr_zero(bits)));
      }
    }
  }
  return total(falsified) - padding_;
}

}  // namespace satfolio::local_search
