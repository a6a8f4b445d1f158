// Confines the search to the variables that a query depends on, as GipSAT does (Su, Yang, Ci, Li,
// Bu and Huang). A hidden variable counts as true in both signs, so propagation and the heuristics
// pass over it and its clauses at no extra cost. Simplification would mix the clauses of the
// domain with the others, so it waits until the domain is given up for good.
#pragma once

#include <span>
#include <vector>

#include "engines/cdcl/search/brancher.hpp"

namespace satfolio::cdcl {

class Domain {
 public:
  Domain(SolverState& state, Brancher& brancher) : state_(state), brancher_(brancher) {}

  bool in_force() const { return phase_ == Phase::in_force; }
  bool has_ended() const { return phase_ == Phase::ended; }
  Var hidden_count() const { return hidden_; }
  bool hides(OuterVar var) const {
    return hidden_ != 0 && state_.variables.has_inner(var) &&
           state_.trail.is_retired(state_.variables.inner(var));
  }
  // Whether queries have ignored enough of the formula to make up for not simplifying it.
  bool pays() const;

  void note_new(OuterVar var);
  void require(OuterVar var);
  // Takes the outer variables of the next queries. Returns whether `apply` is due.
  bool choose(std::span<const Var> variables);

  // The rest are for level 0.
  void apply();
  // Until the next `apply`.
  void show(OuterVar var);
  // Shows all variables until `resume`, for work on the whole formula.
  void suspend();
  void resume();
  void end();

 private:
  enum class Phase { unused, in_force, ended };

  static constexpr std::uint32_t for_good = UINT32_MAX;

  std::uint32_t& wanted(OuterVar var) { return wanted_[untyped(var)]; }
  void grow();
  void hide(OuterVar var);
  void reveal(Var inner);
  void propagate_units();

  SolverState& state_;
  Brancher& brancher_;
  Phase phase_ = Phase::unused;
  GrowingArray<std::uint32_t> wanted_;  // By variable: the last round that chose it.
  std::uint32_t round_ = 0;
  std::vector<OuterVar> shown_;  // All that are neither hidden nor required, and some that are.
  std::vector<OuterVar> to_show_;
  std::vector<OuterVar> suspended_;
  Var hidden_ = 0;
  std::uint32_t complete_units_ = 0;  // So many root literals have met all their clauses.
  std::uint64_t hidden_in_all_ = 0;   // Summed over the rounds.
  std::uint64_t variables_in_all_ = 0;
};

}  // namespace satfolio::cdcl
