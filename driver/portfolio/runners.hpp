// The runners of a race, as its plans come and go. Where memory runs short, those with the smallest
// shares go. One of them starts anew only if nobody else is left.
#pragma once

#include <deque>

#include "driver/portfolio/exchange.hpp"
#include "driver/portfolio/planner.hpp"
#include "driver/portfolio/time_shares.hpp"

namespace satfolio {

// Not safe for several threads. A claimed runner belongs to its claimant, and is not read here.
class Runners {
 public:
  // `proof` is null if none is wanted.
  Runners(const Formula& formula, const Request& request, RaceProof* proof);

  // Runners that `plan` names again go on where they were, and the others rest.
  void follow(const Plan& plan);

  // nullptr if the next runner must wait for threads, or none is left to claim.
  Runner* claim();
  void release(Runner& runner, Ticks spent);
  // After a stop for memory, with all runners at rest. Returns whether the race can go on.
  bool make_room();

  const RaceHistory& history() const { return history_; }
  const std::deque<Runner>& runners() const { return runners_; }
  // After the race: what the runners have learned, if the request keeps that.
  std::vector<SharedClausesPtr> learned_clauses();

 private:
  ProofBuffer* proof_for(const PlanEntry& entry);
  std::size_t index_of(const PlanEntry& entry);
  double building_due(std::size_t index) const;
  void update(std::size_t index);
  std::uint64_t megabytes_to_build(std::size_t index) const;
  bool has_room(std::uint64_t megabytes);
  void shed(std::size_t index);
  bool shed_least_promising();
  bool any_is_running() const;
  void revive_best();

  double building_;                 // What building an engine is taken to cost.
  std::uint64_t engine_megabytes_;  // Likewise.
  std::uint64_t memory_limit_;
  bool recovers_;         // From a stop for memory.
  bool overran_ = false;  // There was one, so the estimate of an engine's size is too low.
  bool keeps_learned_;
  bool records_traces_;
  QueryLimits effort_;
  SettingsByEngine all_settings_;
  std::uint64_t seed_;
  RaceProof* proof_;
  EngineSource incremental_engines_;
  std::optional<Exchange> exchange_;
  std::deque<Runner> runners_;
  TimeShares time_shares_;  // In ticks of `cdcl`.
  std::vector<bool> built_;
  std::vector<std::size_t> revivable_;
  std::vector<std::size_t> revived_;
  unsigned workers_ = 1;
  unsigned busy_ = 0;  // Threads.
  RaceHistory history_;
};

}  // namespace satfolio
