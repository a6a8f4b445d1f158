// The board of a race for a formula: its runners as plans come and go, and their exchange.
#pragma once

#include <deque>

#include "driver/portfolio/exchange.hpp"
#include "driver/portfolio/planner.hpp"
#include "driver/race/race.hpp"

namespace satfolio {

// Never called twice at once.
struct RaceHooks {
  std::function<void(const Runner&)> after_slice{};  // The runner is at rest.
  std::function<void(const Plan&)> on_new_plan{};
};

// The time that building an engine is taken to cost.
double building_time(std::uint64_t literals);

class Runners : private Board {
 public:
  // `proof` is null if none is wanted.
  Runners(Planner& planner, const Request& request, RaceProof* proof, RaceHooks hooks);

  // Returns the winner, or null.
  const Runner* race(StopFlag& stop);

  const std::deque<Runner>& runners() const { return runners_; }
  // After the race: what the runners have learned, if the request keeps that.
  std::vector<SharedClausesPtr> learned_clauses();

 private:
  void deliver(Worker& worker) override;
  void collect(Worker& worker, double time) override;
  bool replan(WorkerPool::Lock& lock) override;

  // Runners that the plan names again go on where they were, and the others rest.
  void follow_plan();
  void rest_those_without_proof();
  Runner& runner_for(const PlanEntry& entry);
  ProofBuffer* proof_for(const Runner& runner);
  Terms terms_of(const PlanEntry& entry) const;
  bool plan_is_due() const;

  Planner& planner_;
  const Formula& formula_;
  const Request& request_;
  RaceProof* proof_;
  RaceHooks hooks_;
  std::optional<Exchange> exchange_;
  std::deque<Runner> runners_;
  Roster roster_;
  RaceHistory history_;
  std::optional<PlanEntry> refuter_;  // It has refuted the formula without the proof that is due.
  bool is_planning_ = false;
  std::size_t news_in_plan_ = 0;
};

}  // namespace satfolio
