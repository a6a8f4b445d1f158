// Recovering circuits, sweeping them, and trying all their inputs.
#include <gtest/gtest.h>

#include <cstdlib>
#include <numeric>

#include <set>
#include "common/base/random.hpp"
#include "common/proof/check/online.hpp"
#include "driver/study/generate/generators.hpp"
#include "engines/circuit/diagrams.hpp"
#include "engines/circuit/recover.hpp"
#include "engines/registry.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

Settings circuit_settings(bool sweep, bool simulate) {
  return {{"sweep", sweep ? "true" : "false"}, {"simulate", simulate ? "true" : "false"}};
}

// A clause for each row of each table, so that no gate has a usual shape. Narrow tables over few
// signals give many equal and constant ones.
Formula table_network(Var inputs, Var tables, std::uint64_t seed) {
  Random random(seed);
  Formula formula(inputs);
  for (Var table = 0; table < tables; ++table) {
    std::vector<Var> fanins(formula.variable_count());
    std::iota(fanins.begin(), fanins.end(), 0);
    random.shuffle(fanins);
    fanins.resize(2 + random.below(2));
    const Var output = formula.add_variable();
    for (unsigned row = 0; row >> fanins.size() == 0; ++row) {
      std::vector<Lit> clause{Lit(output, random.chance(0.7))};
      for (std::size_t place = 0; place < fanins.size(); ++place) {
        clause.emplace_back(fanins[place], (row >> place & 1) != 0);
      }
      formula.add_clause(clause);
    }
  }
  const auto any = [&] { return Lit(random.below(formula.variable_count()), random.coin()); };
  formula.add_clause({Lit(formula.variable_count() - 1)});
  for (std::uint64_t constraint = 0; constraint < seed % 4; ++constraint) {
    formula.add_clause({any(), any()});
  }
  return generate::shuffled(formula, true, seed);
}

TEST(CircuitEngine, AgreesWithBruteForceOnTablesWithEachTechniqueOnAndOff) {
  std::uint64_t merged = 0;
  int satisfiable = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Formula formula = table_network(3, 11, seed);
    const Solved solved =
        solve("circuit", formula, {circuit_settings(seed / 4 % 4 != 0, seed / 16 % 4 == 0)});
    ASSERT_EQ(solved.status == Status::satisfiable, brute_force(formula)) << seed;
    merged += solved.count("merged_by_truth_table");
    satisfiable += solved.status == Status::satisfiable ? 1 : 0;
  }
  EXPECT_GT(merged, 50U);
  EXPECT_GT(satisfiable, 100);
  EXPECT_LT(satisfiable, 350);
}

circuit::Decision decide(const Formula& formula, std::size_t most_nodes) {
  const StopFlag stop;
  Budget budget(unlimited_ticks, stop);
  circuit::Circuit recovered;
  circuit::recover(formula, stop, recovered).run(budget);
  circuit::Decision decision;
  circuit::decide_by_diagrams(recovered, most_nodes, stop, decision).run(budget);
  if (decision.inputs) {
    EXPECT_FALSE(first_falsified_clause(
        formula, recovered.evaluate(*decision.inputs, formula.variable_count())));
  }
  return decision;
}

TEST(CircuitEngine, DiagramsAgreeWithBruteForceOrOutgrowTheirLimit) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Formula formula = seed % 2 == 0 ? table_network(5, 9, seed) : random_formula(seed, 13);
    if (!formula.has_empty_clause()) {
      const circuit::Decision decision = decide(formula, 100'000);
      ASSERT_TRUE(decision.is_made) << seed;
      ASSERT_EQ(decision.inputs.has_value(), brute_force(formula)) << seed;
    }
  }
  EXPECT_FALSE(decide(generate::multiplier_miter(10), 1000).is_made);
}

