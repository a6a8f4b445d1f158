// One slice.
#include "driver/race/worker.hpp"

#include "common/base/assertions.hpp"
#include "driver/limits/limits.hpp"

namespace satfolio {

Ticks Worker::run_slice(const StopFlag& stop) {
  assert(outcome.status == Status::unfinished);
  const Stopwatch clock;
  Budget budget(next_slice(), stop);
  try {
    outcome = work(budget);
  } catch (const Interrupted&) {
    drop();
  } catch (const std::bad_alloc&) {
    drop();
    outcome = {Status::gave_up, "out of memory"};
    out_of_memory = true;
  }
  ticks += budget.spent();
  seconds += clock.seconds();
  if (is_built()) {
    take_stock();
  }
  assert(!answered() || is_built());
  return budget.spent();
}

}  // namespace satfolio
