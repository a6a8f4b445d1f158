// The features, on formulas whose values can be counted.
#include "features/features.hpp"

#include <gtest/gtest.h>

#include "driver/study/generate/generators.hpp"
#include "features/structure.hpp"

namespace satfolio::test {
namespace {

Features of(const Formula& formula) {
  return measure(formula, StopFlag());
}

Features all_stages(const Formula& formula) {
  Features features = of(formula);
  const StopFlag stop;
  Constraints constraints(formula, stop);
  features.add(Stage::structure, measure_structure(constraints, features, StopFlag()));
  features.add(Stage::symmetry, measure_symmetry(formula, features, StopFlag()));
  return features;
}

TEST(Features, ReportWhatTheDetectorsFind) {
  const Features parity = all_stages(generate::tseitin(50, 4, 1));
  EXPECT_EQ(parity.find("xor_constraints"), 50);
  EXPECT_EQ(parity.find("xor_only_share"), 1);
  const Features pigeons = all_stages(generate::pigeonhole(8));
  EXPECT_EQ(pigeons.find("xor_constraints"), 0);
  EXPECT_EQ(pigeons.find("cardinality_constraints"), 8);
  EXPECT_EQ(pigeons.find("longest_cardinality"), 9);
  EXPECT_EQ(pigeons.find("counted_share"), 1);
  EXPECT_EQ(pigeons.find("interchangeable_rows"), 9);
  EXPECT_EQ(pigeons.find("mean_degree"), 15);
  EXPECT_EQ(all_stages(generate::uniform(3, 100, 420, 1)).find("symmetric_share"), 0);
}

TEST(Features, DoNotDependOnNamesOrOrder) {
  for (const Formula& formula :
       {generate::uniform(3, 300, 1200, 1), generate::chessboard(8), generate::multiplier_miter(5),
        generate::colouring(30, 70, 4, 1)}) {
    const Features shuffled = all_stages(generate::shuffled(formula, false, 1));
    for (const auto& [name, value] : all_stages(formula).named()) {
      EXPECT_NEAR(shuffled.find(name).value_or(-1), value, 1e-9) << name;
    }
  }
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
  for (const auto& [name, value] : all_stages(Formula()).named()) {
    EXPECT_EQ(value, name == "colours_stable" ? 1 : 0) << name;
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
