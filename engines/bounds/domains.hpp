// The lower bound of each view, and the trail of their changes. Propagation moves a bound in one
// step, however many literals of the formula that makes true.
#pragma once

#include <span>
#include <vector>

#include "common/base/budget.hpp"
#include "engines/bounds/program.hpp"

namespace satfolio::bounds {

using Level = std::uint32_t;
using Position = std::uint32_t;  // On the trail.
using ClauseNumber = std::uint32_t;

struct Cause {
  enum class Kind : std::uint8_t { decision, clause, link, failed_guard };

  Kind kind = Kind::decision;
  std::uint32_t number = 0;  // Of the clause or the link.
  std::int32_t premise = 0;  // For a failed guard: the clause of the link that was false.
};

struct Change {
  Bound bound;
  std::int32_t old_value;
  Position previous;  // The change that gave the view that value.
  Level level;
  Cause cause;
};

struct StoredClause {
  std::uint32_t start;
  std::uint32_t size;
  std::uint32_t glue;  // 0 unless it is learned.
  std::uint32_t last_use;
};

// Position 0 stands for the least values of all views.
class Domains {
 public:
  explicit Domains(const Program& program);

  std::int32_t lower(View view) const { return lower_[view]; }
  bool holds(Bound bound) const { return lower_[bound.view] >= bound.value; }
  bool is_fixed(View view) const { return lower_[view] + lower_[view ^ 1] == 0; }

  Level level() const { return static_cast<Level>(level_starts_.size()); }
  Position start_of(Level level) const { return level_starts_[level - 1]; }
  const std::vector<Change>& trail() const { return trail_; }
  // The change that made `bound` true.
  Position position_of(Bound bound) const {
    Position position = latest_[bound.view];
    while (position != 0 && trail_[position].old_value >= bound.value) {
      position = trail_[position].previous;
    }
    return position;
  }

  // Calls `visit(Bound)` for true bounds that imply the weaker bound `value` of a change.
  template <class Visit>
  void explain(Position position, std::int32_t value, Visit visit) const;

  // Precondition: `bound` is neither true nor false.
  void raise(Bound bound, Cause cause) {
    trail_.push_back({bound, lower_[bound.view], latest_[bound.view], level(), cause});
    lower_[bound.view] = bound.value;
    latest_[bound.view] = static_cast<Position>(trail_.size() - 1);
  }
  void decide(Bound bound) {
    level_starts_.push_back(static_cast<Position>(trail_.size()));
    raise(bound, {});
  }
  template <class Undone>
  void backtrack(Level target, Undone undone);

  // Returns false at a conflict.
  bool propagate();
  // True bounds that cannot all hold.
  std::span<const Bound> conflict() const { return conflict_; }

  // It watches the first two bounds.
  ClauseNumber add_clause(std::span<const Bound> clause, std::uint32_t glue);
  std::span<const Bound> bounds_of(const StoredClause& clause) const {
    return std::span(bounds_).subspan(clause.start, clause.size);
  }
  std::vector<StoredClause>& clauses() { return clauses_; }
  // At the root: drops the clauses whose size is 0.
  void collect();

  Ticks ticks = 0;
  std::uint64_t propagations = 0;

 private:
  struct Watch {
    Bound blocker;
    ClauseNumber clause;
  };

  void watch(Bound bound, Watch entry);
  bool follow(std::uint32_t number);
  bool visit_watches(Bound passed);

  const Encoding& encoding_;
  std::vector<std::int32_t> lower_;  // By view.
  std::vector<Position> latest_;     // Likewise.
  std::vector<Change> trail_;
  std::vector<Position> level_starts_;
  Position propagated_ = 1;
  // By the view that wakes them. Each link is here in both directions, and again for its guard.
  std::vector<Link> links_;
  std::vector<std::uint32_t> link_starts_;
  std::vector<Bound> bounds_;
  std::vector<StoredClause> clauses_;
  std::vector<std::vector<Watch>> watches_;  // By the place of the bound that falsifies theirs.
  std::vector<std::uint64_t> watched_;       // A bit for each such list that may not be empty.
  std::vector<Bound> conflict_;
};

template <class Visit>
void Domains::explain(Position position, std::int32_t value, Visit visit) const {
  const Change& change = trail_[position];
  if (change.cause.kind == Cause::Kind::clause) {
    for (const Bound bound : bounds_of(clauses_[change.cause.number])) {
      if (bound.view != change.bound.view) {
        visit(~bound);
      }
    }
    return;
  }
  const Link& link = links_[change.cause.number];
  if (change.cause.kind == Cause::Kind::link) {
    visit(link.guard);
    visit(Bound{link.from, std::max(link.first, value - link.offset)});
  } else {
    visit(Bound{link.from, change.cause.premise});
    visit(~Bound{link.to, change.cause.premise + link.offset});
  }
}

template <class Undone>
void Domains::backtrack(Level target, Undone undone) {
  if (target >= level()) {
    return;
  }
  propagated_ = level_starts_[target];
  for (; trail_.size() > propagated_; trail_.pop_back()) {
    const Change& change = trail_.back();
    undone(change.bound);
    lower_[change.bound.view] = change.old_value;
    latest_[change.bound.view] = change.previous;
  }
  level_starts_.resize(target);
}

}  // namespace satfolio::bounds
