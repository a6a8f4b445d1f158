// When each simplification runs, and for how long. A technique gets a share of the ticks that
// search used since its last turn, so one that achieves nothing on a formula costs a bounded
// factor.
#pragma once

#include "engines/cdcl/search/intervals.hpp"
#include "engines/cdcl/state/solver_state.hpp"

namespace satfolio::cdcl {

// `run` and `run_to_completion` take and leave the trail at level 0, propagated.
class Simplifier {
 public:
  explicit Simplifier(SolverState& state);

  // `progress` is the share of the outputs that are refuted. While it keeps up, the search is
  // likely to end before simplifying would pay.
  bool due(Ticks search_ticks, double progress) const {
    // Simplifying costs tens of passes over the formula. Search gets a few first, which is all that
    // an easy formula needs.
    constexpr Ticks first_passes = 3;
    constexpr double longest_wait = 40;
    const std::uint64_t conflicts = state_.counters.conflicts;
    const Ticks passes = first_passes + static_cast<Ticks>(longest_wait * progress * progress);
    if (search_ticks < std::max<Ticks>(passes * state_.size(), state_.options.head_start)) {
      return matching_due_;
    }
    return preprocessing_due_ || matching_due_ ||
           (state_.options.inprocess &&
            ((probings_.due(conflicts) && probes()) || eliminations_.due(conflicts)));
  }
  // What a search learns of one half of a miter would hide that the other half is the same.
  void match_gates_first() { matching_due_ = state_.options.congruence && preprocessing_due_; }
  void run(Ticks search_ticks);
  // Repeats the techniques while they shrink the formula.
  void run_to_completion();

 private:
  void preprocess(Ticks ticks);
  void probing_round(Ticks ticks);
  void elimination_round(Ticks ticks);

  void merge_equivalences();
  bool is_significant(std::uint64_t equivalences) const;
  void congruence_turn();
  void vivification_turn(Ticks ticks);
  void sweeping_turn(Ticks ticks);
  void factoring_turn(Ticks ticks);
  void failed_literal_turn(Ticks ticks);
  // Cleans the formula for `technique`, and returns whether that should run.
  bool ready(Technique technique = Technique::none);
  bool probes() const;
  template <class Action>
  void with_index(Technique technique, Action action);

  SolverState& state_;
  bool preprocessing_due_;
  bool matching_due_ = false;
  Interval probings_;
  Interval eliminations_;
  Ticks search_ticks_at_probing_ = 0;
  Ticks search_ticks_at_elimination_ = 0;

  unsigned elimination_bound_ = 0;
  unsigned sweep_passes_ = 0;
  std::uint32_t probe_cursor_ = 0;
  Backoff congruence_;
  Backoff sweeping_;
  Backoff factoring_;
  Backoff irredundant_vivification_;
};

}  // namespace satfolio::cdcl
