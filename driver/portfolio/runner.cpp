// One slice of one engine.
#include "driver/portfolio/runner.hpp"

#include <algorithm>

#include "driver/portfolio/limits.hpp"
#include "engines/registry.hpp"

namespace satfolio {

Ticks Runner::next_slice() const {
  constexpr Ticks shortest = 50'000;
  constexpr Ticks longest = 4'000'000;
  return std::clamp(ticks / 4, shortest, longest) * entry.threads;
}

Ticks Runner::run_slice(const Formula& formula, const StopFlag& stop) {
  const Stopwatch clock;
  Budget budget(next_slice(), stop);
  try {
    if (!engine) {
      engine =
          create_engine(entry.engine, {formula, stop, entry.settings, seed, entry.threads, proof});
    }
    outcome = engine->run(budget);
  } catch (const Interrupted&) {
    engine.reset();
  } catch (const std::bad_alloc&) {
    engine.reset();
    outcome = {Status::gave_up, "out of memory"};
  }
  ticks += budget.spent();
  seconds += clock.seconds();
  return budget.spent();
}

}  // namespace satfolio
