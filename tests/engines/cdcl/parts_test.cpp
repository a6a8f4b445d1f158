// The parts of CDCL that stand without a solver.
#include <gtest/gtest.h>

#include <numeric>
#include <set>

#include "common/base/luby.hpp"
#include "common/base/score_heap.hpp"
#include "driver/study/generate/generators.hpp"
#include "engines/cdcl/search/decision_queue.hpp"
#include "engines/cdcl/search/restart.hpp"
#include "engines/cdcl/simplify/inner_solver.hpp"
#include "engines/cdcl/simplify/normal_gate.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::cdcl {
namespace {

std::vector<int> intervals(Restarts kind, unsigned unit, std::size_t count) {
  RestartPolicy policy(kind, unit);
  std::vector<int> result;
  for (int conflicts = 1; result.size() < count; ++conflicts) {
    policy.on_conflict(1);
    if (policy.poll()) {
      result.push_back(std::exchange(conflicts, 0));
    }
  }
  return result;
}

TEST(RestartPolicy, FollowsItsSequence) {
  EXPECT_EQ(intervals(Restarts::luby, 32, 8), (std::vector{32, 32, 64, 32, 32, 64, 128, 32}));
  EXPECT_EQ(intervals(Restarts::geometric, 100, 3), (std::vector{100, 150, 225}));
  EXPECT_EQ(intervals(Restarts::inner_outer, 100, 7),
            (std::vector{100, 100, 110, 100, 110, 121, 100}));
}

TEST(RestartPolicy, SkipsRestartsWhileAgile) {
  for (const bool flipping : {false, true}) {
    RestartPolicy policy(Restarts::agility, 1);
    policy.on_assignment(flipping);
    policy.on_conflict(1);
    EXPECT_EQ(policy.poll(), !flipping);
  }
}

TEST(RestartPolicy, RestartsWhenGlueRises) {
  RestartPolicy policy(Restarts::glue, 1);
  for (int conflict = 0; conflict < 1000; ++conflict) {
    policy.on_conflict(5);
    ASSERT_FALSE(policy.poll());
  }
  policy.on_conflict(50);
  EXPECT_TRUE(policy.poll());
}

TEST(DecisionQueue, BehavesLikeAListWithMoveToFront) {
  for (const Var variables : {20U, 3000U}) {
    Random random(variables);
    DecisionQueue queue;
    queue.resize(variables);
    std::vector<Var> list(variables);
    std::iota(list.begin(), list.end(), 0);
    for (int round = 0; round < 300; ++round) {
      const std::set<Var> chosen{random.below(variables), random.below(variables),
                                 random.below(variables)};
      queue.bump(std::vector(chosen.begin(), chosen.end()));
      std::stable_partition(list.begin(), list.end(),
                            [&](Var var) { return !chosen.contains(var); });
      for (const Var var : chosen) {
        queue.offer(var);
      }
      ASSERT_EQ(queue.best([](Var /*var*/) { return true; }), list.back());
    }
    EXPECT_EQ(queue.back_to_front(), list);
  }
}

TEST(ScoreHeap, PopsByFallingScore) {
  Random random(1);
  ScoreHeap heap;
  heap.resize(100);
  for (int round = 0; round < 1000; ++round) {
    heap.offer(static_cast<Var>(round % 100));
    const Var var = random.below(100);
    heap.set_score(var, random.real());
  }
  std::vector<double> popped;
  for (; !heap.empty(); heap.pop()) {
    popped.push_back(heap.score(heap.top()));
  }
  EXPECT_EQ(popped.size(), 100U);
  EXPECT_TRUE(std::is_sorted(popped.rbegin(), popped.rend()));
}

TEST(Watches, KeepBinariesAndWatchesApart) {
  Watches watches;
  watches.resize(50);
  for (Var var = 1; var < 50; ++var) {
    watches.add_watch(Lit(0), {Lit(var), ClauseRef{var}});
    watches.add_binary(Lit(0), ~Lit(var));
  }
  WatchList& list = watches[Lit(0)];
  for (Var var = 1; var < 48; ++var) {
    list.remove_binary(~Lit(var));
    list.remove_watch(ClauseRef{var + 2});
  }
  EXPECT_EQ(std::set(list.binaries().begin(), list.binaries().end()),
            (std::set{~Lit(48), ~Lit(49)}));
  ASSERT_EQ(list.watches().size(), 2U);
  EXPECT_EQ((std::set{list.watches()[0].blocker, list.watches()[1].blocker}),
            (std::set{Lit(1), Lit(2)}));
}

TEST(InnerSolver, HonoursTheStopFlag) {
  constexpr Ticks plenty = 1'000'000'000;
  Ticks ticks = 0;
  StopFlag stop;
  InnerSolver solver(ticks, stop);
  for (const Literals clause : generate::pigeonhole(4)) {
    solver.add_clause(clause);
  }
  stop.raise(StopReason::interrupt);
  EXPECT_EQ(solver.solve({}, plenty), Status::unfinished);
  stop.clear();
  EXPECT_EQ(solver.solve({}, plenty), Status::unsatisfiable);
}

TEST(InnerSolver, AgreesWithBruteForceAndFindsCores) {
  Ticks ticks = 0;
  const StopFlag stop;
  InnerSolver solver(ticks, stop);
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Formula formula = test::random_formula(seed, 10);
    solver.reset();
    for (const Literals clause : formula) {
      solver.add_clause(clause);
    }
    const bool satisfiable = solver.solve({}, unlimited_ticks) == Status::satisfiable;
    ASSERT_EQ(satisfiable, test::brute_force(formula));
    if (!satisfiable) {
      const std::vector<bool> used = solver.core();
      Formula core;
      for (ClauseId id = 0; id < formula.clause_count(); ++id) {
        core.add_clause(used[id] ? formula[id] : Literals(std::array{Lit(0), ~Lit(0)}));
      }
      ASSERT_FALSE(test::brute_force(core));
    }
  }
}

bool holds(const NormalGate& gate, unsigned bits) {
  const auto value = [bits](Lit lit) {
    return (is_constant(lit) || (bits >> lit.var() & 1) != 0) != lit.negative();
  };
  const auto trues =
      static_cast<std::size_t>(std::count_if(gate.inputs.begin(), gate.inputs.end(), value));
  if (gate.kind == GateKind::choice && gate.inputs.size() == 3) {
    return value(gate.output) == value(gate.inputs[value(gate.inputs[0]) ? 1 : 2]);
  }
  return value(gate.output) ==
         (gate.kind == GateKind::parity ? trues % 2 == 1 : trues == gate.inputs.size());
}

TEST(NormalGate, KeepsItsFunctionForAllInputs) {
  const std::array pins{Lit(0), ~Lit(0), Lit(1), ~Lit(1), Lit(2), ~Lit(2), true_lit, ~true_lit};
  for (const GateKind kind : {GateKind::conjunction, GateKind::parity, GateKind::choice}) {
    for (unsigned wiring = 0; wiring < 512; ++wiring) {
      const NormalGate gate{
          kind, Lit(3), {pins[wiring % 8], pins[wiring / 8 % 8], pins[wiring / 64]}};
      NormalGate normal = gate;
      normal.simplify();
      for (unsigned bits = 0; bits < 16; ++bits) {
        ASSERT_EQ(holds(normal, bits), holds(gate, bits)) << wiring;
      }
    }
  }
}

}  // namespace
}  // namespace satfolio::cdcl
