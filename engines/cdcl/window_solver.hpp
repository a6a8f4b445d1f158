// Clause learning for very many small questions about one large formula. Each is asked within a
// window: the other variables count as true in both signs, so their clauses cost next to nothing.
// What it learns in one window serves every later one that has the same variables.
#pragma once

#include "engines/cdcl/search/analyze.hpp"
#include "engines/cdcl/search/decision_queue.hpp"
#include "engines/cdcl/search/reduce.hpp"
#include "engines/engine.hpp"

namespace satfolio::cdcl {

class WindowSolver {
 public:
  // `proof` may be null. It gets the learned clauses, and loses no others.
  WindowSolver(Var variables, Proof* proof, const StopFlag& stop);

  // These two are for the time between windows.
  void add_clause(Literals clause);
  // No later window has `var`.
  void discard(Var var);

  // The first of `variables` is decided first.
  void open(std::span<const Var> variables);
  // If it is unsatisfiable, the proof has the clause that negates `assumptions`. A model may miss a
  // clause that has a literal fixed by an earlier window.
  Status refute(Literals assumptions, std::uint64_t conflicts);
  Lit true_literal(Var var) const { return Lit(var, !state_.trail.is_true(Lit(var))); }
  void close();

  Ticks take_ticks() { return state_.ticks - std::exchange(ticks_taken_, state_.ticks); }
  std::uint64_t conflicts() const { return state_.counters.conflicts; }

 private:
  Status search(Literals assumptions, std::uint64_t conflicts);
  void learn(const Conflict& conflict);
  void backtrack(Level level);
  void collect_discarded();

  SolverState state_;
  Analyzer analyzer_;
  Reducer reducer_;
  DecisionQueue queue_;
  std::vector<bool> phases_;
  std::vector<Var> window_;      // Those that were free when it opened.
  std::uint32_t full_size_ = 0;  // Of the trail.
  std::vector<bool> discarded_;
  std::size_t newly_discarded_ = 0;
  Ticks ticks_at_collection_ = 0;
  Ticks ticks_taken_ = 0;
  std::vector<Lit> clause_;
};

}  // namespace satfolio::cdcl
