// Slices of methods.
#include "driver/optimise/method_race.hpp"

#include <algorithm>
#include <deque>

#include "driver/limits/limits.hpp"
#include "driver/portfolio/time_shares.hpp"
#include "driver/portfolio/worker_pool.hpp"
#include "engines/registry.hpp"

namespace satfolio {
namespace {

class MethodRace {
 public:
  MethodRace(const std::vector<MethodPlanEntry>& method_plan, const optimise::Task& task,
             optimise::Bounds& bounds, const Request& request, StopFlag& stop)
      : bounds_(bounds),
        stop_(stop),
        memory_limit_(request.memory_to_keep()),
        recovers_(request.memory_ceiling != 0) {
    for (const MethodPlanEntry& entry : method_plan) {
      const optimise::MethodContext context{
          task,
          bounds,
          stop,
          entry.name,
          request.settings_of(entry.method->name),
          request.seed + std::ranges::count(racers_, entry.name,
                                            [](const Racer& racer) { return racer.entry.name; }),
          entry.engine,
          request.settings_of(entry.engine),
          find_engine(entry.engine).capabilities.incremental,
          create_engine};
      racers_.push_back({entry, context, {entry.name, {}, 0, 0, {}}});
      time_shares_.push_back({.share = entry.share, .credit_needed = slice});
    }
  }

  std::vector<EngineReport> run(std::size_t threads) {
    try {
      do {
        WorkerPool(stop_).run(std::min(threads, racers_.size()),
                              [this](WorkerPool::Lock& lock) { return take_turn(lock); });
      } while (recovers_from_stop());
    } catch (...) {
      stop_.clear_if(StopReason::answered);
      throw;
    }
    stop_.clear_if(StopReason::answered);
    std::vector<EngineReport> reports;
    for (Racer& racer : racers_) {
      racer.report.statistics = racer.method ? racer.method->statistics() : Statistics();
      reports.push_back(racer.report);
    }
    return reports;
  }

 private:
  struct Racer {
    MethodPlanEntry entry;
    optimise::MethodContext context;
    EngineReport report;
    std::unique_ptr<optimise::Method> method{};
    std::optional<Work> search{};
    bool interrupted = false;
  };

  static constexpr Ticks slice = 100'000;

  bool take_turn(WorkerPool::Lock& lock) {
    const std::optional<std::size_t> next = furthest_behind(time_shares_);
    if (!next) {
      return false;
    }
    Racer& racer = racers_[*next];
    time_shares_[*next].claimed = true;
    lock.unlock();
    const Ticks before = racer.report.ticks;
    const bool goes_on = run_slice(racer);
    if (bounds_.closed()) {
      stop_.raise(StopReason::answered);
    }
    lock.lock();
    end_turn(time_shares_, *next, static_cast<double>(racer.report.ticks - before));
    time_shares_[*next].finished = !goes_on;
    if (constexpr double period = 0.002; clock_.seconds() >= next_look_ && !stop_.raised()) {
      next_look_ = clock_.seconds() + period;
      relieve_memory();
    }
    return true;
  }

  static void drop(Racer& racer) {
    racer.search.reset();
    racer.method.reset();
  }

  void shed(std::size_t index) {
    drop(racers_[index]);
    racers_[index].report.outcome = {Status::gave_up,
                                     "it was shed to stay within the memory limit"};
    time_shares_[index].finished = true;
  }

  // Sheds the smallest shares while memory is short. The last method is never shed, and one that is
  // at work goes when its slice ends.
  void relieve_memory() {
    while (!has_headroom(memory_limit_)) {
      std::size_t live = 0;
      std::size_t least = 0;
      for (std::size_t index = 0; index < time_shares_.size(); ++index) {
        if (time_shares_[index].is_live() &&
            (live++ == 0 || time_shares_[index].share <= time_shares_[least].share)) {
          least = index;
        }
      }
      if (live < 2 || time_shares_[least].claimed) {
        return;
      }
      shed(least);
      return_free_memory();
    }
  }

  // Memory can pass the limit within one slice. A method that the stop has cut off starts anew,
  // unless it is shed.
  bool recovers_from_stop() {
    if (!recovers_ || stop_.reason() != StopReason::memory || bounds_.closed()) {
      return false;
    }
    std::vector<std::size_t> contenders;
    for (std::size_t index = 0; index < racers_.size(); ++index) {
      if (std::exchange(racers_[index].interrupted, false)) {
        drop(racers_[index]);
        time_shares_[index].finished = false;
      }
      if (time_shares_[index].is_live()) {
        contenders.push_back(index);
      } else {
        drop(racers_[index]);
      }
    }
    if (contenders.size() < 2) {
      return false;
    }
    // At least one goes each time, or the same overrun would come again and again.
    std::ranges::stable_sort(contenders, std::greater(),
                             [this](std::size_t index) { return time_shares_[index].share; });
    shed(contenders.back());
    return_free_memory();
    relieve_memory();
    if (resident_megabytes() >= memory_limit_) {
      return false;
    }
    stop_.clear_if(StopReason::memory);
    return true;
  }

  bool run_slice(Racer& racer) try {
    const Stopwatch clock;
    if (!racer.method) {
      racer.method = racer.entry.method->create(racer.context);
      racer.search.emplace(racer.method->search());
    }
    Budget budget(slice, stop_);
    const bool ended = racer.search && racer.search->run(budget);
    racer.report.ticks += budget.spent();
    racer.report.seconds += clock.seconds();
    if (ended && !bounds_.closed()) {
      racer.report.outcome = {Status::gave_up, racer.method->reason_to_give_up()};
    }
    return !ended;
  } catch (const Interrupted&) {
    racer.interrupted = true;
    return false;
  } catch (const std::bad_alloc&) {
    drop(racer);
    racer.report.outcome = {Status::gave_up, "out of memory"};
    return false;
  }

  optimise::Bounds& bounds_;
  StopFlag& stop_;
  std::uint64_t memory_limit_;
  bool recovers_;  // From a stop for memory.
  Stopwatch clock_;
  double next_look_ = 0;  // At the memory, which costs a system call.
  std::deque<Racer> racers_;
  TimeShares time_shares_;
};

}  // namespace

std::vector<EngineReport> race_methods(const std::vector<MethodPlanEntry>& method_plan,
                                       const optimise::Task& task, optimise::Bounds& bounds,
                                       const Request& request, StopFlag& stop) {
  return MethodRace(method_plan, task, bounds, request, stop)
      .run(request.deterministic ? 1 : request.thread_count());
}

}  // namespace satfolio
