// The proofs of the engines that reason beyond resolution, under the tests' own checker.
#include <gtest/gtest.h>

#include "driver/study/generate/generators.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

struct Specialist {
  const char* engine;
  Settings settings{};
};

TEST(SpecialistProofs, HoldOnPlantedFormulas) {
  const std::vector<Specialist> specialists{{"gauss"},
                                            {"gauss", {{"propagate", "false"}}},
                                            {"cutting-planes"},
                                            {"cutting-planes", {{"recover", "false"}}},
                                            {"cutting-planes", {{"reduce-interval", "1"}}},
                                            {"symmetry"},
                                            {"symmetry", {{"fix", "false"}}},
                                            {"symmetry", {{"rows", "false"}}},
                                            {"bdd"}};
  unsigned refuted = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Formula formula = planted_formula(seed, seed % 4 == 0 ? 22 : 14);
    const Status expected = solve("chaff", formula).status;
    refuted += expected == Status::unsatisfiable ? 1 : 0;
    for (const Specialist& specialist : specialists) {
      SCOPED_TRACE(std::string(specialist.engine) + " on seed " + std::to_string(seed));
      ASSERT_EQ(solve(specialist.engine, formula, {specialist.settings}).status, expected);
    }
  }
  EXPECT_GT(refuted, 75U);
  EXPECT_LT(refuted, 225U);
}

TEST(SpecialistProofs, GaussJustifiesWhatItsMatricesForceDuringSearch) {
  std::uint64_t conflicts = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Formula formula = generate::uniform(3, 50, 110, seed);
    for (const Literals equation : generate::uniform(4, 50, 25, seed)) {
      add_parity(formula, equation);
    }
    const Solved solved = solve("gauss", formula, {.is_large = true});
    const bool counts = solved.status == Status::unsatisfiable && solved.count("matrices") != 0;
    conflicts += counts ? solved.count("conflicts") : 0;
  }
  EXPECT_GT(conflicts, 500U);
}

// The two bounds have far too many subsets for a proof by cases.
TEST(SpecialistProofs, CuttingPlanesFollowsTheCounterOfADeclaredBound) {
  Formula formula(40);
  const Formula signs = generate::uniform(40, 40, 1, 1);
  StatedConstraints stated;
  stated.cardinalities = {LinearConstraint::at_most(19, signs[0]),
                          LinearConstraint::at_least(19, signs[0].subspan(1)),
                          LinearConstraint::at_least(1, signs[0].first(1))};
  stated.encode(formula, StopFlag());
  const Solved solved = solve("cutting-planes", formula, {.is_large = true});
  EXPECT_EQ(solved.status, Status::unsatisfiable);
  EXPECT_LT(solved.count("conflicts"), 5U);
}

}  // namespace
}  // namespace satfolio::test
