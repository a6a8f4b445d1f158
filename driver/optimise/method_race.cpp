// The workers and their slices.
#include "driver/optimise/method_race.hpp"

#include <deque>
#include <thread>

#include "driver/portfolio/limits.hpp"
#include "engines/registry.hpp"

namespace satfolio {
namespace {

class MethodRace {
 public:
  MethodRace(const std::vector<LineupEntry>& lineup, const optimise::Task& task,
             optimise::Bounds& bounds, const Request& request, StopFlag& stop)
      : bounds_(bounds), stop_(stop) {
    for (const LineupEntry& entry : lineup) {
      const optimise::MethodContext context{task,
                                            bounds,
                                            stop,
                                            entry.name,
                                            request.settings_of(entry.method->name),
                                            request.seed + racers_.size(),
                                            entry.engine,
                                            request.settings_of(entry.engine),
                                            find_engine(entry.engine).capabilities.incremental,
                                            create_engine};
      racers_.push_back({entry, context, {entry.name, {}, 0, 0, {}}});
    }
  }

  std::vector<EngineReport> run(std::size_t threads) {
    {
      std::vector<std::jthread> helpers;
      while (helpers.size() + 1 < std::min(threads, racers_.size())) {
        helpers.emplace_back([this] { work(); });
      }
      work();
    }
    stop_.clear_if(StopReason::answered);
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    std::vector<EngineReport> reports;
    for (Racer& racer : racers_) {
      racer.report.statistics = racer.method ? racer.method->statistics() : Statistics();
      reports.push_back(racer.report);
    }
    return reports;
  }

 private:
  struct Racer {
    LineupEntry entry;
    optimise::MethodContext context;
    EngineReport report;
    std::unique_ptr<optimise::Method> method{};
    std::optional<Work> search{};
    bool available = true;
  };

  static constexpr Ticks slice = 100'000;

  // The slice counts as spent, so that a method with a small share waits before it is built.
  Racer* claim() {
    const auto backlog = [](const Racer& racer) {
      return (racer.report.ticks + slice) / racer.entry.share;
    };
    Racer* next = nullptr;
    for (Racer& racer : racers_) {
      if (racer.available && (next == nullptr || backlog(racer) < backlog(*next))) {
        next = &racer;
      }
    }
    return stop_.raised() ? nullptr : next;
  }

  void work() try {
    std::unique_lock lock(mutex_);
    while (Racer* const racer = claim()) {
      racer->available = false;
      lock.unlock();
      const bool goes_on = run_slice(*racer);
      if (bounds_.closed()) {
        stop_.raise(StopReason::answered);
      }
      lock.lock();
      racer->available = goes_on;
    }
  } catch (const Interrupted&) {
    return;
  } catch (...) {
    const std::lock_guard lock(mutex_);
    failure_ = std::current_exception();
    stop_.raise(StopReason::answered);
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
  } catch (const std::bad_alloc&) {
    racer.search.reset();
    racer.method.reset();
    racer.report.outcome = {Status::gave_up, "out of memory"};
    return false;
  }

  optimise::Bounds& bounds_;
  StopFlag& stop_;
  std::deque<Racer> racers_;
  std::mutex mutex_;
  std::exception_ptr failure_;
};

}  // namespace

std::vector<EngineReport> race_methods(const std::vector<LineupEntry>& lineup,
                                       const optimise::Task& task, optimise::Bounds& bounds,
                                       const Request& request, StopFlag& stop) {
  return MethodRace(lineup, task, bounds, request, stop)
      .run(request.deterministic ? 1 : request.thread_count());
}

}  // namespace satfolio
