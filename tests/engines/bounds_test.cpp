// Order-encoded integers, on job shops.
#include <gtest/gtest.h>

#include <numeric>

#include "common/base/random.hpp"
#include "driver/study/generate/generators.hpp"
#include "tests/support/cli.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

class JobShop {
 public:
  JobShop(unsigned jobs, unsigned machines, std::uint64_t seed) : machines_(machines) {
    Random random(seed);
    for (unsigned job = 0; job < jobs; ++job) {
      std::vector<unsigned> route(machines);
      std::iota(route.begin(), route.end(), 0);
      random.shuffle(route);
      for (const unsigned machine : route) {
        tasks_.push_back({machine, 1 + static_cast<int>(random.below(12))});
      }
    }
  }

  // Tries every order in which the jobs may take their next steps.
  int shortest_span() const {
    std::vector<std::size_t> turns;
    for (std::size_t task = 0; task < tasks_.size(); ++task) {
      turns.push_back(task / machines_);
    }
    int best = INT32_MAX;
    do {
      std::vector<int> job_end(tasks_.size() / machines_);
      std::vector<std::size_t> steps(job_end.size());
      std::vector<int> machine_end(machines_);
      for (const std::size_t job : turns) {
        const Task task = tasks_[job * machines_ + steps[job]++];
        job_end[job] = machine_end[task.machine] =
            std::max(job_end[job], machine_end[task.machine]) + task.length;
      }
      best = std::min(best, std::ranges::max(job_end));
    } while (std::ranges::next_permutation(turns).found);
    return best;
  }

  // Variable `task * span + time` says that the task starts after `time`.
  Formula encode(int span) const {
    Formula formula(static_cast<Var>(tasks_.size() * span));
    const auto after = [&](std::size_t task, int time) {
      return Lit(static_cast<Var>(task * span + time));
    };
    const auto precede = [&](std::size_t first, std::size_t second, std::vector<Lit> unless) {
      const std::size_t guards = unless.size();
      for (int start = 0; start + tasks_[first].length <= span; ++start) {
        unless.resize(guards);
        if (start != 0) {
          unless.push_back(~after(first, start - 1));
        }
        unless.push_back(after(second, start + tasks_[first].length - 1));
        formula.add_clause(unless);
      }
    };
    for (std::size_t task = 0; task < tasks_.size(); ++task) {
      for (int time = 1; time < span; ++time) {
        formula.add_clause({~after(task, time), after(task, time - 1)});
      }
      formula.add_clause({~after(task, span - tasks_[task].length)});
      if (task % machines_ != 0) {
        precede(task - 1, task, {});
      }
      for (std::size_t other = 0; other < task; ++other) {
        if (tasks_[other].machine == tasks_[task].machine) {
          const Lit order(formula.add_variable());
          precede(task, other, {order});
          precede(other, task, {~order});
        }
      }
    }
    return formula;
  }

 private:
  struct Task {
    unsigned machine;
    int length;
  };

  unsigned machines_;
  std::vector<Task> tasks_;
};

TEST(BoundsEngine, FindsTheShortestScheduleThatBruteForceFinds) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const JobShop shop(3, 3, seed);
    const int best = shop.shortest_span();
    for (const int span : {best - 1, best}) {
      const Solved solved =
          solve("bounds", generate::shuffled(shop.encode(span), true, seed), {.is_large = true});
      ASSERT_EQ(solved.status, span == best ? Status::satisfiable : Status::unsatisfiable) << seed;
      EXPECT_GT(solved.count("links"), 10U);
    }
  }
}

TEST(BoundsEngine, RecoversEachIntegerOfAShuffledFormula) {
  const Formula formula = generate::shuffled(JobShop(6, 5, 1).encode(200), true, 1);
  const Solved solved = solve("bounds", formula, {.is_large = true});
  EXPECT_EQ(solved.count("integers"), 30U);
  EXPECT_EQ(solved.count("links"), 6U * 4 + 5 * 6 * 5);
}

TEST(BoundsEngine, AgreesWithClauseLearningThroughManyReductions) {
  const Formula formula = generate::uniform(3, 190, 830, 1);
  const Solved solved = solve("bounds", formula, {.is_large = true});
  EXPECT_EQ(solved.status, solve("minisat-style", formula, {.is_large = true}).status);
  EXPECT_GT(solved.count("reductions"), 2U);
}

using BoundsInARace = Cli;

TEST_F(BoundsInARace, IsChosenByAutoAndProvesBesideOtherEngines) {
  write("shop.cnf", JobShop(9, 6, 2).encode(76));
  expect_output("satfolio --threads 1 -n shop.cnf", 20, "answered by bounds");
  expect_output("satfolio --threads 3 --engine bounds,bounds,cdcl --verify shop.cnf", 20, "UNSAT");
}

}  // namespace
}  // namespace satfolio::test
