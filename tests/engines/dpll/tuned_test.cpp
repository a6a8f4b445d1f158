// The tuned DPLL: its methods, vector paths, threads and cubes.
#include <gtest/gtest.h>

#include <cstdlib>

#include "driver/study/generate/generators.hpp"
#include "engines/dpll/dpll.hpp"
#include "engines/registry.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

std::vector<Formula> formulas(std::uint64_t seed) {
  Formula mixed = generate::uniform(4, 40, 380, seed);
  for (const Literals clause : generate::uniform(20, 40, 300, seed)) {
    mixed.add_clause(clause);
  }
  return {generate::uniform(3, 140, 602, seed), generate::uniform(4, 45, 450, seed),
          generate::uniform(6, 19, 850, seed), mixed, generate::pigeonhole(5)};
}

TEST(Dpll, SearchesTheSameTreeOnEveryVectorPath) {
  for (const Formula& formula : formulas(1)) {
    std::vector<Solved> runs;
    for (const char* level : {"portable", "avx2", "avx512"}) {
      setenv("SATFOLIO_SIMD", level, 1);
      runs.push_back(solve("dpll", formula));
      EXPECT_EQ(runs.back().model, runs.front().model) << level;
      EXPECT_EQ(runs.back().count("nodes"), runs.front().count("nodes")) << level;
      EXPECT_EQ(runs.back().count("propagations"), runs.front().count("propagations")) << level;
    }
  }
  unsetenv("SATFOLIO_SIMD");
}

TEST(Dpll, IsRightWithEveryMethod) {
  const std::vector<Settings> variants{{{"double-lookahead", "0"}},
                                       {{"double-lookahead", "0.001"}},
                                       {{"method", "planes"}},
                                       {{"method", "lists"}},
                                       {{"cube-depth", "2"}}};
  for (const Settings& settings : variants) {
    EXPECT_EQ(solve("dpll", Formula(), {settings}).status, Status::satisfiable);
    EXPECT_EQ(solve("dpll", Formula(40), {settings}).status, Status::satisfiable);
    EXPECT_EQ(solve("dpll", {{1}, {}}, {settings}).status, Status::unsatisfiable);
    for (std::uint64_t seed = 0; seed < 15; ++seed) {
      EXPECT_NE(solve("dpll", generate::uniform(3, 90, 385, seed), {settings}).status,
                Status::gave_up);
      const Formula small = random_formula(seed, 14);
      EXPECT_EQ(solve("dpll", small, {settings}).status == Status::satisfiable, brute_force(small));
    }
  }
}

TEST(Dpll, GivesOneProofFromSeveralThreads) {
  for (const unsigned threads : {2U, 5U}) {
    for (const Formula& formula : formulas(threads)) {
      const Status expected = solve("dpll", formula).status;
      for (const char* depth : {"0", "4"}) {
        const Solved solved = solve("dpll", formula, {{{"cube-depth", depth}}, threads, 5000});
        EXPECT_EQ(solved.status, expected);
      }
    }
  }
}

TEST(Dpll, EstimatesItsProgress) {
  const Formula formula = generate::uniform(4, 50, 560, 1);
  const StopFlag stop;
  const auto engine = create_engine("dpll", {formula, stop});
  std::vector<double> estimates;
  for (Status status = Status::unfinished; status == Status::unfinished;) {
    Budget budget(1000, stop);
    status = engine->run(budget).status;
    estimates.push_back(std::get<progress::Tree>(engine->progress()).done);
  }
  EXPECT_TRUE(std::is_sorted(estimates.begin(), estimates.end()));
  EXPECT_NEAR(estimates[estimates.size() / 2], 0.5, 0.25);
  EXPECT_NEAR(estimates.back(), 1, 1e-9);
}

TEST(Dpll, CutsIntoCubesThatCoverEveryModel) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Formula formula = generate::uniform(4, 12, 100 + 10 * (seed % 5), seed);
    Formula outside = formula;
    for (std::vector<Lit> cube : dpll::cut_into_cubes({formula, StopFlag()}, 3)) {
      EXPECT_LE(cube.size(), 3U);
      std::transform(cube.begin(), cube.end(), cube.begin(), [](Lit lit) { return ~lit; });
      outside.add_clause(cube);
    }
    EXPECT_FALSE(brute_force(outside)) << seed;
  }
}

}  // namespace
}  // namespace satfolio::test
