// Slices of methods.
#include "driver/optimise/method_race.hpp"

#include <deque>

#include "driver/portfolio/crew.hpp"
#include "driver/portfolio/limits.hpp"
#include "driver/portfolio/standings.hpp"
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
      standings_.push_back({.share = entry.share, .stake = slice});
    }
  }

  std::vector<EngineReport> run(std::size_t threads) {
    try {
      Crew(stop_).run(std::min(threads, racers_.size()),
                      [this](Crew::Lock& lock) { return take_turn(lock); });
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
    LineupEntry entry;
    optimise::MethodContext context;
    EngineReport report;
    std::unique_ptr<optimise::Method> method{};
    std::optional<Work> search{};
  };

  static constexpr Ticks slice = 100'000;

  bool take_turn(Crew::Lock& lock) {
    const std::optional<std::size_t> next = furthest_behind(standings_);
    if (!next) {
      return false;
    }
    Racer& racer = racers_[*next];
    standings_[*next].claimed = true;
    lock.unlock();
    const Ticks before = racer.report.ticks;
    const bool goes_on = run_slice(racer);
    if (bounds_.closed()) {
      stop_.raise(StopReason::answered);
    }
    lock.lock();
    end_turn(standings_, *next, static_cast<double>(racer.report.ticks - before));
    standings_[*next].finished = !goes_on;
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
    return false;
  } catch (const std::bad_alloc&) {
    racer.search.reset();
    racer.method.reset();
    racer.report.outcome = {Status::gave_up, "out of memory"};
    return false;
  }

  optimise::Bounds& bounds_;
  StopFlag& stop_;
  std::deque<Racer> racers_;
  Standings standings_;
};

}  // namespace

std::vector<EngineReport> race_methods(const std::vector<LineupEntry>& lineup,
                                       const optimise::Task& task, optimise::Bounds& bounds,
                                       const Request& request, StopFlag& stop) {
  return MethodRace(lineup, task, bounds, request, stop)
      .run(request.deterministic ? 1 : request.thread_count());
}

}  // namespace satfolio
