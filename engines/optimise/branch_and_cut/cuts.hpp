// Inequalities that every solution satisfies, and the relaxation's values do not. All are derived
// in integers, at level 0.
#pragma once

#include "engines/optimise/branch_and_cut/linear_relaxation.hpp"

namespace satfolio::branch_and_cut {

struct Cut {
  LinearConstraint constraint;
  // Valid until the relaxation changes. Few cuts are chosen, so only those are proved.
  std::function<ProofId(PbWriter&)> prove;
};

using Cuts = std::vector<Cut>;

// Mixed-integer rounding (Nemhauser and Wolsey; Marchand and Wolsey) of single rows, which gives
// covers, and of the rows of the simplex tableau, which gives Gomory's cuts. Those have at most
// `longest` terms.
Ticks find_rounding_cuts(LinearRelaxation& relaxation, const Propagation& propagation,
                         std::size_t longest, Cuts& cuts);

// At most one of some literals, which propagation shows to exclude each other. A literal that fails
// by itself becomes a cut too.
Ticks find_clique_cuts(const LinearRelaxation& relaxation, Propagation& propagation, Cuts& cuts);

// How far the values lie outside of `cut`.
double depth_of(const LinearConstraint& cut, const LinearRelaxation& relaxation);

// Keeps the deepest ones that are not nearly parallel.
Ticks select_cuts(const LinearRelaxation& relaxation, Cuts& cuts);

}  // namespace satfolio::branch_and_cut
