// The workers of a race: whose turn it is, and who goes when memory runs short. The next slice goes
// to the worker that is furthest behind its share of the time. Those with the smallest shares are
// shed first, and one of them starts anew only if nobody else is left.
#pragma once

#include <optional>
#include <vector>

#include "driver/limits/limits.hpp"
#include "driver/race/worker.hpp"

namespace satfolio {

// Time is counted in ticks of `cdcl`.
struct Terms {
  double share = 1;      // Of the time, relative to the other workers.
  double pace = 1;       // Its own ticks in one unit of time.
  unsigned threads = 1;  // That it uses itself.
  // The time for building it. It is charged in advance, so a worker with a small share starts only
  // after the others have had time for an easy problem.
  double building = 0;
  std::uint64_t megabytes = 0;  // That building it takes.
};

struct MemoryRules {
  std::uint64_t limit = 0;  // In megabytes; 0 for none.
  bool recovers = false;    // After a stop for memory, the race sheds workers and goes on.
};

// Not safe for several threads. A claimed worker belongs to its claimant, and is not read here.
class Roster {
 public:
  explicit Roster(MemoryRules memory = {}) : memory_(memory) {}

  // Takes all shares away, for a new plan with this many threads.
  void start_plan(unsigned threads);
  // `worker` may be new, and must stay where it is until the race is over.
  void enter(Worker& worker, const Terms& terms);
  void rest(const Worker& worker);
  bool has_share(const Worker& worker) const;
  // How many threads the plan can keep busy.
  unsigned threads() const;

  // Null if the next worker must wait for threads, or none is left to claim.
  Worker* claim();
  // Returns the time that it is charged.
  double release(Worker& worker, Ticks spent);

  // Sheds a worker if memory is short.
  void relieve_memory();
  // After a stop for memory, with all workers at rest. Returns whether the race can go on.
  bool make_room();
  bool has_been_short_of_memory() const { return short_of_memory_; }

 private:
  struct Seat {
    Worker* worker;
    Terms terms{};
    double credit = 0;  // What its shares have earned it, less what it has used.
    bool claimed = false;
    bool finished = false;
    bool started = false;
    bool revivable = false;
    bool revived = false;

    bool is_live() const { return !finished && terms.share > 0; }
    bool holds_memory() const { return !finished && (started || claimed); }
    double credit_to_start() const;
  };

  std::size_t place_of(const Worker& worker) const;
  bool counts_its_claims() const;
  Seat* furthest_behind();
  bool has_room(std::uint64_t megabytes);
  static void shed(Seat& seat);
  bool shed_least_promising();
  bool any_is_running() const;
  void revive_best();

  MemoryRules memory_;
  std::vector<Seat> seats_;
  unsigned threads_ = 1;
  unsigned busy_ = 0;  // Threads.
  bool short_of_memory_ = false;
  bool overran_ = false;  // There was a stop for memory, so the workers' estimates are too low.
  Stopwatch clock_;
  double next_look_ = 0;  // At the memory, which costs a system call.
};

}  // namespace satfolio
