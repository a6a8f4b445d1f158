// The program as branch and cut works on it, and presolving.
#pragma once

#include "common/encode/linear_program.hpp"

namespace satfolio::branch_and_cut {

__extension__ using Wide = __int128;

// Minimise `offset` plus the costs of the true variables. No cost is negative.
struct ZeroOne {
  // Costs that add up to more than max_total_weight lose their lowest bits.
  static ZeroOne of(const LinearProgram& program);

  Var size() const { return static_cast<Var>(costs.size()); }
  bool is_solution(const Model& values) const;
  Model in_program(const Model& values) const;
  Model from_program(const Model& solution) const;

  std::vector<Weight> costs;
  Weight offset = 0;
  unsigned lost_bits = 0;
  std::vector<LinearConstraint> rows;
  std::vector<Lit> names;  // By variable: its literal in the program.
  Model rest;              // The values of the program's other variables.
};

// What is left of `problem` where `fixed` holds, without the variables that are forced or need only
// one value. It keeps a cheapest solution, and is absent if it finds that there is none.
std::optional<ZeroOne> presolve(const ZeroOne& problem, Literals fixed, Ticks& ticks);

}  // namespace satfolio::branch_and_cut
