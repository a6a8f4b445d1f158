// Recovers "at most k of these literals" from the clauses that encode it. Every constraint found is
// implied by the formula.
#pragma once

#include <vector>

#include "common/core/budget.hpp"
#include "common/core/formula.hpp"
#include "common/core/linear.hpp"

namespace satfolio {

struct Cardinalities {
  enum class Role : std::uint8_t {
    plain,
    implied,   // By one of the constraints.
    encoding,  // Part of the circuit of auxiliary variables from which one was recovered.
  };

  std::vector<LinearConstraint> constraints;  // All weights are 1.
  std::vector<Role> roles;                    // By clause.
  std::vector<Var> counters{};                // Of the first constraints, which were declared.
  bool cut_short = false;                     // The budget ran out, so there may be more.
};

// Each of these adds to `found`, and finds no more once `budget` is exhausted. They leave alone
// the clauses that already have a role.

// Counters, totalisers, sorting networks, and the product and binary encodings.
void find_encoded_bounds(const Formula& formula, Cardinalities& found, Budget& budget);
// At most one, from a binary clause for each pair. Ladders and commanders are chains of these.
void find_cliques(const Formula& formula, Cardinalities& found, Budget& budget);
// At most k, for k from 2 to 4, from a clause for each k + 1 of the literals.
void find_subset_bounds(const Formula& formula, Cardinalities& found, Budget& budget);

// The declared ones, and then all three, each on a part of `budget`.
Cardinalities find_cardinalities(const Formula& formula, Budget& budget);

}  // namespace satfolio
