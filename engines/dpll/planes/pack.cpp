// Fills the three layouts of a pack.
#include "engines/dpll/planes/pack.hpp"

#include <algorithm>
#include <bit>

namespace satfolio::dpll {
namespace {

// Of an assigned variable. The slots of both its literals compare above all real ones.
constexpr Slot no_slot = 1U << 30;

constexpr std::uint64_t bit(std::size_t index) {
  return std::uint64_t{1} << (index % 64);
}

}  // namespace

void Pack::number_variables(std::span<const Var> variables, Literals assigned) {
  slots_.assign(variables.size(), 0);
  for (const Lit lit : assigned) {
    slots_[lit.var()] = no_slot;
  }
  groups_ = parts_for(variables.size() - assigned.size(), variables_per_group);
  literals_.resize(slots_per_group * groups_);
  used_slots_.assign(slot_words(), 0);
  Slot count = 0;
  for (const Var var : variables) {
    if (slots_[var] != no_slot) {
      const Slot positive =
          count / variables_per_group * slots_per_group + count % variables_per_group;
      slots_[var] = positive;
      ++count;
      literals_[positive] = Lit(var);
      literals_[negation(positive)] = ~Lit(var);
      used_slots_[positive / 64] |= bit(positive) | bit(negation(positive));
    }
  }
}

void Pack::build(const Formula& formula, std::span<const Var> variables,
                 std::span<const ClauseId> clauses, Literals assigned) {
  number_variables(variables, assigned);
  ids_.assign(clauses.begin(), clauses.end());
  blocks_ = std::max<std::size_t>(parts_for(clauses.size(), clauses_per_block), 1);
  tiles_per_group_ = parts_for(clauses.size(), clauses_per_tile);
  rows_.assign(slots_per_group * groups_ * blocks_, Block{});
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
      rows_[member * blocks_ + clause / clauses_per_block].bits[clause / 64 % 8] |= bit(clause);
      members_[clause * slot_words() + member / 64] |= bit(member);
      Tile& tile = tiles_[member / slots_per_group * tiles_per_group_ + clause / clauses_per_tile];
      tile.clauses_of[member % slots_per_group] |= 1U << (clause % clauses_per_tile);
    }
    lengths_[clause] = length;
    literal_count_ += length;
    longest = std::max(longest, length);
  }
  planes_ = std::bit_width(longest);
}

}  // namespace satfolio::dpll
