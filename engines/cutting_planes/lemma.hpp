// A learned cardinality constraint that is worth passing on to clause learning.
#pragma once

#include <bit>

#include "common/base/clause_list.hpp"
#include "engines/cutting_planes/trace.hpp"
#include "engines/shared_clauses.hpp"

namespace satfolio::cutting_planes {

struct Lemma {
  static constexpr std::uint32_t glue = 2;  // That its clauses are given.

  LinearConstraint constraint;
  StepId step;  // no_step without a trace.

  // At most 20 clauses, of up to three literals, say the same.
  static bool is_short(const LinearConstraint& constraint) {
    constexpr std::size_t most_terms = 6;
    return constraint.terms.size() <= most_terms && constraint.most_misses() <= 2 &&
           std::ranges::all_of(constraint.terms, [](Term term) { return term.weight == 1; });
  }

  ClauseList clauses() const {
    ClauseList all;
    std::vector<Lit> clause;
    for (unsigned subset = 1; subset < 1U << constraint.terms.size(); ++subset) {
      if (std::popcount(subset) == constraint.most_misses() + 1) {
        clause.clear();
        for (unsigned rest = subset; rest != 0; rest &= rest - 1) {
          clause.push_back(constraint.terms[std::countr_zero(rest)].lit);
        }
        all.add(clause);
      }
    }
    return all;
  }
};

// Without a place in a proof.
inline SharedClauses clauses_of(const std::vector<Lemma>& lemmas) {
  SharedClauses all;
  for (const Lemma& lemma : lemmas) {
    const ClauseList clauses = lemma.clauses();
    for (std::size_t index = 0; index < clauses.size(); ++index) {
      all.add(clauses[index], Lemma::glue, nullptr);
    }
  }
  return all;
}

}  // namespace satfolio::cutting_planes
