// Measures a formula in stages, and plans anew after each. A stage is due only once the search has
// run long enough to justify its cost, so an easy formula pays for none.
#pragma once

#include <optional>

#include "driver/portfolio/plan.hpp"

namespace satfolio {

// One thread at a time may call it. Measuring throws Interrupted if `stop` is raised meanwhile.
class Planner {
 public:
  Planner(const Formula& formula, Request request, const StopFlag& stop);

  const Plan& plan() const { return plan_; }
  // The stages so far. The first is measured on demand if the plan did not need it.
  const Features& features();

  bool is_final() const { return due_at_ == unlimited_ticks; }
  // The ticks of search after which `advance` is worth calling.
  Ticks due_at() const { return due_at_; }
  void advance();

 private:
  void schedule(Ticks cost);

  const Formula& formula_;
  Request request_;
  const StopFlag& stop_;
  std::optional<Features> features_;
  Plan plan_;
  Ticks due_at_ = unlimited_ticks;
  Ticks measuring_ticks_ = 0;
};

}  // namespace satfolio
