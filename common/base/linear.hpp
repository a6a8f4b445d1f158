// Pseudo-Boolean constraints in normal form: a weighted sum of literals is at least a degree.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <vector>

#include "common/base/literal.hpp"

namespace satfolio {

using Weight = std::int64_t;
__extension__ using Wide = __int128;

// The number of a constraint in a pseudo-Boolean proof, from 1.
using ProofId = std::uint64_t;

// The most that the weights of one constraint may add up to.
inline constexpr Weight max_total_weight = Weight{1} << 60;

struct Term {
  Weight weight;  // Positive.
  Lit lit;
};

struct LinearConstraint {
  std::vector<Term> terms;
  Weight degree = 0;
  ProofId id = 0;  // If such a proof is written.

  static LinearConstraint at_least(Weight count, Literals literals) {
    LinearConstraint constraint{{}, count};
    for (const Lit lit : literals) {
      constraint.terms.push_back({1, lit});
    }
    return constraint;
  }
  static LinearConstraint at_most(Weight count, Literals literals) {
    LinearConstraint constraint = at_least(static_cast<Weight>(literals.size()) - count, literals);
    for (Term& term : constraint.terms) {
      term.lit = ~term.lit;
    }
    return constraint;
  }

  Weight total() const {
    Weight sum = 0;
    for (const Term term : terms) {
      sum += term.weight;
    }
    return sum;
  }
  std::vector<Lit> literals() const {
    std::vector<Lit> literals(terms.size());
    std::ranges::transform(terms, literals.begin(), &Term::lit);
    return literals;
  }

  // These two read a constraint whose weights are all 1 as "at most so many of these literals".
  Weight most_misses() const { return static_cast<Weight>(terms.size()) - degree; }
  std::vector<Lit> misses() const {
    std::vector<Lit> negated = literals();
    std::ranges::transform(negated, negated.begin(), std::bit_not());
    return negated;
  }
};

}  // namespace satfolio
