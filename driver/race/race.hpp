// Runs workers in slices, on one thread or several, until one answers. It serves a formula, an
// incremental query, an optimum and a core.
#pragma once

#include "driver/race/roster.hpp"
#include "driver/race/worker_pool.hpp"

namespace satfolio {

// What the workers of a race tell each other, and who changes their shares. All calls are made
// under the race's lock, with the worker at rest.
class Board {
 public:
  virtual ~Board() = default;

  virtual void deliver(Worker& /*worker*/) {}
  // `time` is what its slice was charged. This may change its outcome.
  virtual void collect(Worker& /*worker*/, double /*time*/) {}
  // Makes a new plan if one is due, and returns whether it was. It may unlock meanwhile.
  virtual bool replan(WorkerPool::Lock& /*lock*/) { return false; }
};

struct RaceOptions {
  // Slices start together and run to their end, so nothing depends on timing.
  bool lockstep = false;
  // Further threads start after the first slice, since a small problem is often over by then.
  bool starts_alone = false;
};

// Returns the winner, or null if all gave up or the stop flag was raised. The first answer cancels
// the other threads by raising the flag, and the race lowers it again.
Worker* run_race(Roster& roster, Board& board, StopFlag& stop, RaceOptions options = {});

}  // namespace satfolio
