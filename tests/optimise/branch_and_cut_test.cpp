// Branch and cut against brute force, on problems large enough for cuts and branches.
#include <gtest/gtest.h>

#include "driver/optimise/optimise.hpp"
#include "tests/optimise/problems.hpp"

namespace satfolio::test {
namespace {

// Knapsacks, partitions or covers. A scale of 1 mixes weights near 2^40 with small ones in a row,
// and one of 2 has weights past 2^62.
Problem integer_program(std::uint64_t seed) {
  Random random(seed);
  Problem problem;
  const Var variables = problem.variables = 9 + random.below(4);
  const std::uint64_t scale = seed % 3;
  const auto weight = [&] {
    const unsigned shift = scale == 0 ? 0 : random.coin() ? 36 + 24 * (scale - 1) : 0;
    return (Integer(1 + random.below(30)) << shift) + random.below(3);
  };
  const Model planted = numbered_model(random.bits(), variables);
  problem.sense = Sense::minimise;
  for (Var var = 0; var < variables; ++var) {
    problem.objective.add(weight(), std::array{Lit(var, random.chance(0.2))});
  }
  for (std::size_t rows = 1 + random.below(7); rows > 0; --rows) {
    PbConstraint& row = problem.constraints.emplace_back();
    const bool counts = random.chance(0.4);
    for (Var var = 0; var < variables; ++var) {
      if (random.chance(counts ? 0.3 : 0.8)) {
        row.sum.add(counts ? Integer(1) : weight(), std::array{Lit(var, random.chance(0.1))});
      }
    }
    row.relation = static_cast<Relation>(random.below(random.chance(0.3) ? 3 : 2));
    row.bound = row.sum.value(planted) + (random.chance(0.1) ? 1 : 0);
  }
  return problem;
}

TEST(BranchAndCut, AgreesWithBruteForceWithEachTechniqueOnAndOff) {
  const std::multimap<std::string, std::string> counters{{"cuts", "cuts"},
                                                         {"probe", "probed_units"},
                                                         {"dominance", "dominated_columns"},
                                                         {"dominance", "dominated_rows"},
                                                         {"dive", "dives"},
                                                         {"neighbourhoods", "neighbourhoods"},
                                                         {"knapsack", "knapsacks"}};
  std::map<std::string, double> uses;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Input input = input_of(integer_program(seed));
    const std::optional<Integer> best = brute_optimum(*input.problem);
    for (const std::string off :
         {"", "cuts", "dive", "neighbourhoods", "knapsack", "probe", "dominance"}) {
      Request request;
      request.admits_methods = true;
      request.choose_engines("branch-and-cut");
      if (!off.empty()) {
        request.set("branch-and-cut." + off, "false");
      }
      OptimiseHooks hooks;
      hooks.on_progress = [&](const Optimum& now) {
        EXPECT_TRUE(!best || now.lower_bound <= Cost(Decimal{*best})) << seed << off;
      };
      StopFlag stop;
      const Optimum found = find_optimum(input, std::nullopt, request, stop, hooks);
      ASSERT_TRUE(found.settled()) << seed << off;
      ASSERT_EQ(text_of(found.cost), best ? best->str() : "") << seed << off;
      for (const auto& [flag, counter] : counters) {
        const double count = number_in(found.reports.at(0).statistics, counter);
        EXPECT_TRUE(flag != off || count == 0) << seed << off;
        uses[counter] += count;
      }
    }
  }
  for (const auto& [flag, count] : uses) {
    EXPECT_GT(count, 0) << flag;
  }
}

// Equations, so that the relaxation is solved before any solution is known.
Problem market_split(std::uint64_t seed) {
  Random random(seed);
  Problem problem;
  problem.variables = 17;
  problem.sense = Sense::minimise;
  const Model planted = numbered_model(random.bits(), problem.variables);
  problem.constraints.resize(3);
  for (PbConstraint& row : problem.constraints) {
    for (Var var = 0; var < problem.variables; ++var) {
      row.sum.add(random.below(100), std::array{Lit(var)});
    }
    row.relation = Relation::equal;
    row.bound = row.sum.value(planted);
  }
  problem.objective.add(1, std::array{Lit(0)});
  return problem;
}

TEST(BranchAndCut, ItsPhasesSteerOtherMethodsAndKeepTheOptimum) {
  int steered = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Input input = input_of(seed < 6 ? market_split(seed) : integer_program(seed));
    const std::optional<Integer> best = brute_optimum(*input.problem);
    std::set<Ticks> efforts;
    for (const char* phases : {"true", "false"}) {
      Request request;
      request.admits_methods = request.deterministic = true;
      request.choose_engines("branch-and-cut,linear-search,pb-clauses,weighting");
      request.set("branch-and-cut.phases", phases);
      StopFlag stop;
      const Optimum found = find_optimum(input, std::nullopt, request, stop);
      ASSERT_EQ(text_of(found.cost), best ? best->str() : "") << seed << phases;
      efforts.insert(total_ticks(found.reports));
    }
    steered += efforts.size() > 1 ? 1 : 0;
  }
  EXPECT_GT(steered, 0);
}

// Too large for brute force, so a method that has no relaxation is the judge.
TEST(BranchAndCut, KeepsTheOptimumWithTheClausesOfOtherMethods) {
  double learned_cuts = 0;
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    Random random(seed);
    Problem problem;
    problem.variables = 70;
    problem.sense = Sense::minimise;
    for (Var var = 0; var < problem.variables; ++var) {
      problem.objective.add(1 + random.below(9), std::array{Lit(var)});
      for (int clause = 0; clause < 3; ++clause) {
        problem.clauses.add_clause(random_literals(random, problem.variables, 3));
      }
    }
    const auto solve = [input = input_of(problem)](const char* methods) {
      Request request;
      request.admits_methods = request.deterministic = true;
      request.choose_engines(methods);
      StopFlag stop;
      return find_optimum(input, std::nullopt, request, stop);
    };
    const Optimum found = solve("branch-and-cut,linear-search,cutting-planes");
    EXPECT_EQ(text_of(found.cost), text_of(solve("core-guided").cost)) << seed;
    learned_cuts += number_in(found.reports.at(0).statistics, "learned_cuts");
  }
  EXPECT_GT(learned_cuts, 0);
}

}  // namespace
}  // namespace satfolio::test
