// Decides only what the assignment so far calls for. In plans and routes nearly every variable
// keeps a default value, such as "no agent is here", and deciding those first hides which choices
// matter.
//
// A *demand* is a clause of three or more literals, of which two or more go against the defaults.
// It is *open* if the defaults would falsify it. Of the open demands, the one with the most active
// variable is met first. This is the justification frontier of circuit testing, and Rintanen's
// heuristic for planning, on plain clauses.
#pragma once

#include <optional>
#include <vector>

#include "common/base/occurrences.hpp"
#include "engines/cdcl/search/brancher.hpp"
#include "engines/cdcl/search/intervals.hpp"
#include "engines/cdcl/search/phases.hpp"

namespace satfolio::cdcl {

class Agenda {
 public:
  explicit Agenda(SolverState& state) : state_(state) {}

  bool is_in_use() const { return occurrences_.has_value(); }
  // After work at the root. It starts if that work has left a formula that suits it.
  void renew(double decisions_per_conflict);
  // The trail changes from `position` on.
  void note_backtrack(std::uint32_t position) {
    for (; !frames_.empty() && frames_.back().seen > position; frames_.pop_back()) {
      open_.resize(frames_.back().begin);
    }
  }
  // Precondition: it is in use, and a variable is free.
  Lit next(Brancher& brancher, const Phases& phases);

 private:
  // The demands that were open at one decision.
  struct Frame {
    std::size_t begin;   // In `open_`.
    std::uint32_t seen;  // Of the trail.
  };

  bool is_default(Lit lit) const { return defaults_[lit.var()] == lit; }
  bool is_open(ClauseId demand) const;
  void choose_defaults();
  bool collect_demands();
  void push_frame();
  bool pays() const;
  Lit way_to_meet(ClauseId demand, const Brancher& brancher, const Phases& phases) const;

  SolverState& state_;
  std::vector<Lit> defaults_;
  Formula demands_;
  std::optional<Occurrences> occurrences_;
  std::vector<ClauseId> open_;  // First those without a default literal, then the frames.
  std::size_t unconditional_ = 0;
  std::vector<Frame> frames_;
  Backoff trials_;
  Ticks own_ticks_ = 0;
  Ticks started_at_ = 0;
  std::uint64_t assignments_ = 0;
  std::uint64_t exceptions_ = 0;  // Those that went against the defaults.
  bool has_failed_ = false;
};

}  // namespace satfolio::cdcl
