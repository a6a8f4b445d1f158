// Loops that retire what they add must not slow down, and must stay right while they tidy up.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "common/base/random.hpp"
#include "satfolio/solver.hpp"

namespace satfolio::test {
namespace {

constexpr int inputs = 8;
constexpr int rounds = 1500;

std::vector<int> some_inputs(Random& random, std::size_t count) {
  std::vector<int> literals(inputs);
  std::iota(literals.begin(), literals.end(), 1);
  random.shuffle(literals);
  literals.resize(count);
  for (int& literal : literals) {
    literal = random.coin() ? literal : -literal;
  }
  return literals;
}

// The inputs are assumed, so each round knows its answer.
TEST(Retiring, LinearConstraintsGoAndTheOthersStay) {
  Random random(1);
  Solver solver;
  solver.add_xor(std::array{20, 21, 22});
  solver.add_cardinality(std::array{20, 21, 22}, Comparison::at_most, 2);
  for (int round = 0; round < rounds; ++round) {
    const int off = 30 + round;
    std::vector<WeightedLiteral> terms{{100, off}};
    std::vector<int> assumed = some_inputs(random, inputs);
    std::int64_t sum = 0;
    for (const int literal : some_inputs(random, 6)) {
      terms.push_back({1 + random.below(9), literal});
      sum += std::ranges::count(assumed, literal) * terms.back().weight;
    }
    solver.add_linear(terms, Comparison::at_least, 15);
    solver.add_query_clause(std::array{20});
    assumed.push_back(-off);
    ASSERT_EQ(solver.solve(assumed) == Result::satisfiable, sum >= 15) << round;
    ASSERT_TRUE(sum < 15 || (solver.value(20) && !solver.value(21) && !solver.value(22))) << round;
    solver.add_clause({off});
  }
  EXPECT_LT(solver.features().at("variables"), rounds);
}

TEST(Retiring, AMinimalCoreSeesTheConstraintsThatWereSetAside) {
  Solver solver;
  for (int round = 0; round < rounds; ++round) {
    solver.add_xor(std::array{1, 2, 10 + round});
    solver.add_clause({10 + round});
    ASSERT_EQ(solver.solve({1}), Result::satisfiable);
    ASSERT_TRUE(solver.value(2));
  }
  EXPECT_LT(solver.features().at("variables"), rounds / 4);
  solver.add_clause({-(10 + rounds / 2), -(11 + rounds / 2)});
  // Either unit makes the XORs force the other.
  const UnsatCore core = solver.minimal_core();
  ASSERT_EQ(core.clauses.size(), 2);
  EXPECT_EQ(core.clauses.back(), rounds + 1);
}

TEST(Retiring, SteeredVariablesGoOnceTheyAreFixed) {
  Solver solver;
  solver.add_clause({1, 2});
  solver.set_phase(-1);
  for (int round = 0; round < rounds; ++round) {
    const int fresh = 10 + round;
    solver.add_clause({fresh, 1, 2});
    solver.set_phase(round % 2 == 0 ? fresh : -fresh);
    solver.set_activities(std::array{fresh, 1}, std::array{2.0, 1.0});
    ASSERT_EQ(solver.solve(), Result::satisfiable);
    ASSERT_EQ(solver.value(fresh), round % 2 == 0) << round;
    ASSERT_FALSE(solver.value(1));
    ASSERT_EQ(solver.enumerate(std::array{1, fresh}, {}).models, 4);
    solver.add_clause({fresh});
  }
  EXPECT_LT(solver.features().at("variables"), rounds / 4);
}

TEST(Retiring, MinimisingForgetsOldQueryClauses) {
  Random random(2);
  Solver solver;
  solver.add_clause({30});
  for (int variable = 1; variable <= inputs; ++variable) {
    solver.add_soft_clause(std::array{-variable}, variable);
  }
  for (int round = 0; round < rounds / 3; ++round) {
    const int cheapest = 1 + static_cast<int>(random.below(inputs));
    solver.add_query_clause(std::array{cheapest, inputs});
    ASSERT_EQ(solver.minimize().cost, cheapest);
    ASSERT_TRUE(solver.value(30));
  }
  EXPECT_LT(solver.features().at("variables"), rounds / 10);
}

}  // namespace
}  // namespace satfolio::test
