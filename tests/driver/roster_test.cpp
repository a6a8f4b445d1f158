// Turns, threads and shedding, with workers that only count.
#include <gtest/gtest.h>

#include <deque>
#include <set>
#include <thread>

#include "driver/race/race.hpp"

namespace satfolio::test {
namespace {

class Counter : public Worker {
 public:
  explicit Counter(Ticks needed = unlimited_ticks, Status end = Status::satisfiable)
      : needed_(needed), end_(end) {}

  bool is_built() const override { return true; }
  void drop() override {}

  std::set<std::thread::id> threads;

 private:
  Ticks next_slice() const override { return 10'000; }
  Outcome work(Budget& budget) override {
    threads.insert(std::this_thread::get_id());
    budget.spend(budget.remaining());
    return {ticks + budget.spent() >= needed_ ? end_ : Status::unfinished};
  }

  Ticks needed_;
  Status end_;
};

const Worker* race(Roster& roster, RaceOptions options = {}) {
  Board board;
  StopFlag stop;
  const Worker* const winner = run_race(roster, board, stop, options);
  EXPECT_FALSE(stop.raised());
  return winner;
}

TEST(Roster, DividesTheTimeByShareAndPace) {
  Counter first(30'000'000);
  Counter third;
  Counter quick_third;
  Roster roster;
  roster.enter(first, {3});
  roster.enter(third, {1});
  roster.enter(quick_third, {.share = 1, .pace = 2});
  EXPECT_EQ(race(roster), &first);
  EXPECT_NEAR(third.ticks, 10e6, 1e5);
  EXPECT_NEAR(quick_third.ticks, 20e6, 1e5);
}

TEST(Roster, ASmallShareWaitsForItsBuilding) {
  for (const double building : {0.0, 1e5}) {
    Counter large;
    Counter small;
    Roster roster;
    roster.enter(large, {.share = 0.95, .building = 1e5});
    roster.enter(small, {.share = 0.05, .building = building});
    EXPECT_EQ(roster.claim(), building == 0 ? &small : &large);
  }
}

// The limit is far below what the process holds already.
TEST(Roster, AShedWorkerTakesOverWhenTheOthersGiveUp) {
  Counter quitter(100'000, Status::gave_up);
  Counter finisher(100'000);
  Roster roster({.limit = 1});
  roster.enter(quitter, {2});
  roster.enter(finisher, {1});
  EXPECT_EQ(race(roster), &finisher);
  EXPECT_EQ(quitter.ticks, 100'000U);
}

TEST(Race, GoesOnAfterAStopForMemoryThatComesBeforeAnySlice) {
  Counter first(100'000);
  Counter second;
  Roster roster({.limit = 1 << 30, .recovers = true});
  roster.enter(first, {2});
  roster.enter(second, {1});
  Board board;
  StopFlag stop;
  stop.raise(StopReason::memory);
  EXPECT_EQ(run_race(roster, board, stop), &first);
}

TEST(Race, InLockstepAllWorkEquallyOnThreadsThatLast) {
  std::deque<Counter> workers(3);
  workers.emplace_back(5'000'000);
  Roster roster;
  roster.start_plan(4);
  for (Counter& worker : workers) {
    roster.enter(worker, {});
  }
  EXPECT_EQ(race(roster, {.lockstep = true}), &workers.back());
  std::set<std::thread::id> threads;
  for (const Counter& worker : workers) {
    EXPECT_EQ(worker.ticks, 5'000'000U);
    threads.insert(worker.threads.begin(), worker.threads.end());
  }
  EXPECT_LE(threads.size(), 4U);
}

}  // namespace
}  // namespace satfolio::test
