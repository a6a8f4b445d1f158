// Runs the engines of a plan in slices, on one thread or several, until one answers.
#pragma once

#include "driver/portfolio/planner.hpp"
#include "driver/portfolio/runners.hpp"
#include "driver/portfolio/worker_pool.hpp"

namespace satfolio {

// Never called twice at once.
struct RaceHooks {
  std::function<void(const Runner&)> after_slice{};  // The runner is at rest.
  std::function<void(const Plan&)> on_new_plan{};
};

class Race {
 public:
  Race(Planner& planner, Runners& all_runners, StopFlag& stop, RaceHooks hooks);

  // Returns the winner, or nullptr if all gave up or the stop flag was raised. The first answer
  // cancels the others by raising the flag. In lockstep, slices start together and run to their
  // end, so nothing depends on timing.
  const Runner* run(bool lockstep);

 private:
  bool recovers_from_stop();
  bool run_round(unsigned most_runners);
  bool take_turn(WorkerPool::Lock& lock);
  std::size_t threads() const;
  bool plan_is_due() const;
  void replan(WorkerPool::Lock& lock);
  void release(Runner& runner, Ticks spent);

  Planner& planner_;
  Runners& runner_set_;
  StopFlag& stop_;
  RaceHooks hooks_;

  Ticks next_plan_at_;
  std::size_t news_in_plan_ = 0;  // Probes, and reports of scouts.
  bool planning_ = false;
  const Runner* winner_ = nullptr;
  WorkerPool workers_;
};

}  // namespace satfolio
