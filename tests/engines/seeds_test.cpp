// A seed changes the search, and no two consumers of one seed draw the same numbers.
#include <gtest/gtest.h>

#include <set>

#include "driver/study/generate/generators.hpp"
#include "engines/registry.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/solve.hpp"

namespace satfolio::test {
namespace {

// All that a short run shows of its search.
std::string fingerprint(const std::string& engine, const Formula& formula, std::uint64_t seed,
                        const Settings& settings) {
  const StopFlag never;
  const auto running = create_engine(engine, {formula, never, settings, seed});
  Budget budget(3'000'000, never);
  const Status status = running->run(budget).status;
  std::string text = std::to_string(budget.spent());
  for (const Statistic& statistic : running->statistics()) {
    const auto* count = std::get_if<std::uint64_t>(&statistic.value);
    text += " " + std::to_string(count != nullptr ? *count : 0);
  }
  const Model shown = status == Status::satisfiable ? running->model()
                                                    : running->best_assignment().value_or(Model());
  for (const Lit lit : shown.literals(shown.variable_count())) {
    text += lit.negative() ? '0' : '1';
  }
  return text;
}

TEST(Seeds, EachGivesItsOwnSearchInEveryEngineWithTies) {
  const Formula ternary = generate::uniform(3, 150, 680, 1);
  const auto expect_different = [](const std::string& engine, const Formula& formula,
                                   const Settings& settings = {}) {
    std::set<std::string> searches;
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      searches.insert(fingerprint(engine, formula, seed, settings));
    }
    EXPECT_EQ(searches.size(), 4) << engine;
    EXPECT_TRUE(searches.contains(fingerprint(engine, formula, 3, settings))) << engine;
  };
  for (const char* engine : {"dpll", "boehm", "stamm", "eisele", "doerre", "pretolani", "purdom",
                             "cdcl", "chaff", "minisat-style", "walksat", "gsat", "probsat", "ddfw",
                             "gauss", "cutting-planes", "symmetry", "ppsz"}) {
    expect_different(engine, ternary);
  }
  expect_different("dpll", generate::queens(12));
  expect_different("dpll", ternary, {{"method", "lists"}});
  expect_different("bdd", generate::uniform(3, 40, 150, 1));
  expect_different("resolution", generate::uniform(3, 30, 100, 1));
  expect_different("2sat", generate::uniform(2, 200, 120, 1));
}

TEST(Seeds, EveryEngineStaysRightUnderAnother) {
  for (const EngineInfo& engine : all_engines()) {
    for (std::uint64_t seed = 1; seed < 30 && engine.capabilities.complete; ++seed) {
      const Formula formula = random_formula(seed, 12);
      EXPECT_EQ(solve(engine, formula, {.seed = seed}).status == Status::satisfiable,
                brute_force(formula))
          << engine.name << " " << seed;
    }
  }
}

TEST(Seeds, AWalkDoesNotStartOnThePlantedSolution) {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    for (const char* engine : {"walksat", "probsat", "ddfw"}) {
      EXPECT_GT(solve(engine, generate::planted(3, 300, 900, seed), {.seed = seed}).count("flips"),
                0)
          << engine;
    }
  }
}

}  // namespace
}  // namespace satfolio::test
