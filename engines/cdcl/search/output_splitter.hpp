// A miter or an unrolled circuit asks whether one of its outputs can be true. Refuting the outputs
// one by one, in their order, lets each refutation build on the one before.
#pragma once

#include <vector>

#include "engines/cdcl/state/solver_state.hpp"
#include "engines/gates/matcher.hpp"

namespace satfolio::cdcl {

class OutputSplitter {
 public:
  OutputSplitter(SolverState& state, const Formula& input);

  // Looks for a disjunction that is far longer than any other, and freezes its variables. It may be
  // a clause or a tree of OR gates. Precondition: the root level is propagated, and not yet
  // cleaned.
  void find();
  // The first output that is not false at the root; no_lit if there is none, or it is true there.
  // It gives up for good when many outputs are left and one of them proves hard.
  Lit next();
  // The share of the outputs before that one.
  double progress() const {
    return outputs_.empty() ? 0
                            : static_cast<double>(refuted_) / static_cast<double>(outputs_.size());
  }

  // Whether one disjunction is far longer than any other.
  bool stands_out() const;

 private:
  void give_up();
  void consider(Literals disjunction);
  bool add_disjuncts(Lit output, gates::Matcher& matcher, std::vector<Lit>& disjuncts);
  std::vector<Lit> leaves_of(Lit root, gates::Matcher& matcher, std::vector<bool>& reached);

  SolverState& state_;
  std::vector<Lit> outputs_;   // In outer names.
  std::size_t runner_up_ = 0;  // The length of the second longest disjunction.
  std::size_t refuted_ = 0;
  std::uint64_t conflicts_at_refutation_ = 0;
  std::vector<OuterVar> frozen_;  // Those that were not frozen anyway.
};

}  // namespace satfolio::cdcl
