// Shows the search to an observer. It only reads the solver's state, outside the hot loops.
#pragma once

#include "engines/cdcl/search/brancher.hpp"
#include "engines/cdcl/search/derivation_log.hpp"
#include "engines/cdcl/state/propagate.hpp"
#include "engines/observer.hpp"

namespace satfolio::cdcl {

class ObserverAdapter {
 public:
  ObserverAdapter(SolverState& state, Observer& observer)
      : state_(state), observer_(observer), log_(state) {}

  void propagated(const Conflict& conflict);
  // Before the backjump, while the reasons are still on the trail.
  void analysed(const Conflict& conflict, Literals learned);
  void backtracked(Level level);
  // Before and after work at level 0.
  void simplifying();
  void simplified();
  void got_lucky();
  void followed_agenda() {
    observer_.give_reason(
        "most variables can keep a usual value, so it first satisfies the clauses that those "
        "values would not");
  }
  // The observer's choice in inner names, or no_lit.
  Lit dictated();
  void rank(const Brancher& brancher, Heuristic heuristic);
  void pursued(Lit output) { observer_.pursue(outer(output)); }
  void decided(Lit lit);

 private:
  Lit outer(Lit lit) const { return untyped(state_.variables.outer(lit)); }
  std::vector<Lit> outer(Literals clause) const;
  std::vector<Lit> reason_of(Lit lit) const;

  SolverState& state_;
  Observer& observer_;
  DerivationLog log_;
  std::uint32_t shown_ = 0;  // Of the trail.
  Counters before_;          // At the last simplification.
};

}  // namespace satfolio::cdcl
