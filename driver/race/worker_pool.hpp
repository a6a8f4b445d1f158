// The threads of a race. They take turns at the workers under one lock.
#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <vector>

#include "common/base/budget.hpp"
#include "common/base/thread.hpp"

namespace satfolio {

// An error on any thread raises the stop flag, and reaches the caller.
class WorkerPool {
 public:
  using Lock = std::unique_lock<std::mutex>;
  // Returns whether it found work. It starts and ends under the lock, and unlocks only to work.
  using Turn = std::function<bool(Lock&)>;

  explicit WorkerPool(StopFlag& stop) : stop_(stop) {}

  // Repeats `turn` until the stop flag is raised or no thread finds work. The caller is one of
  // them.
  void run(std::size_t threads, Turn turn);
  // From within a turn: grows to this many threads, or as far as the system allows.
  void hire(std::size_t threads);
  bool has_helpers() const { return !helpers_.empty(); }

 private:
  void work();
  void guarded(const std::function<void()>& task);

  StopFlag& stop_;
  Turn turn_;
  std::mutex mutex_;
  std::condition_variable changed_;
  unsigned at_work_ = 0;
  bool may_hire_ = true;
  std::exception_ptr failure_;
  std::vector<Thread> helpers_;
};

}  // namespace satfolio
