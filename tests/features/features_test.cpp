// The features, on formulas whose values can be counted.
#include "features/features.hpp"

#include <gtest/gtest.h>

#include "driver/study/generators.hpp"

namespace satfolio::test {
namespace {

Features of(const Formula& formula) {
  return measure(formula, StopFlag());
}

TEST(Features, CountASmallFormula) {
  const Features features = of({{1, 2}, {-1, 2, 5}, {-1, -2, -5}, {1}});
  EXPECT_EQ(features.variables, 3U);
  EXPECT_DOUBLE_EQ(features.alpha, 4.0 / 3);
  EXPECT_EQ(features.lengths, (decltype(features.lengths){0, 1, 1, 2}));
  EXPECT_DOUBLE_EQ(features.binary_share, 0.25);
  EXPECT_DOUBLE_EQ(features.horn_share, 0.5);
  EXPECT_DOUBLE_EQ(features.positive_share, 5.0 / 9);
  EXPECT_DOUBLE_EQ(features.polarity_imbalance, 1.0 / 9);
  EXPECT_EQ(features.fewest_occurrences, 2U);
  EXPECT_EQ(features.most_occurrences, 4U);
}

TEST(Features, AreZeroForTheEmptyFormula) {
  for (const auto& [name, value] : of(Formula()).named()) {
    EXPECT_EQ(value, 0) << name;
  }
}

TEST(Features, TellRandomFromStructured) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    EXPECT_TRUE(of(generate::uniform(3, 200, 850, seed)).looks_random);
    EXPECT_TRUE(of(generate::uniform(7, 32, 2807, seed)).looks_random);
    EXPECT_FALSE(of(generate::circuit_miter({20, 300, 0.2}, seed)).looks_random);
  }
  EXPECT_FALSE(of(generate::pigeonhole(8)).looks_random);
  EXPECT_FALSE(of(generate::multiplier_miter(8)).looks_random);
  EXPECT_NEAR(of(generate::uniform(4, 100, 993, 1)).density, 1, 0.001);
}

}  // namespace
}  // namespace satfolio::test
