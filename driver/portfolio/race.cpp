// Slices, and new plans between them.
#include "driver/portfolio/race.hpp"

namespace satfolio {

Race::Race(Planner& planner, Runners& all_runners, StopFlag& stop, RaceHooks hooks)
    : planner_(planner),
      runner_set_(all_runners),
      stop_(stop),
      hooks_(std::move(hooks)),
      next_plan_at_(planner.due_at()),
      workers_(stop) {
  all_runners.follow(planner.plan());
}

const Runner* Race::run(bool lockstep) {
  // A small formula is often over before a thread could start.
  constexpr std::size_t small_formula = 50'000;
  if (planner_.constraints()->formula().literal_count() < small_formula) {
    run_round(1);
  }
  do {
    if (lockstep) {
      while (!stop_.raised() && run_round(max_threads)) {
      }
    } else {
      workers_.run(threads(), [this](WorkerPool::Lock& lock) { return take_turn(lock); });
    }
  } while (recovers_from_stop());
  return winner_;
}

// Memory can pass the limit within one slice, before the schedule has had a look.
bool Race::recovers_from_stop() {
  if (winner_ != nullptr || stop_.reason() != StopReason::memory || !runner_set_.make_room()) {
    return false;
  }
  planning_ = false;
  next_plan_at_ = planner_.due_at();
  stop_.clear_if(StopReason::memory);
  return true;
}

std::size_t Race::threads() const {
  return std::min<std::size_t>(planner_.plan().workers, planner_.plan().entries.size());
}

bool Race::take_turn(WorkerPool::Lock& lock) {
  if (plan_is_due()) {
    replan(lock);
    workers_.hire(threads());
    return true;
  }
  Runner* const runner = runner_set_.claim();
  if (runner != nullptr) {
    lock.unlock();
    const Ticks spent = runner->run_slice(planner_.constraints(), stop_);
    lock.lock();
    release(*runner, spent);
  }
  return runner != nullptr;
}

// Returns whether any runner was left.
bool Race::run_round(unsigned most_runners) {
  if (plan_is_due()) {
    WorkerPool::Lock lock = workers_.lock();
    replan(lock);
  }
  std::deque<std::pair<Runner*, Ticks>> round;
  std::vector<std::function<void()>> slices;
  while (Runner* runner = round.size() < most_runners ? runner_set_.claim() : nullptr) {
    slices.emplace_back([this, runner, &spent = round.emplace_back(runner, 0).second] {
      spent = runner->run_slice(planner_.constraints(), stop_);
    });
  }
  workers_.run_together(slices);
  for (const auto& [runner, spent] : round) {
    release(*runner, spent);
  }
  return !round.empty();
}

bool Race::plan_is_due() const {
  const RaceHistory& history = runner_set_.history();
  if (history.refuter) {
    return !planning_ && !planner_.plan().justifies;
  }
  return next_plan_at_ != unlimited_ticks &&
         (history.spent >= next_plan_at_ ||
          history.probes.size() + history.reports > news_in_plan_);
}

// The other threads go on under the old plan meanwhile.
void Race::replan(WorkerPool::Lock& lock) {
  next_plan_at_ = unlimited_ticks;
  planning_ = true;
  const RaceHistory history = runner_set_.history();
  news_in_plan_ = history.probes.size() + history.reports;
  lock.unlock();
  try {
    planner_.advance(history);
  } catch (const Interrupted&) {
    lock.lock();
    return;
  }
  lock.lock();
  planning_ = false;
  next_plan_at_ = planner_.due_at();
  runner_set_.follow(planner_.plan());
  if (hooks_.on_new_plan) {
    hooks_.on_new_plan(planner_.plan());
  }
}

void Race::release(Runner& runner, Ticks spent) {
  runner_set_.release(runner, spent);
  if (runner.answered() && winner_ == nullptr) {
    winner_ = &runner;
    stop_.raise(StopReason::answered);
  } else if (hooks_.after_slice && runner.engine) {
    hooks_.after_slice(runner);
  }
}

}  // namespace satfolio
