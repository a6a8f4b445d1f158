// Stride scheduling of engines over worker threads.
#include "driver/portfolio/race.hpp"

#include <algorithm>
#include <thread>

#include "driver/portfolio/limits.hpp"
#include "engines/registry.hpp"

namespace satfolio {
namespace {

// Slices start short, so that each engine soon gets a look, and grow until switching costs nothing.
constexpr Ticks shortest_slice = 50'000;
constexpr Ticks longest_slice = 4'000'000;

}  // namespace

Runner* Race::run(unsigned workers, bool lockstep) {
  // A tiny formula is over before a thread could start.
  if (formula_.literal_count() < shortest_slice) {
    run_round(1);
  }
  if (lockstep) {
    const auto unfinished = [](const Runner& runner) {
      return runner.outcome.status == Status::unfinished;
    };
    while (!stop_.raised() && std::any_of(runners_.begin(), runners_.end(), unfinished)) {
      run_round(workers);
    }
  } else {
    std::vector<std::jthread> helpers;
    for (unsigned worker = 1; worker < workers && !stop_.raised(); ++worker) {
      guarded([&] { helpers.emplace_back([this] { work(); }); });
    }
    work();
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
    const std::lock_guard lock(mutex_);
    failure_ = failure_ ? failure_ : std::current_exception();
    stop_.raise(StopReason::answered);
  }
}

void Race::work() {
  guarded([this] {
    while (Runner* runner = claim()) {
      run_slice(*runner);
      release(*runner);
    }
  });
}

void Race::run_round(unsigned workers) {
  std::vector<Runner*> round;
  while (Runner* runner = round.size() < workers ? claim() : nullptr) {
    round.push_back(runner);
  }
  {
    std::vector<std::jthread> helpers;
    for (Runner* runner : round) {
      const auto slice = [this, runner] { guarded([&] { run_slice(*runner); }); };
      if (runner == round.back()) {
        slice();
      } else {
        helpers.emplace_back(slice);
      }
    }
  }
  for (Runner* runner : round) {
    release(*runner);
  }
}

// Building an engine is charged in advance, so one with a small share starts only after the others
// have had time for an easy formula.
Runner* Race::claim() {
  const std::lock_guard lock(mutex_);
  const auto lag = [this](const Runner& runner) {
    return static_cast<double>(runner.ticks + formula_.literal_count() + shortest_slice) /
           runner.entry.share;
  };
  Runner* next = nullptr;
  for (Runner& runner : runners_) {
    if (!runner.running && runner.outcome.status == Status::unfinished &&
        (next == nullptr || lag(runner) < lag(*next))) {
      next = &runner;
    }
  }
  if (next == nullptr || stop_.raised()) {
    return nullptr;
  }
  next->running = true;
  return next;
}

void Race::run_slice(Runner& runner) {
  const Stopwatch clock;
  Budget budget(std::clamp(runner.ticks / 4, shortest_slice, longest_slice) * runner.entry.threads,
                stop_);
  try {
    if (!runner.engine) {
      runner.engine =
          create_engine(runner.entry.engine, {formula_, stop_, runner.entry.settings, runner.seed,
                                              runner.entry.threads, runner.proof});
    }
    runner.outcome = runner.engine->run(budget);
  } catch (const Interrupted&) {
    runner.engine.reset();
  } catch (const std::bad_alloc&) {
    runner.engine.reset();
    runner.outcome = {Status::gave_up, "out of memory"};
  }
  runner.ticks += budget.spent();
  runner.seconds += clock.seconds();
}

void Race::release(Runner& runner) {
  const std::lock_guard lock(mutex_);
  runner.running = false;
  if (runner.answered() && winner_ == nullptr) {
    winner_ = &runner;
    stop_.raise(StopReason::answered);
  } else if (hook_ && runner.engine) {
    hook_(runner);
  }
}

}  // namespace satfolio
