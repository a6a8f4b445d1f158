// A walk that repairs one falsified clause at a time; the flip rule picks the variable.
#pragma once

#include <array>
#include <bit>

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
        batched_(walk.formula.variable_count() >= fewest_variables_for_batches) {}

  // Derives everything from the walk's assignment.
  void reset() {
    breaks_.assign(walk_.formula.variable_count() + 1, 0);
    head_ = 0;
    tail_ = 0;
    for (ClauseId id = 0; id < walk_.formula.clause_count(); ++id) {
      enqueue_if(id, state_.is_falsified(id));
      if (const Var var = state_.critical(id); var != no_var) {
        ++breaks_[var];
      }
    }
    walk_.falsified = static_cast<std::uint32_t>(tail_);
  }

  // Precondition: a clause is falsified.
  void step() {
    if (batched_) {
      repair_batch();
      return;
    }
    const ClauseId id = dequeue();
    state_.lower_flag(id);
    if (state_.is_falsified(id)) {
      flip(choose(id));
    }
  }

 private:
  // Below this size the walk stays in the caches, and two flips of a batch could interfere.
  static constexpr Var fewest_variables_for_batches = 4000;
  static constexpr std::size_t batch_size = 32;

  // The queue holds every falsified clause once, flagged. One that another flip repairs stays
  // until its turn, which spares that flip any bookkeeping.
  void enqueue_if(ClauseId id, bool falsified) {
    slot(tail_) = id;
    tail_ += static_cast<std::size_t>(falsified) & static_cast<std::size_t>(!state_.flag(id));
    state_.raise_flag_if(id, falsified);
  }
  ClauseId dequeue() {
    if (rule_.order() == ClauseOrder::random) {
      std::swap(slot(head_), slot(head_ + walk_.random.below(tail_ - head_)));
    }
    return slot(head_++);
  }
  ClauseId& slot(std::size_t place) { return queue_[place & (queue_.size() - 1)]; }

  Lit choose(ClauseId id) {
    constexpr std::uint32_t forbidding = UINT32_MAX - 1;
    return rule_.choose(
        walk_.formula[id], [this](Var var) { return walk_.is_tabu(var) ? forbidding : breaks_[var]; },
        walk_.random);
  }

  void flip(Lit lit) {
    std::uint32_t made = 0;
    std::uint32_t* breaks = breaks_.data();
    const std::uint32_t broken = breaks[lit.var()];
    state_.flip(
        lit,
        [&](ClauseId /*id*/, std::uint32_t others, Var other) {
          breaks[other] -= others;
          made += 1 - others;
        },
        [&](ClauseId id, std::uint32_t others, Var other) {
          breaks[other] += others;
          enqueue_if(id, others == 0);
        });
    breaks[lit.var()] = made;
    walk_.falsified += broken - made;
    walk_.note_flip(lit);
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
        state_.all_occurrences().prefetch_bounds(lit);
      }
    }
    for (std::size_t index = 0; index < size; ++index) {
      choices[index] = choose(clauses[index]);
      const std::span<const ClauseId> both = state_.all_occurrences().of_variable(choices[index].var());
      prefetch(&both.front());
      prefetch(&both.back());
    }
    for (std::size_t index = 0; index < size; ++index) {
      for (const ClauseId id : state_.all_occurrences().of_variable(choices[index].var())) {
        prefetch(state_.record_address(id));
      }
    }
    for (std::size_t index = 0; index < size; ++index) {
      if (state_.is_falsified(clauses[index])) {
        flip(choices[index]);
      }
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
};

}  // namespace satfolio::local_search
