// Finds groups of soft literals of which at most one can hold. One such group of n is worth n - 1
// cores (Ignatiev, Morgado and Marques-Silva).
#pragma once

#include "engines/optimise/reformulation.hpp"

namespace satfolio::optimise {

// By unit propagation on `formula`, within `budget`. Returns how many groups it paid for.
std::uint64_t pay_for_exclusions(const Formula& formula, Reformulation& objective, Budget& budget);

}  // namespace satfolio::optimise
