// The public C++ and C interfaces.
#include <gtest/gtest.h>

#include <thread>

#include "common/base/random.hpp"
#include "driver/incremental/session.hpp"
#include "driver/study/generate/generators.hpp"
#include "engines/registry.hpp"
#include "satfolio/ipasir.h"
#include "satfolio/solver.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

std::vector<int> numbers(Literals literals) {
  std::vector<int> result;
  for (const Lit lit : literals) {
    result.push_back(lit.dimacs());
  }
  return result;
}

void add_all(Solver& solver, const Formula& formula) {
  for (const Literals clause : formula) {
    solver.add_clause(numbers(clause));
  }
}

// By another engine, from scratch, with its model or proof checked.
bool fresh_solve(Formula formula, const std::vector<int>& assumptions) {
  for (const int number : assumptions) {
    formula.add_clause({Lit::from_dimacs(number)});
  }
  const Solved solved = solve("chaff", formula);
  return solved.status == Status::satisfiable;
}

void check_query(Solver& solver, const Formula& formula, const std::vector<int>& assumptions) {
  if (solver.solve(assumptions) == Result::satisfiable) {
    const auto holds = [&](int number) { return solver.value(number); };
    EXPECT_TRUE(std::all_of(assumptions.begin(), assumptions.end(), holds));
    for (const Literals clause : formula) {
      const std::vector<int> literals = numbers(clause);
      ASSERT_TRUE(std::any_of(literals.begin(), literals.end(), holds));
    }
    return;
  }
  const std::vector<int> failed = solver.failed_assumptions();
  for (const int number : failed) {
    EXPECT_NE(std::find(assumptions.begin(), assumptions.end(), number), assumptions.end());
  }
  EXPECT_FALSE(fresh_solve(formula, failed));
}

TEST(Solver, RandomCallSequencesAgreeWithFreshSolves) {
  const std::array engines{"cdcl", "cdcl", "cdcl", "cdcl", "minisat-style", "chaff", "auto"};
  for (std::uint64_t seed = 0; seed < 140; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Formula source = structured_formula(seed);
    Solver solver;
    solver.set_engine(engines[seed % engines.size()]);
    solver.set_option("cdcl.interval-scale", "0.001");
    solver.set_option("cdcl.chrono-levels", random.coin() ? "0" : "100");
    Formula added;
    std::vector<int> assumptions;
    for (ClauseId next = 0; next < source.clause_count();) {
      for (ClauseId batch = 1 + random.below(source.clause_count() / 4);
           batch > 0 && next < source.clause_count(); --batch) {
        added.add_clause(source[next]);
        solver.add_clause(numbers(source[next++]));
      }
      for (std::uint32_t queries = random.below(4); queries > 0; --queries) {
        assumptions.resize(random.below(assumptions.size() + 1));
        for (std::uint32_t more = random.below(4); more > 0; --more) {
          const Lit lit(random.below(source.variable_count() + 2));
          assumptions.push_back(lit.negated_if(random.coin()).dimacs());
        }
        check_query(solver, added, assumptions);
      }
    }
    check_query(solver, added, {});
  }
}

TEST(IncrementalCdcl, BringsEliminatedVariablesBack) {
  const Formula formula = generate::factoring(8, 241 * 251);
  const StopFlag stop;
  const auto engine =
      create_engine("cdcl", {.formula = formula, .stop = stop, .incremental = true});
  const auto run = [&] {
    Budget budget(unlimited_ticks, stop);
    return engine->run(budget).status;
  };
  ASSERT_EQ(run(), Status::satisfiable);
  for (const Status expected : {Status::satisfiable, Status::unsatisfiable}) {
    std::vector<Lit> blocking;
    const Model model = engine->model();
    for (Var var = 0; var < formula.variable_count(); ++var) {
      blocking.push_back(~model.literal(var));
    }
    engine->incremental()->add_clause(blocking);
    engine->incremental()->begin_query({});
    ASSERT_EQ(run(), expected);
  }
  EXPECT_GT((Solved{{}, {}, engine->statistics(), {}}.count("restored_variables")), 0U);
}

