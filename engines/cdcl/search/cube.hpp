// The part of the search that a race has given to this copy. Its literals are only decided first,
// so all that is learned follows from the formula, and a proof needs nothing special.
#pragma once

#include <vector>

#include "engines/cdcl/state/solver_state.hpp"
#include "engines/cube_report.hpp"

namespace satfolio::cdcl {

class Cube {
 public:
  explicit Cube(SolverState& state) : state_(state) {}

  // In outer names. Precondition: there is no decision.
  void assign(Literals literals);
  // Whether the next decision may be up to the cube.
  bool has_a_say() const { return report_.is_open() && state_.trail.level() <= literals_.size(); }
  // The first literal that is not true. It is no_lit if there is none, or if the cube closes.
  Lit next();
  // Closes it, since `lit` is false. Returns the clause that says so.
  std::vector<Lit> refute(Lit lit);
  // `var` is what the search would decide within the cube.
  void propose_split(Var var);

  const CubeReport& report() const { return report_; }

 private:
  void note_refuted();

  SolverState& state_;
  std::vector<Lit> literals_;
  CubeReport report_;
};

}  // namespace satfolio::cdcl
