// Unit propagation with two watched literals (Moskewicz et al.) and blockers.
#pragma once

#include <array>

#include "engines/cdcl/state/solver_state.hpp"

namespace satfolio::cdcl {

// A clause whose literals are all false, or none.
class Conflict {
 public:
  Conflict() = default;
  explicit Conflict(ClauseRef ref) : ref_(ref) {}
  Conflict(Lit a, Lit b) : binary_{a, b} {}

  explicit operator bool() const { return ref_ != no_clause || binary_[0] != no_lit; }
  // no_clause for a binary clause.
  ClauseRef ref() const { return ref_; }
  bool is_stored() const { return ref_ < outside_clause; }
  Literals literals(const SolverState& state) const {
    return ref_ == no_clause ? Literals(binary_)
           : is_stored()     ? state.arena[ref_].literals()
                             : state.explainer->conflict();
  }

 private:
  ClauseRef ref_ = no_clause;
  std::array<Lit, 2> binary_{no_lit, no_lit};
};

// Assigns what the trail implies, up to the first conflict. The clause `ignored` forces nothing.
Conflict propagate(SolverState& state, ClauseRef ignored = no_clause);

// Propagates at level 0, where a conflict refutes the formula. Returns whether it is consistent.
bool propagate_root(SolverState& state);

}  // namespace satfolio::cdcl
