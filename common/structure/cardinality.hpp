// Recovers "at most k of these literals" from the clauses that encode it. Every constraint found is
// implied by the formula.
#pragma once

#include <vector>

#include "common/core/budget.hpp"
#include "common/core/formula.hpp"

namespace satfolio {

struct AtMost {
  std::uint32_t bound;
  std::vector<Lit> literals;
};

struct Cardinalities {
  enum class Role : std::uint8_t {
    plain,
    implied,   // By one of the constraints.
    encoding,  // Part of the circuit of auxiliary variables from which one was recovered.
  };

  std::vector<AtMost> constraints;
  std::vector<Role> roles;  // By clause.
};

// Each of these adds to `found`, and finds no more once `budget` is exhausted. The last two leave
// alone the clauses that already have a role.

// Counters, totalisers, sorting networks, and the product and binary encodings.
void find_encoded_bounds(const Formula& formula, Cardinalities& found, Budget& budget);
// At most one, from a binary clause for each pair. Ladders and commanders are chains of these.
void find_cliques(const Formula& formula, Cardinalities& found, Budget& budget);
// At most k, for k from 2 to 4, from a clause for each k + 1 of the literals.
void find_subset_bounds(const Formula& formula, Cardinalities& found, Budget& budget);

// All three, each on a part of `budget`.
inline Cardinalities find_cardinalities(const Formula& formula, Budget& budget) {
  Cardinalities found{{}, std::vector(formula.clause_count(), Cardinalities::Role::plain)};
  Ticks parts_left = 3;
  for (const auto find : {find_encoded_bounds, find_subset_bounds, find_cliques}) {
    Budget part(budget.remaining() / parts_left--, budget.stop());
    find(formula, found, part);
    budget.spend(part.spent());
  }
  return found;
}

}  // namespace satfolio
