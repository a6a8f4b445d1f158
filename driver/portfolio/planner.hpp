// Measures a formula in stages, and plans anew as the race goes on. A stage is due only once the
// search has run long enough to justify its cost, so an easy formula pays for none.
#pragma once

#include <optional>

#include "common/constraints/constraints.hpp"
#include "driver/portfolio/plan.hpp"

namespace satfolio {

// The ticks of search after which measuring may have cost `measuring` ticks in all.
Ticks measuring_due_at(Ticks measuring, bool looks_random);

// When the next plan is due, unless there is news before.
Ticks next_plan_at(const RaceHistory& history);

// One thread at a time may call it. Measuring throws Interrupted if `stop` is raised meanwhile.
class Planner {
 public:
  Planner(const Formula& formula, Request request, const StopFlag& stop);

  const std::shared_ptr<Constraints>& constraints() const { return constraints_; }
  const Plan& plan() const { return plan_; }
  // The stages so far. The first is measured on demand if the plan did not need it.
  const Features& features();

  void prove_in(ProofFormat format);

  // The ticks of search after which `advance` is worth calling.
  Ticks due_at() const { return due_at_; }
  void advance(const RaceHistory& history);
  // The last plan, once `refuter` has refuted the formula without the proof that is due.
  void justify(const PlanEntry& refuter);
  // Measures every stage and runs the probes at once, and plans from what they show.
  void measure_all();

 private:
  const selector::Selector& model() const;
  bool keeps_opening(const RaceHistory& history) const;
  void measure_next_stage();
  void choose(const RaceHistory& history);
  void list_entrants();

  const Formula& formula_;
  std::shared_ptr<Constraints> constraints_;
  Request request_;
  const StopFlag& stop_;
  std::optional<Features> features_;
  Plan plan_;
  bool is_opening_ = false;
  NamedValues likened_;  // The features that `similarity_` is for.
  selector::Similarity similarity_;
  selector::Forecast forecast_{};
  std::vector<selector::Entrant> entrants_;
  ProofFormat proof_format_ = ProofFormat::drat;
  Ticks due_at_ = unlimited_ticks;
  Ticks measuring_ticks_ = 0;  // Up to and with the next stage.
};

}  // namespace satfolio
