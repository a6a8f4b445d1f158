// Runs an outside propagator beside unit propagation. Its explanations are needed only while they
// are reasons, so they go on a stack in the arena's scratch space and are never watched.
#pragma once

#include <vector>

#include "engines/cdcl/state/propagate.hpp"
#include "engines/propagator.hpp"

namespace satfolio::cdcl {

class Extension {
 public:
  static constexpr std::uint32_t scratch_words = 1 << 18;

  Extension(Core& core, Propagator& propagator);

  // Assigns what clauses and propagator imply together. It may make the core inconsistent.
  Conflict propagate();
  // The trail is about to change from `position` on.
  void retract_from(std::uint32_t position);
  // After work at the root, which may have renamed variables and dropped fixed ones.
  void start_over();

 private:
  struct Told {
    std::uint32_t position;
    Var var;
  };

  void tell();
  Conflict adopt(Literals consequence);
  ClauseRef store();

  Core& core_;
  Propagator& propagator_;
  std::vector<bool> observed_;  // By outer variable.
  std::vector<Told> told_;
  std::vector<bool> told_fixed_;  // By outer variable; these are never retracted.
  std::uint32_t next_position_ = 0;
  std::vector<ClauseRef> explanations_;
  ClauseList consequences_;
  std::vector<Lit> clause_;
};

}  // namespace satfolio::cdcl