TEST(Solver, RefusesMisuseAndStaysUsable) {
  Solver solver;
  EXPECT_THROW(solver.add_clause({1, 0}), std::invalid_argument);
  EXPECT_THROW(solver.solve({INT32_MIN}), std::invalid_argument);
  EXPECT_THROW(solver.set_engine("cdlc"), std::invalid_argument);
  EXPECT_THROW(solver.set_option("cdcl.restart", "often"), std::invalid_argument);
  EXPECT_THROW(solver.value(1), std::logic_error);
  solver.add_clause({-1, 500000});
  ASSERT_EQ(solver.solve({1}), Result::satisfiable);
  EXPECT_TRUE(solver.value(500000));
  EXPECT_TRUE(solver.value(-7));
  EXPECT_THROW(solver.failed(1), std::logic_error);
  ASSERT_EQ(solver.solve({3, 1, -500000}), Result::unsatisfiable);
  EXPECT_EQ(solver.failed_assumptions(), (std::vector{1, -500000}));
}

TEST(Solver, StopsOnLimitsAndInterruptsAndGoesOn) {
  for (const char* engine : {"cdcl", "auto"}) {
    Solver solver;
    solver.set_engine(engine);
    add_all(solver, generate::uniform(3, 900, 4100, 1));
    std::jthread interrupter([&] { solver.interrupt(); });
    EXPECT_EQ(solver.solve(), Result::unknown);
    EXPECT_EQ(solver.reason(), "interrupted");
    interrupter.join();
    solver.set_time_limit(0.05);
    EXPECT_EQ(solver.solve(), Result::unknown);
    EXPECT_EQ(solver.reason(), "the time limit was reached");
    solver.set_time_limit(0);
    solver.set_memory_limit(1);
    EXPECT_EQ(solver.solve(), Result::unknown);
    EXPECT_EQ(solver.reason(), "the memory limit was reached");
    solver.set_memory_limit(0);
    EXPECT_EQ(solver.solve({1, -1}), Result::unsatisfiable);
  }
}

TEST(Solver, SeveralWorkAtOnce) {
  std::array<Result, 4> results{};
  {
    std::vector<std::jthread> threads;
    for (unsigned index = 0; index < results.size(); ++index) {
      threads.emplace_back([&results, index] {
        Solver solver;
        add_all(solver, index % 2 == 0 ? generate::pigeonhole(6) : generate::queens(12));
        results[index] = solver.solve();
      });
    }
  }
  EXPECT_EQ(results, (std::array{Result::unsatisfiable, Result::satisfiable, Result::unsatisfiable,
                                 Result::satisfiable}));
}

TEST(Ipasir, AnswersQueriesAndCallsBack) {
  void* solver = ipasir_init();
  for (const Literals clause : generate::pigeonhole(5)) {
    for (const int number : numbers(clause)) {
      ipasir_add(solver, number);
    }
    ipasir_add(solver, 99);
    ipasir_add(solver, 0);
  }
  ipasir_set_terminate(solver, nullptr, [](void* /*data*/) { return 1; });
  EXPECT_EQ(ipasir_solve(solver), 0);
  ipasir_set_terminate(solver, nullptr, nullptr);
  int learned = 0;
  ipasir_set_learn(solver, &learned, 100,
                   [](void* count, int32_t* /*clause*/) { ++*static_cast<int*>(count); });
  ipasir_assume(solver, 100);
  ipasir_assume(solver, -99);
  ASSERT_EQ(ipasir_solve(solver), 20);
  EXPECT_EQ(ipasir_failed(solver, -99), 1);
  EXPECT_EQ(ipasir_failed(solver, 100), 0);
  EXPECT_GT(learned, 0);
  ASSERT_EQ(ipasir_solve(solver), 10);
  EXPECT_EQ(ipasir_val(solver, 99), 99);
  EXPECT_EQ(ipasir_val(solver, -99), 99);
  ipasir_add(solver, INT32_MAX);
  ipasir_add(solver, 0);
  EXPECT_EQ(ipasir_solve(solver), 0);
  ipasir_release(solver);
}

TEST(Minimize, StartsFromThePhasesAndTakesAMethodByName) {
  Solver solver;
  solver.add_clause({1, 2});
  solver.add_soft_clause(std::array{-1}, 3);
  solver.add_soft_clause(std::array{-2}, 5);
  solver.set_phase(1);
  solver.set_phase(2);
  solver.set_engine("core-guided");
  solver.set_option("core-guided.stratify", "false");
  std::vector<std::int64_t> costs;
  const Minimum best = solver.minimize({}, [&](std::int64_t cost) {
    costs.push_back(cost);
    return true;
  });
  EXPECT_EQ(costs.at(0), 8);
  EXPECT_EQ(best.cost, 3);
  EXPECT_EQ(solver.solve({-1, -2}), Result::unsatisfiable);
  EXPECT_EQ(solver.minimize(std::array{-1, -2}).lower_bound, 0);
}

}  // namespace
}  // namespace satfolio::test