TEST(CircuitEngine, DecidesAddersByDiagramsOnlyIfAllowed) {
  const Formula miter = generate::adder_miter(64);
  const StopFlag stop;
  for (const char* nodes : {"0", "300000"}) {
    const auto engine =
        create_engine("circuit", {miter, stop, {{"conflicts", "1"}, {"diagram-nodes", nodes}}});
    Budget budget(unlimited_ticks, stop);
    const Solved solved{engine->run(budget).status, {}, engine->statistics()};
    EXPECT_EQ(solved.status, Status::unsatisfiable);
    EXPECT_EQ(solved.count("decisions_by_diagrams"), nodes[0] == '0' ? 0U : 1U);
  }
}

TEST(CircuitEngine, SimulatesRightlyOnEveryInstructionSet) {
  for (const char* level : {"portable", "avx2", "avx512"}) {
    setenv("SATFOLIO_SIMD", level, 1);
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
      const Formula formula = seed % 2 == 0 ? random_formula(seed, 14) : planted_formula(seed, 13);
      const Solved solved = solve("circuit", formula, {circuit_settings(false, true)});
      ASSERT_EQ(solved.status == Status::satisfiable, brute_force(formula)) << level << seed;
      ASSERT_EQ(solved.count("exhaustive_simulations"), formula.has_empty_clause() ? 0U : 1U);
    }
  }
  unsetenv("SATFOLIO_SIMD");
}

TEST(CircuitEngine, SweepsAShuffledMiterWithoutTheFinalSearch) {
  for (const Formula& miter :
       {generate::circuit_miter({60, 1500, 0.3}, 1), generate::adder_miter(48)}) {
    const Solved solved = solve("circuit", generate::shuffled(miter, true, 1), {.is_large = true});
    EXPECT_EQ(solved.status, Status::unsatisfiable);
    EXPECT_GT(solved.count("merged_by_truth_table"), 0U);
    EXPECT_TRUE(std::ranges::count(solved.statistics, "conflicts", &Statistic::name) == 0);
  }
}

TEST(CircuitEngine, DoesNotTakeAConstantBesideAnXorForItsOutput) {
  Formula formula(8);  // 8 = 5 & 6 & 7, which are 2, 3 and 4, each XOR a constant of its own.
  for (const int input : {2, 3, 4}) {
    const Lit constant(formula.variable_count());
    formula.name_variables(constant.var() + 1);
    const Lit in = Lit::from_dimacs(input);
    const Lit out = Lit::from_dimacs(input + 3);
    formula.add_clause({~constant});
    formula.add_clause({~out, in, constant});
    formula.add_clause({~out, ~in, ~constant});
    formula.add_clause({out, ~in, constant});
    formula.add_clause({out, in, ~constant});
    formula.add_clause({Lit::from_dimacs(-8), out});
  }
  formula.add_clause(
      {Lit::from_dimacs(8), Lit::from_dimacs(-5), Lit::from_dimacs(-6), Lit::from_dimacs(-7)});
  formula.add_clause({Lit::from_dimacs(8)});
  std::set<std::uint64_t> inputs;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    inputs.insert(solve("circuit", generate::shuffled(formula, true, seed)).count("inputs"));
  }
  EXPECT_EQ(inputs, std::set<std::uint64_t>{4});
}

TEST(CircuitEngine, AgreesWithClauseLearningOnFaultyMitersAtAnyEffort) {
  int satisfiable = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Formula miter = generate::circuit_miter({50, 120, 0.4, 0.005}, seed);
    const Settings settings{{"conflicts", seed % 2 == 0 ? "1" : "1000"}};
    const Status status = solve("circuit", miter, {.settings = settings, .is_large = true}).status;
    ASSERT_EQ(status, solve("cdcl", miter, {.is_large = true}).status) << seed;
    satisfiable += status == Status::satisfiable ? 1 : 0;
  }
  EXPECT_GT(satisfiable, 0);
  EXPECT_LT(satisfiable, 60);
}

