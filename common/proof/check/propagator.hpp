// Unit propagation for the checker, core first (Heule, Hunt and Wetzler). The core and the rest
// have watch lists of their own.
#pragma once

#include <array>
#include <vector>

#include "common/proof/check/assignment.hpp"
#include "common/proof/check/clause_store.hpp"

namespace satfolio::check {

class Propagator {
 public:
  struct Origin {
    Ref reason;  // no_ref for an assumption.
    std::uint32_t position;
  };

  explicit Propagator(ClauseStore& store) : store_(store) {}

  void resize(Var variables);
  const Assignment& values() const { return values_; }
  const Origin& origin(Lit lit) const { return origins_[lit.var()]; }

  void assign(Lit lit, Ref reason) {
    origins_[lit.var()] = {reason, values_.size()};
    values_.assign(lit);
  }
  // The root is the start of the trail that follows without assumptions.
  std::uint32_t root() const { return root_; }
  void set_root() { root_ = values_.size(); }
  // Precondition: the trail had this size when the core had nothing more to give. The other clauses
  // start again from the root.
  void undo_to(std::uint32_t size);
  // These return a clause that has become false, or no_ref.
  Ref propagate_core();
  Ref propagate();

  // Makes a clause live. Its first two literals are then not false at the root if any are, or else
  // false since as late as possible.
  void attach(Ref ref);
  void detach(Ref ref);
  // From now on only the last live clause is detached, so a watch shows whether its clause lives.
  void start_going_backwards();

  // Moves a clause to the core, and returns the place on the trail of its second last false
  // literal: the trail must be undone to there or before, unless that is within the root.
  std::uint32_t promote(Ref ref);

 private:
  struct Watch {
    Lit blocker;  // Another literal of the clause.
    Ref ref;
  };
  using WatchList = std::vector<Watch>;

  void watch(Ref ref, std::uint32_t horizon);
  void drop_dead_watches();
  Ref visit(bool core, Lit falsified);

  ClauseStore& store_;
  Assignment values_;
  std::vector<Origin> origins_;
  std::array<std::vector<WatchList>, 2> watches_;  // The rest's and the core's, by literal.
  std::array<std::uint32_t, 2> heads_{};           // How far each has followed the trail.
  std::uint32_t root_ = 0;
  WatchList unblocked_;
  bool backwards_ = false;
  Ref live_end_ = no_ref;
  std::size_t live_ = 0;
  std::size_t dead_ = 0;  // Clauses that may still have watches.
};

}  // namespace satfolio::check
