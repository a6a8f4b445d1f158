// The incremental core of all local searches: a total assignment, and for each clause how many of
// its literals are true and which one if it is alone.
#pragma once

#include <algorithm>
#include <bit>
#include <span>
#include <vector>

#include "common/core/model.hpp"
#include "common/core/occurrences.hpp"

namespace satfolio::local_search {

inline std::size_t longest_clause(const Formula& formula) {
  std::size_t longest = 1;
  for (const Literals clause : formula) {
    longest = std::max(longest, clause.size());
  }
  return longest;
}

// A clause's record is one Word: from the lowest bit, a flag for the search's own use, the count of
// true literals, and the sum of their variables. A flip changes count and sum with one addition,
// and when the count is 1 the sum names the critical variable.
template <class Word>
class WalkState {
 public:
  static bool fits(const Formula& formula) {
    return 1 + std::bit_width(longest_clause(formula)) + std::bit_width(formula.variable_count()) <=
           8 * sizeof(Word);
  }

  WalkState(const Formula& formula, const StopFlag& stop)
      : formula_(formula),
        occurrences_(formula, stop),
        shift_(1 + static_cast<unsigned>(std::bit_width(longest_clause(formula)))),
        count_mask_((Word{1} << shift_) - 2),
        true_literals_(formula.variable_count()),
        records_(formula.clause_count()) {
    std::size_t most = 0;
    for (const Lit lit : AllLiterals(formula.variable_count())) {
      most = std::max(most, occurrences_[lit].size());
    }
    changed_.resize(most + 1);
  }

  // Clears the flags too.
  void assign(const Model& model) {
    for (Var var = 0; var < formula_.variable_count(); ++var) {
      true_literals_[var] = model.literal(var).negative() ? Sign::negative : Sign::positive;
    }
    for (ClauseId id = 0; id < formula_.clause_count(); ++id) {
      Word record = 0;
      for (const Lit lit : formula_[id]) {
        record += true_literal(lit.var()) == lit ? term(lit.var()) : 0;
      }
      records_[id] = record;
    }
  }

  Lit true_literal(Var var) const { return Lit(var, true_literals_[var] == Sign::negative); }
  std::span<const ClauseId> occurrences(Lit lit) const { return occurrences_[lit]; }
  const Occurrences& all_occurrences() const { return occurrences_; }
  const void* record_address(ClauseId id) const { return &records_[id]; }

  bool is_falsified(ClauseId id) const { return (records_[id] & count_mask_) == 0; }
  // The variable of the clause's only true literal, or no_var.
  Var critical(ClauseId id) const {
    return (records_[id] & count_mask_) == one ? static_cast<Var>(records_[id] >> shift_) : no_var;
  }

  bool flag(ClauseId id) const { return (records_[id] & 1) != 0; }
  void raise_flag_if(ClauseId id, bool condition) { records_[id] |= condition ? 1 : 0; }
  void lower_flag(ClauseId id) { records_[id] &= ~Word{1}; }

  // Makes the false literal `lit` true. For each clause of `lit`, and then each of its negation,
  // that has at most one other true literal, calls `gained` or `lost` with (clause, others, other):
  // the count of those, 0 or 1, and the variable of that one, or else 0.
  template <class Gained, class Lost>
  void flip(Lit lit, Gained gained, Lost lost) {
    true_literals_[lit.var()] = lit.negative() ? Sign::negative : Sign::positive;
    const Word step = term(lit.var());
    update(occurrences_[lit], step, 0, gained);
    update(occurrences_[~lit], -step, -step, lost);
  }

 private:
  enum class Sign : std::uint8_t { positive, negative };

  struct Change {
    ClauseId id;
    Word others;
  };

  static constexpr Word one = 2;

  Word term(Var var) const { return Word{var} << shift_ | one; }

  // Which clauses matter cannot be predicted, so they are first gathered without a branch.
  template <class Report>
  void update(std::span<const ClauseId> clauses, Word step, Word to_others, Report report) {
    const Word many = count_mask_ & ~one;
    const unsigned shift = shift_;
    Word* records = records_.data();
    Change* end = changed_.data();
    for (const ClauseId id : clauses) {
      const Word record = records[id];
      records[id] = record + step;
      *end = {id, record + to_others};
      end += ((record + to_others) & many) == 0 ? 1 : 0;
    }
    for (const Change* change = changed_.data(); change != end; ++change) {
      report(change->id, static_cast<std::uint32_t>(change->others / one) & 1,
             static_cast<Var>(change->others >> shift));
    }
  }

  const Formula& formula_;
  Occurrences occurrences_;
  unsigned shift_;
  Word count_mask_;
  BigVector<Sign> true_literals_;
  BigVector<Word> records_;
  std::vector<Change> changed_;
};

}  // namespace satfolio::local_search