// 5 and 6 are the same gate. One-sided gates make 7 imply that they differ.
TEST(CircuitEngine, SweepsThroughOneSidedGates) {
  const Formula formula{{-5, 1},    {-5, 2},      {5, -1, -2}, {-6, 1}, {-6, 2}, {6, -1, -2},
                        {-3, 5, 6}, {-4, -5, -6}, {-7, 3},     {-7, 4}, {7}};
  const Solved solved = solve("circuit", formula, {circuit_settings(true, false)});
  EXPECT_EQ(solved.status, Status::unsatisfiable);
  EXPECT_EQ(solved.count("merged_by_hashing") + solved.count("merged_by_truth_table"), 2U);
  EXPECT_EQ(std::ranges::count(solved.statistics, "conflicts", &Statistic::name), 0);
}

// Only one pattern in 2^60 makes the conjunction true, so search must find it.
TEST(CircuitEngine, LearnsFromCounterexamples) {
  Formula formula(1);
  Lit all(0);
  for (int gate = 0; gate < 60; ++gate) {
    const Lit input(formula.add_variable());
    const Lit other(formula.add_variable());
    const Lit parity(formula.add_variable());
    for (unsigned row = 0; row < 4; ++row) {
      formula.add_clause({input.negated_if(row % 2 != 0), other.negated_if(row >= 2),
                          parity.negated_if(row == 0 || row == 3)});
    }
    const Lit both(formula.add_variable());
    formula.add_clause({~both, all});
    formula.add_clause({~both, parity});
    formula.add_clause({both, ~all, ~parity});
    all = both;
  }
  formula.add_clause({all});
  const Solved solved = solve("circuit", formula);
  EXPECT_EQ(solved.status, Status::satisfiable);
  EXPECT_EQ(solved.count("undecided_comparisons"), 0U);
}

TEST(CircuitEngine, ProvesAMiterOfMultipliersByItsInputs) {
  const Formula miter = generate::shuffled(generate::multiplier_miter(7), true, 1);
  const Solved solved = solve("circuit", miter, {.is_large = true});
  EXPECT_EQ(solved.status, Status::unsatisfiable);
  EXPECT_EQ(solved.count("inputs"), 14U);
  EXPECT_EQ(solved.count("exhaustive_simulations"), 1U);
}

TEST(CircuitEngine, LeavesAProofOverTooManyInputsToTheSearchAndSaysSo) {
  const Formula formula = generate::tseitin(54, 3, 1);
  const StopFlag stop;
  check::OnlineChecker proof(formula);
  const auto engine = create_engine("circuit", {.formula = formula,
                                                .stop = stop,
                                                .settings = circuit_settings(false, true),
                                                .proof = &proof,
                                                .beside_cdcl = true});
  while (engine->remark().empty()) {
    Budget budget(100'000, stop);
    const Status status = engine->run(budget).status;
    ASSERT_TRUE(status == Status::unfinished || !engine->remark().empty());
    ASSERT_NE(status, Status::unsatisfiable);
  }
  EXPECT_NE(engine->remark().find("too many to list"), std::string::npos);
}

// A dropped clause leaves a gate that constrains its output in one direction only.
TEST(CircuitEngine, IsRightOnCircuitsWithIncompleteGates) {
  const Formula miter = generate::multiplier_miter(5);
  for (ClauseId dropped = 0; dropped < miter.clause_count(); dropped += 17) {
    const Formula formula = without_clause(miter, dropped);
    EXPECT_EQ(solve("circuit", formula, {.is_large = true}).status,
              solve("minisat-style", formula, {.is_large = true}).status);
  }
}

TEST(CircuitEngine, PassesTheUsersSettingsToItsSearch) {
  const Formula formula = generate::uniform(3, 150, 660, 1);
  const StopFlag stop;
  const SettingsByEngine settings{{"cdcl", {{"restart", "none"}, {"mode", "focused"}}}};
  for (const char* name : {"circuit", "gauss", "symmetry"}) {
    const auto engine =
        create_engine(name, {.formula = formula, .stop = stop, .all_settings = &settings});
    Budget budget(unlimited_ticks, stop);
    const Solved solved{engine->run(budget).status, {}, engine->statistics()};
    EXPECT_GT(solved.count("conflicts"), 200U) << name;
    EXPECT_EQ(solved.count("restarts"), 0U) << name;
  }
}

}  // namespace
}  // namespace satfolio::test
