// A walk that repairs one falsified clause at a time; the flip rule picks the variable.
#pragma once

#include <array>
#include <bit>

#include "common/base/simd.hpp"
#include "engines/local_search/bit_counts.hpp"
#include "engines/local_search/walk.hpp"

namespace satfolio::local_search {

template <class Word, class FlipRule>
class FocusedSearch {
 public:
  FocusedSearch(Walk<Word>& walk, const Options& options)
      : walk_(walk),
        state_(walk.state),
        rule_(walk.formula, options),
        queue_(std::bit_ceil(std::size_t{walk.formula.clause_count()} + 1)),
        batched_(walk.formula.variable_count() >= fewest_variables_for_batches) {
    if (BitCounts::suits(walk.formula)) {
      // Ticks are the same on every processor, so this lies between the costs of the two ways.
      walk.occurrence_shift = 5;
      if (simd_level() == SimdLevel::avx512) {
        bits_.emplace(walk.formula);
      }
    }
  }

  // Derives everything from the walk's assignment.
  void reset() {
    breaks_.assign(walk_.formula.variable_count() + 1, 0);
    head_ = 0;
    tail_ = 0;
    for (ClauseId id = 0; id < walk_.formula.clause_count(); ++id) {
      slot(tail_) = id;
      tail_ += state_.raise_flag(id, state_.is_falsified(id) ? 1 : 0);
      if (const Var var = state_.critical(id); var != no_var) {
        ++breaks_[var];
      }
    }
    walk_.falsified = static_cast<std::uint32_t>(tail_);
    if (bits_) {
      bits_->clear();
      for (Var var = 0; var < walk_.formula.variable_count(); ++var) {
        bits_->add(state_.true_literal(var));
      }
    }
  }

  // Precondition: a clause is falsified.
  void step() {
    if (walk_.flips >= turn_end_) [[unlikely]] {
      rule_.next_turn();
      turn_end_ += turn_end_ / turn_growth_divisor;
    }
    if (batched_) {
      repair_batch();
      return;
    }
    const ClauseId id = dequeue();
    state_.lower_flag(id);
    if (bits_) {
      repair_by_bits(id);
    } else if (state_.is_falsified(id)) {
      const Lit lit = choose(id);
      walk_.flip(lit);
      commit(lit);
    }
  }

 private:
  // Below this size the walk stays in the caches, and two flips of a batch could interfere.
  static constexpr Var fewest_variables_for_batches = 4000;
  static constexpr std::size_t batch_size = 32;
  static constexpr std::uint32_t forbidding = UINT32_MAX - 1;  // The breaks of a tabu flip.
  // The flip rule's turns. Short ones reach a strength that suits sooner, and long ones give it the
  // time to finish, so they grow.
  static constexpr std::uint64_t first_turn_flips = 10'000;
  static constexpr std::uint64_t first_turn_flips_per_variable = 10;
  static constexpr std::uint64_t turn_growth_divisor = 4;

  // The queue holds every falsified clause once, flagged. One that another flip repairs stays
  // until its turn, which spares that flip any bookkeeping.
  ClauseId dequeue() {
    if (rule_.order() == ClauseOrder::random) {
      std::swap(slot(head_), slot(head_ + walk_.random.below(tail_ - head_)));
    }
    return slot(head_++);
  }
  ClauseId& slot(std::size_t place) { return queue_[place & (queue_.size() - 1)]; }

  template <class Breaks>
  Lit choose(ClauseId id, Breaks breaks) {
    const Lit lit = rule_.choose(
        walk_.formula[id], [&](Var var) { return walk_.is_tabu(var) ? forbidding : breaks(var); },
        walk_.random);
    if (wants_detail(walk_.observer)) [[unlikely]] {
      show_choice(id, lit, breaks);
    }
    return lit;
  }
  Lit choose(ClauseId id) {
    return choose(id, [this](Var var) { return breaks_[var]; });
  }

