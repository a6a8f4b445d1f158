// Fills the three layouts of a pack.
#include "engines/dpll/planes/pack.hpp"

#include <algorithm>
#include <bit>

namespace satfolio::dpll {
namespace {

constexpr Slot no_slot = 1U << 30;

constexpr std::uint64_t bit(std::size_t index) {
  return std::uint64_t{1} << (index % 64);
}

}  // namespace

void Pack::number_variables(const Formula& formula, Literals assigned) {
  slots_.assign(formula.variable_count(), 0);
  for (const Lit lit : assigned) {
    slots_[lit.var()] = no_slot;
  }
  groups_ = (formula.variable_count() - assigned.size() + 15) / 16;
  literals_.resize(32 * groups_);
  used_slots_.assign(slot_words(), 0);
  Slot count = 0;
  for (Var var = 0; var < formula.variable_count(); ++var) {
    if (slots_[var] != no_slot) {
      const Slot positive = slots_[var] = count / 16 * 32 + count % 16;
      ++count;
      literals_[positive] = Lit(var);
      literals_[negation(positive)] = ~Lit(var);
      used_slots_[positive / 64] |= bit(positive) | bit(negation(positive));
    }
  }
}

void Pack::build(const Formula& formula, std::span<const ClauseId> clauses, Literals assigned) {
  number_variables(formula, assigned);
  ids_.assign(clauses.begin(), clauses.end());
  blocks_ = clauses.size() / 512 + (clauses.size() % 512 != 0 || clauses.empty() ? 1 : 0);
  tiles_per_group_ = (clauses.size() + 31) / 32;
  rows_.assign(32 * groups_ * blocks_, Block{});
  members_.assign(clauses.size() * slot_words() + 1, 0);
  tiles_.assign(groups_ * tiles_per_group_, {});
  lengths_.resize(clauses.size());
  scratch_.resize(formula.variable_count() + 1);
  literal_count_ = 0;
  std::uint32_t longest = 2;
  for (std::size_t clause = 0; clause < clauses.size(); ++clause) {
    std::uint32_t length = 0;
    for (const Lit lit : formula[clauses[clause]]) {
      scratch_[length] = slot(lit);
      length += slot(lit) < no_slot ? 1 : 0;
    }
    for (const Slot member : std::span(scratch_).first(length)) {
      rows_[member * blocks_ + clause / 512].bits[clause / 64 % 8] |= bit(clause);
      members_[clause * slot_words() + member / 64] |= bit(member);
      tiles_[member / 32 * tiles_per_group_ + clause / 32].clauses_of[member % 32] |=
          1U << (clause % 32);
    }
    lengths_[clause] = length;
    literal_count_ += length;
    longest = std::max(longest, length);
  }
  planes_ = std::bit_width(longest);
}

}  // namespace satfolio::dpll
