// Which variable to decide next. All heuristics favour variables of recent conflicts:
//   queue   the one bumped last;
//   vsids   the highest sum of bumps, where later bumps weigh exponentially more (MiniSat);
//   chaff   the same for single literals of learned clauses, decayed in steps (Chaff);
//   chb     the one whose assignments came closest to conflicts on average (Liang et al.).
#pragma once

#include <span>

#include "common/base/score_heap.hpp"
#include "engines/cdcl/search/decision_queue.hpp"
#include "engines/cdcl/state/solver_state.hpp"

namespace satfolio::cdcl {

// High for a literal that is in many short clauses (Jeroslow and Wang).
LitMap<float> literal_weights(SolverState& state);

// Only the active heuristic hears of conflicts and of variables that become free.
class Brancher {
 public:
  explicit Brancher(SolverState& state) : state_(state) {}

  // These five are for level 0.
  void activate(Heuristic heuristic);
  // Takes in the variables added since the last call, as the first or the last to be decided.
  void adopt_variables(bool urgent);
  void compact(const Compaction& compaction);
  // Favours variables that occur in many short clauses with both signs.
  void reorder();
  // Replaces what the conflicts so far have taught.
  void set_scores(std::span<const double> by_variable);

  // In the queue. It is for level 0 too.
  void put_first(Var var) {
    queue_.bump_one(var);
    queue_.offer(var);
  }

  // `var` has become free by other means than backtracking.
  void offer(Var var) {
    if (heap_ == nullptr) {
      queue_.offer(var);
    } else {
      heap_->offer(var);
    }
  }

  // Precondition: a variable is free.
  Var best() {
    const auto is_free = [this](Var var) { return state_.trail.is_free(Lit(var)); };
    if (heap_ == nullptr) {
      return queue_.best(is_free);
    }
    while (!is_free(heap_->top())) {
      heap_->pop();
    }
    return heap_->top();
  }
  bool knows(Var var) const { return var < known_variables_; }
  double priority(Var var) const {
    return heap_ == nullptr ? queue_.priority(var) : heap_->score(var);
  }
  // The sign that the heuristic prefers, if it scores literals.
  Value preferred_value(Var var) const;

  void on_propagation(Literals assigned, bool conflict) {
    if (heap_ == &chb_) {
      reward(assigned, conflict);
    }
  }
  // Call before backtracking, while the `analyzed` variables are still assigned.
  void on_conflict(std::span<const Var> analyzed, Literals learned);
  void backtrack(Level level, auto unassigned) {
    if (heap_ == nullptr) {
      state_.trail.backtrack(level, [&](Lit lit) {
        unassigned(lit);
        queue_.offer(lit.var());
      });
    } else {
      state_.trail.backtrack(level, [&](Lit lit) {
        unassigned(lit);
        heap_->offer(lit.var());
      });
    }
  }

 private:
  void offer_all();
  void grow_heap(bool urgent);
  void bump_literals(Literals learned);
  void decay();
  void reward(Literals assigned, bool conflict);

  SolverState& state_;
  DecisionQueue queue_;
  ScoreHeap vsids_;
  ScoreHeap chb_;
  ScoreHeap chaff_;
  ScoreHeap* heap_ = nullptr;  // The active one; none for the queue.
  Var known_variables_ = 0;

  double vsids_increment_ = 1;
  double chaff_increment_ = 1;
  BigVector<std::array<double, 2>> literal_counters_;
  double chb_step_ = 0.4;
  BigVector<std::uint64_t> last_conflict_;
};

}  // namespace satfolio::cdcl
