// What a proof gets of a tree. A bound of the relaxation is a sum of rows, which beside the bound
// on the cost propagates as the reduced costs do. So the clause against each closed branch follows
// by unit propagation.
#pragma once

#include "engines/optimise/branch_and_cut/goal.hpp"
#include "engines/optimise/branch_and_cut/linear_relaxation.hpp"

namespace satfolio::branch_and_cut {

class TreeProof {
 public:
  // Precondition: `problem` has a proof.
  TreeProof(const ZeroOne& problem, const Goal& goal)
      : problem_(problem), goal_(goal), writer_(*problem.proof, problem.names) {}

  PbWriter& writer() { return writer_; }

  // It has fixed variables, or refuted the node. It is written only if a conclusion follows.
  void note(const CostBound& bound) { noted_.push_back({bound.scale, bound.rows}); }
  void forget_bounds() { noted_.clear(); }
  // These two conclude from the bounds that were noted.
  void fix(Literals trail, bool is_refuted);
  ProofId close(Literals path);

 private:
  struct Noted {
    Wide scale;
    std::vector<std::pair<ProofId, Wide>> rows;
  };

  std::vector<ProofId> write_bounds();
  ProofId bound_on_cost();

  const ZeroOne& problem_;
  const Goal& goal_;
  PbWriter writer_;
  std::vector<Noted> noted_;
  ProofId given_bound_ = 0;
  ProofId rounded_bound_ = 0;
  std::size_t units_ = 0;  // Of the trail, that the proof has.
};

}  // namespace satfolio::branch_and_cut
