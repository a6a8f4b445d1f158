// The worker threads.
#include "driver/portfolio/race.hpp"

namespace satfolio {

Race::Race(Planner& planner, Schedule& schedule, StopFlag& stop, RaceHooks hooks)
    : planner_(planner),
      schedule_(schedule),
      stop_(stop),
      hooks_(std::move(hooks)),
      next_plan_at_(planner.due_at()) {
  schedule.follow(planner.plan());
}

const Runner* Race::run(bool lockstep) {
  // A small formula is often over before a thread could start.
  constexpr std::size_t small_formula = 50'000;
  if (planner_.constraints()->formula().literal_count() < small_formula) {
    run_round(1);
  }
  if (lockstep) {
    while (!stop_.raised() && run_round(max_threads)) {
    }
  } else {
    guarded([this] {
      const Lock lock(mutex_);
      hire_helpers();
    });
    work();
    // Work ends only once no one can plan, and so hire, any more.
    helpers_.clear();
  }
  if (failure_) {
    std::rethrow_exception(failure_);
  }
  return winner_;
}

// An error on any thread ends the race, and reaches the caller of `run`.
template <class Task>
void Race::guarded(Task task) {
  try {
    task();
  } catch (...) {
    const Lock lock(mutex_);
    failure_ = failure_ ? failure_ : std::current_exception();
    stop_.raise(StopReason::answered);
  }
  changed_.notify_all();
}

void Race::hire_helpers() {
  const Plan& plan = planner_.plan();
  while (!stop_.raised() &&
         helpers_.size() + 1 < std::min<std::size_t>(plan.workers, plan.entries.size())) {
    helpers_.emplace_back([this] { work(); });
  }
}

// A worker waits only while another is at work, which wakes it after each slice.
void Race::work() {
  guarded([this] {
    Lock lock(mutex_);
    while (!stop_.raised()) {
      if (plan_is_due()) {
        replan(lock);
        hire_helpers();
        changed_.notify_all();
      } else if (Runner* runner = schedule_.claim()) {
        lock.unlock();
        const Ticks spent = runner->run_slice(planner_.constraints(), stop_);
        lock.lock();
        release(*runner, spent);
        changed_.notify_all();
      } else if (schedule_.busy() != 0 || planning_) {
        changed_.wait(lock);
      } else {
        break;
      }
    }
  });
}

// Returns whether any runner was left.
bool Race::run_round(unsigned most_runners) {
  Lock lock(mutex_);
  if (plan_is_due()) {
    replan(lock);
  }
  std::vector<std::pair<Runner*, Ticks>> round;
  while (Runner* runner = round.size() < most_runners ? schedule_.claim() : nullptr) {
    round.emplace_back(runner, 0);
  }
  lock.unlock();
  {
    std::vector<std::jthread> helpers;
    for (auto& turn : round) {
      const auto slice = [this, &turn] {
        guarded([&] { turn.second = turn.first->run_slice(planner_.constraints(), stop_); });
      };
      if (&turn == &round.back()) {
        slice();
      } else {
        helpers.emplace_back(slice);
      }
    }
  }
  for (const auto& [runner, spent] : round) {
    release(*runner, spent);
  }
  return !round.empty();
}

bool Race::plan_is_due() const {
  const Tried& tried = schedule_.tried();
  if (tried.refuter) {
    return !planning_ && !planner_.plan().justifies;
  }
  return next_plan_at_ != unlimited_ticks &&
         (tried.spent >= next_plan_at_ || tried.probes.size() > probes_in_plan_);
}

// The other workers go on under the old plan meanwhile.
void Race::replan(Lock& lock) {
  next_plan_at_ = unlimited_ticks;
  planning_ = true;
  const Tried tried = schedule_.tried();
  probes_in_plan_ = tried.probes.size();
  lock.unlock();
  try {
    planner_.advance(tried);
  } catch (const Interrupted&) {
    lock.lock();
    return;
  }
  lock.lock();
  planning_ = false;
  next_plan_at_ = planner_.due_at();
  schedule_.follow(planner_.plan());
  if (hooks_.on_new_plan) {
    hooks_.on_new_plan(planner_.plan());
  }
}

void Race::release(Runner& runner, Ticks spent) {
  schedule_.release(runner, spent);
  if (runner.answered() && winner_ == nullptr) {
    winner_ = &runner;
    stop_.raise(StopReason::answered);
  } else if (hooks_.after_slice && runner.engine) {
    hooks_.after_slice(runner);
  }
}

}  // namespace satfolio
