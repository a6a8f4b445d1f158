// Whatever takes turns in a race: an engine, or a method of optimisation.
#pragma once

#include "engines/engine.hpp"

namespace satfolio {

class Worker {
 public:
  virtual ~Worker() = default;

  // Returns the ticks that it took. A worker that is interrupted, or short of memory, is dropped.
  Ticks run_slice(const StopFlag& stop);
  bool answered() const {
    return outcome.status == Status::satisfiable || outcome.status == Status::unsatisfiable;
  }

  // It is built by its first slice, and no longer once it has been dropped.
  virtual bool is_built() const = 0;
  virtual void drop() = 0;
  // Whether it may start again after it has run and been dropped.
  virtual bool can_restart() const { return true; }
  virtual void prepare_restart() {}

  Outcome outcome;
  bool out_of_memory = false;
  Ticks ticks = 0;
  double seconds = 0;

  std::vector<SharedClausesPtr> inbox;  // For its next slice.
  std::uint64_t messages_seen = 0;

 private:
  virtual Ticks next_slice() const = 0;
  virtual Outcome work(Budget& budget) = 0;
  // Follows each slice that leaves it built, on the same thread and outside the race's lock.
  virtual void take_stock() {}
};

}  // namespace satfolio
