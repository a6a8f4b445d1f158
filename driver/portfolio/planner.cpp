// The order of the stages, and when each is due.
#include "driver/portfolio/planner.hpp"

#include "features/structure.hpp"

namespace satfolio {

Planner::Planner(const Formula& formula, Request request, const StopFlag& stop)
    : formula_(formula), request_(std::move(request)), stop_(stop) {
  if (!request_.engines.empty()) {
    plan_ = forced_plan(request_);
    return;
  }
  features_ = measure(formula, stop);
  plan_ = automatic_plan(*features_, request_);
  schedule(structure_cost(*features_));
}

const Features& Planner::features() {
  if (!features_) {
    features_ = measure(formula_, StopFlag());
  }
  return *features_;
}

// Nobody notices a hundredth of a second, so until measuring has cost that much it only waits for
// the search to use as much. Beyond that it stays below 2% of the search.
void Planner::schedule(Ticks cost) {
  constexpr Ticks unnoticed = 1'500'000;
  constexpr Ticks search_per_tick = 70;
  constexpr Ticks head_start = 100'000;
  measuring_ticks_ += cost;
  due_at_ = head_start + measuring_ticks_ * (measuring_ticks_ <= unnoticed ? 1 : search_per_tick);
}

void Planner::advance() {
  features();
  Features& features = features_.value();
  if (features.stage == Stage::linear) {
    features.add(Stage::structure, measure_structure(formula_, features, stop_));
    schedule(symmetry_cost(features));
  } else {
    features.add(Stage::probes, measure_symmetry(formula_, features, stop_));
    due_at_ = unlimited_ticks;
  }
  plan_ = automatic_plan(features, request_);
}

}  // namespace satfolio
