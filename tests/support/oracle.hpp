// Slow and plain references for the tests. They share no reasoning with the engines.
#pragma once

#include "tests/support/proof_checker.hpp"
#include "tests/support/solve.hpp"

namespace satfolio::test {

// Tries every assignment.
bool brute_force(const Formula& formula, Literals assumptions = {});

// Variable v has bit v of `number`.
Model numbered_model(std::uint64_t number, Var variables);

Formula without_clause(const Formula& formula, ClauseId dropped);

// Up to `most_variables` variables and mixed clause lengths, near the threshold.
Formula random_formula(std::uint64_t seed, Var most_variables);

// Random clauses around parity equations, bounded holes with pigeons, or a symmetry, or several of
// these. Some of the constraints are declared.
Formula planted_formula(std::uint64_t seed, Var most_variables);

// Circuits, cardinality constraints and noise, small enough to solve at once and rich enough for
// every simplification to find something.
Formula structured_formula(std::uint64_t seed);

}  // namespace satfolio::test