  template <class Breaks>
  [[gnu::noinline]] void show_choice(ClauseId id, Lit chosen, Breaks breaks) const {
    std::vector<Score> candidates;
    for (const Lit lit : walk_.formula[id]) {
      candidates.push_back(
          {lit, {static_cast<double>(breaks(lit.var()))}, walk_.is_tabu(lit.var())});
    }
    if constexpr (requires { rule_.weight(0); }) {
      const auto weight = [this](const Score& score) -> double {
        return rule_.weight(score.tabu ? forbidding : static_cast<std::uint32_t>(score.values[0]));
      };
      double total = 0;
      for (const Score& candidate : candidates) {
        total += weight(candidate);
      }
      for (Score& candidate : candidates) {
        candidate.values.push_back(weight(candidate) / total);
      }
      walk_.observer->choose(chosen, Scoring::chances, candidates, true);
    } else {
      walk_.observer->choose(chosen, Scoring::breaks, candidates, rule_.chose_at_random());
    }
  }

  void repair_by_bits(ClauseId id) {
    if (!bits_->is_falsified(id)) {
      return;
    }
    const Lit lit = choose(id, [this](Var var) { return bits_->breaks(state_.true_literal(var)); });
    const std::uint32_t falsified = bits_->flip(lit, broken_);
    for (const ClauseId broken : broken_) {
      slot(tail_) = broken;
      tail_ += state_.raise_flag(broken, 1);
    }
    state_.set_true(lit);
    walk_.count_flip(lit);
    walk_.conclude(lit, falsified);
  }

  // With one other true literal, that one's variable starts or stops being critical. With none, the
  // flipped variable does the opposite.
  void commit(Lit last) {
    std::uint32_t* breaks = breaks_.data();
    ClauseId* queue = queue_.data();
    const std::size_t mask = queue_.size() - 1;
    std::size_t tail = tail_;
    walk_.commit(last, [&](Transition change) {
      breaks[change.other | (change.flipped & (change.has_other - 1))] +=
          1 - 2 * (change.lost ^ change.has_other);
      queue[tail & mask] = change.clause;
      tail += state_.raise_flag(change.clause, change.lost & ~change.has_other);
    });
    tail_ = tail;
  }

  // A flip is a chain of dependent loads, each a cache miss in a large formula. Taking many clauses
  // through each link together lets their misses overlap.
  void repair_batch() {
    std::array<ClauseId, batch_size> clauses;
    std::array<Lit, batch_size> choices;
    std::size_t size = 0;
    for (std::size_t turns = std::min(batch_size, tail_ - head_); turns != 0; --turns) {
      const ClauseId id = clauses[size] = dequeue();
      prefetch(walk_.formula[id].data());
      state_.lower_flag(id);
      size += state_.is_falsified(id) ? 1 : 0;
    }
    for (std::size_t index = 0; index < size; ++index) {
      for (const Lit lit : walk_.formula[clauses[index]]) {
        prefetch(&breaks_[lit.var()]);
        state_.occurrences().prefetch_bounds(lit);
      }
    }
    for (std::size_t index = 0; index < size; ++index) {
      choices[index] = choose(clauses[index]);
      const std::span<const ClauseId> both = state_.occurrences().of_variable(choices[index].var());
      prefetch(both.data());
      prefetch(both.data() + both.size());
    }
    for (std::size_t index = 0; index < size; ++index) {
      bool repaired = false;
      for (const Lit lit : walk_.formula[clauses[index]]) {
        repaired |= state_.true_literal(lit.var()) == lit;
      }
      if (repaired) {
        continue;
      }
      walk_.flip(choices[index]);
      if (walk_.observer != nullptr) [[unlikely]] {
        commit(choices[index]);
      }
    }
    if (walk_.observer == nullptr) {
      state_.prefetch_staged();
      commit(no_lit);
    }
  }

  Walk<Word>& walk_;
  WalkState<Word>& state_;
  FlipRule rule_;
  BigVector<std::uint32_t> breaks_;
  RawVector<ClauseId> queue_;  // A ring.
  std::size_t head_ = 0;
  std::size_t tail_ = 0;
  bool batched_;
  std::optional<BitCounts> bits_;  // If present, it replaces `breaks_` and the state's counts.
  std::vector<ClauseId> broken_;
  std::uint64_t turn_end_ =
      first_turn_flips + first_turn_flips_per_variable * walk_.formula.variable_count();
};

}  // namespace satfolio::local_search
