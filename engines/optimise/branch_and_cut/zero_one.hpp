// The program as branch and cut works on it.
#pragma once

#include "common/base/clause_list.hpp"
#include "common/encode/linear_program.hpp"

namespace satfolio::branch_and_cut {

// Minimise `offset` plus the costs of the true variables. No cost is negative.
struct ZeroOne {
  static ZeroOne of(const LinearProgram& program, PbLog* proof);

  Var size() const { return static_cast<Var>(costs.size()); }
  bool is_solution(const Model& values) const;
  Model in_program(const Model& values) const;
  Model from_program(const Model& solution) const;
  // What is left of these clauses of the program.
  std::vector<LinearConstraint> rows_for(const ClauseList& clauses) const;

  PbLog* proof = nullptr;  // It has the rows, and what is fixed.
  std::vector<Weight> costs;
  Weight offset = 0;
  // What a cost of 1 is in the program: the common factor of its costs, or more if they would add
  // up
  // to more than max_total_weight. Then they are rounded down.
  Integer unit = 1;
  bool has_exact_costs = true;
  std::vector<LinearConstraint> rows;
  std::vector<Lit> names;  // By variable: its literal in the program.
  Model rest;              // The values of the program's other variables.
};

}  // namespace satfolio::branch_and_cut
