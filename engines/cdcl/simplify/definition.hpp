// Finds clauses that define a variable as a function of others. If there are some, eliminating the
// variable needs no resolvents between two of its other clauses (Eén and Biere; Fleury and Biere).
#pragma once

#include <array>
#include <vector>

#include "common/base/clause_list.hpp"
#include "engines/cdcl/state/solver_state.hpp"
#include "engines/gates/forcing.hpp"

namespace satfolio::cdcl {

// The clauses of one literal of the variable, without that literal.
struct Side {
  ClauseList clauses;
  std::vector<std::uint8_t> defining;  // For each clause.
};

using Sides = std::array<Side, 2>;

// The resolvents within an AND gate are tautologies; those within a general definition may not be.
enum class Definition { none, and_gate, general };

class DefinitionFinder {
 public:
  explicit DefinitionFinder(SolverState& state)
      : state_(state), forcing_(matcher_, state.ticks, state.stop) {}

  // Sets `defining` on both sides of `var`.
  Definition find(Sides& sides, Var var);

 private:
  bool find_and_gate(Side& binary_side, Side& long_side, Var var);

  SolverState& state_;
  gates::Matcher matcher_;
  gates::Forcing forcing_;
  std::vector<Literals> clauses_;
};

}  // namespace satfolio::cdcl
