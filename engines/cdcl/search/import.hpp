// Takes in the clauses of other engines.
#pragma once

#include "engines/cdcl/state/solver_state.hpp"

namespace satfolio::cdcl {

// Leaves out those that name a removed variable. Precondition: the trail is at the root.
void import_shared_clauses(SolverState& state, const SharedClauses& shared_clauses);

// As `Solver::learned_clauses`.
SharedClauses copy_learned_clauses(const SolverState& state);

}  // namespace satfolio::cdcl
