// Starting, waking and joining.
#include "driver/race/worker_pool.hpp"

#include <cassert>
#include <new>

namespace satfolio {

void WorkerPool::run(std::size_t threads, Turn turn) {
  assert(helpers_.empty() && !failure_);
  turn_ = std::move(turn);
  guarded([&] {
    const Lock lock(mutex_);
    hire(threads);
  });
  work();
  // Work ends only once no turn can hire any more. A helper may still ask whether there are any.
  std::vector<Thread> helpers;
  {
    const Lock lock(mutex_);
    helpers.swap(helpers_);
  }
  helpers.clear();
  if (failure_) {
    std::rethrow_exception(failure_);
  }
}

void WorkerPool::hire(std::size_t threads) {
  try {
    while (may_hire_ && !stop_.raised() && helpers_.size() + 1 < threads) {
      helpers_.emplace_back([this] { work(); });
    }
  } catch (const std::bad_alloc&) {
    may_hire_ = false;  // The threads that there are take all the turns.
  }
}

// A thread waits only while another is at work, which wakes it after each turn.
void WorkerPool::work() {
  guarded([this] {
    Lock lock(mutex_);
    while (!stop_.raised()) {
      ++at_work_;
      const bool worked = turn_(lock);
      assert(lock.owns_lock());
      --at_work_;
      if (worked) {
        changed_.notify_all();
      } else if (at_work_ != 0) {
        changed_.wait(lock);
      } else {
        break;
      }
    }
  });
}

void WorkerPool::guarded(const std::function<void()>& task) {
  try {
    task();
  } catch (...) {
    const Lock lock(mutex_);
    failure_ = failure_ ? failure_ : std::current_exception();
    stop_.raise(StopReason::answered);
  }
  changed_.notify_all();
}

}  // namespace satfolio
