// Making a problem smaller before its relaxation is solved.
#pragma once

#include "engines/optimise/branch_and_cut/zero_one.hpp"

namespace satfolio::branch_and_cut {

struct Presolver {
  // What is left of `problem` where `fixed` holds, without the variables that are forced or need
  // only one value. It keeps a cheapest solution, and is absent if it finds that there is none.
  // With a proof it keeps all solutions, since its steps only derive what follows.
  std::optional<ZeroOne> run(const ZeroOne& problem, Literals fixed, Ticks& ticks);

  bool probes = true;
  bool uses_dominance = true;
  std::uint64_t probed_units = 0;
  std::uint64_t dominated_columns = 0;
  std::uint64_t dominated_rows = 0;
};

}  // namespace satfolio::branch_and_cut
