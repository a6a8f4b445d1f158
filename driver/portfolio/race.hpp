// Runs the engines of a plan in slices, on one thread or several, until one answers.
#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "driver/portfolio/plan.hpp"
#include "engines/engine.hpp"

namespace satfolio {

struct Runner {
  PlanEntry entry;
  std::uint64_t seed = 0;
  Proof* proof = nullptr;
  std::unique_ptr<Engine> engine{};  // Built when its first slice comes.
  Outcome outcome{};
  Ticks ticks = 0;
  double seconds = 0;
  bool running = false;

  bool answered() const {
    return outcome.status == Status::satisfiable || outcome.status == Status::unsatisfiable;
  }
};

// Called after each slice, never twice at once, with a runner that is at rest.
using SliceHook = std::function<void(const Runner&)>;

// A free worker takes the runner that is furthest behind its share.
class Race {
 public:
  Race(const Formula& formula, std::vector<Runner>& runners, StopFlag& stop, SliceHook hook)
      : formula_(formula), runners_(runners), stop_(stop), hook_(std::move(hook)) {}

  // Returns the winner, or nullptr if all gave up or the stop flag was raised. The first answer
  // cancels the others by raising the flag. In lockstep, slices start together and run to their
  // end, so the winner does not depend on timing.
  Runner* run(unsigned workers, bool lockstep);

 private:
  Runner* claim();
  void run_slice(Runner& runner);
  void release(Runner& runner);
  void work();
  void run_round(unsigned workers);
  template <class Task>
  void guarded(Task task);

  const Formula& formula_;
  std::vector<Runner>& runners_;
  StopFlag& stop_;
  SliceHook hook_;
  std::mutex mutex_;
  Runner* winner_ = nullptr;
  std::exception_ptr failure_;
};

}  // namespace satfolio
