// Signs of progress, and what they do to the shares.
#include "driver/portfolio/evidence.hpp"

#include <nlohmann/json.hpp>
#include <numeric>

#include "driver/portfolio/runner.hpp"
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

constexpr Ticks one_second = 1'000'000;

EngineProgress progress_of(const Progress& shown, Ticks stalled) {
  EngineProgress progress;
  progress.note(shown, one_second);
  progress.note(shown, one_second + stalled);
  return progress;
}

EngineProgress search(double glue, double variables, Ticks stalled = 0) {
  return progress_of(progress::Clauses{variables, 1, glue, 0}, stalled);
}

EngineProgress walk(double falsified, Ticks stalled) {
  return progress_of(progress::Walk{falsified}, stalled);
}

EngineProgress tree(double done, Ticks stalled) {
  return progress_of(progress::Tree{1 - done, done}, stalled);
}

double corrected(double share, const EngineProgress& own,
                 const EngineProgress& cdcl = search(10, 1000)) {
  std::vector<double> shares{1 - share, share};
  follow_evidence({{"cdcl", {}, one_second}, {"other", {}, one_second}}, {cdcl, own}, shares);
  EXPECT_NEAR(std::accumulate(shares.begin(), shares.end(), 0.0), 1, 1e-9);
  return shares[1];
}

TEST(EngineProgress, OnlyANotableFallEndsAStall) {
  EngineProgress shown = walk(1000, 5);
  shown.note(progress::Walk{995}, one_second + 7);
  EXPECT_EQ(shown.stalled, 7U);
  shown.note(progress::Walk{989}, one_second + 9);
  EXPECT_EQ(shown.stalled, 0U);
}

TEST(EngineProgress, ComeFromTheRealEngines) {
  const Formula formula = generate::multiplier_miter(12);
  const StopFlag stop;
  for (const auto& [engine, kind] :
       std::map<std::string, Progress>{{"cdcl", progress::Clauses{}},
                                       {"gsat", progress::Walk{}},
                                       {"probsat", progress::Walk{}},
                                       {"cutting-planes", progress::Inequalities{}},
                                       {"sp", progress::Surveys{}},
                                       {"dpll", progress::Tree{}},
                                       {"bdd", progress::Diagrams{}},
                                       {"circuit", progress::Sweep{}},
                                       {"bounds", progress::Bounds{}}}) {
    Runner runner{{engine}};
    while (runner.progress.as<std::monostate>() != nullptr && runner.ticks < 50 * one_second) {
      runner.run_slice(std::make_shared<Constraints>(formula, stop), stop);
    }
    EXPECT_EQ(runner.progress.latest.index(), kind.index()) << engine;
  }
}

TEST(Evidence, AWalkFadesAsItStallsAndSoonerFarFromAModel) {
  EXPECT_DOUBLE_EQ(corrected(0.8, walk(1, 0)), 0.8);
  EXPECT_LT(corrected(0.8, walk(1, 10 * one_second)), 0.1);
  EXPECT_LT(corrected(0.8, walk(100, 2 * one_second)), 0.01);
}

TEST(Evidence, AWalkFadesSoonerOnACircuit) {
  const EngineProgress circuit = progress_of(progress::Clauses{200, 0.2, 10, 0}, 0);
  EXPECT_GT(corrected(0.8, walk(1, 2 * one_second)), 0.2);
  EXPECT_LT(corrected(0.8, walk(1, 2 * one_second), circuit), 0.01);
}

TEST(Evidence, AWalkLastsWhereClauseLearningIsLost) {
  EXPECT_GT(corrected(0.8, walk(1, 2 * one_second), search(40, 1000)), 0.5);
  EXPECT_GT(corrected(0.01, walk(1, 0), search(40, 1000)), 0.1);
}

TEST(Evidence, ASecondSearchNeedsAnEasierFormula) {
  EXPECT_LT(corrected(0.8, search(10, 950, one_second)), 0.05);
  EXPECT_GT(corrected(0.01, search(10, 400, one_second)), 0.3);
}

TEST(Evidence, CuttingPlanesFadeSoonerIfTheyLearnOnlyClauses) {
  const auto learning = [](double cardinalities) {
    return progress_of(progress::Inequalities{100, cardinalities / (50 + cardinalities)},
                       one_second / 25);
  };
  EXPECT_NEAR(corrected(0.8, learning(50)), 0.4, 0.01);
  EXPECT_NEAR(corrected(0.8, learning(0)), 0.16, 0.01);
  EXPECT_PRED2(contains, learning(50).describe(), "50% of what it learns says more than a clause");
}

TEST(Evidence, SurveysLastWhileTheyFixVariablesAndFadeSoonerAfterAFailure) {
  EngineProgress decimating = progress_of(progress::Surveys{1000, 0}, one_second);
  EXPECT_LT(corrected(0.8, decimating), 0.05);
  decimating.note(progress::Surveys{900, 0}, 3 * one_second);
  EXPECT_DOUBLE_EQ(corrected(0.8, decimating), 0.8);
  const progress::Surveys failed{1000, 1};
  EXPECT_NEAR(corrected(0.8, progress_of(failed, one_second / 25)), 0.16, 0.01);
}

TEST(Evidence, ATreeLastsIfItsEndIsInSight) {
  EXPECT_GT(corrected(0.8, tree(0.1, one_second / 2)), 0.25);
  EXPECT_LT(corrected(0.8, tree(1e-9, one_second / 2)), 0.05);
}

double share_of_walk(double tree_done, Ticks walked) {
  std::vector<double> shares{0.02, 0.9, 0.08};
  weigh_trees({{"cdcl", {}, one_second}, {"dpll", {}, one_second}, {"probsat", {}, one_second}},
              {EngineProgress(), tree(tree_done, one_second), walk(1, walked)}, shares);
  return shares[2];
}

TEST(Evidence, OnARandomFormulaAWalkGetsTimeInProportionToTheTree) {
  EXPECT_NEAR(share_of_walk(0, 100 * one_second), 0.68, 0.01);
  EXPECT_NEAR(share_of_walk(1e-3, 10 * one_second), 0.5, 0.01);
  EXPECT_NEAR(share_of_walk(1e-3, 100 * one_second), 0.08, 0.01);
}

TEST(Evidence, AScoutLeadsForItsFirstLookAndThenAsItShowsPromise) {
  const auto share = [](const Progress& shown, Ticks first_look = 1) {
    return share_of_scout({"scout", {}, one_second}, 1, {search(10, 1000), progress_of(shown, 0)},
                          first_look);
  };
  EXPECT_GT(share({}, 2 * one_second), 0.9);
  EXPECT_LT(share({}), 0.05);
  EXPECT_GT(share(progress::Sweep{100, 0.4, 0}), 0.9);
  EXPECT_LT(share(progress::Sweep{100, 0.4, 20}), 0.3);
  EXPECT_LT(share(progress::Sweep{100, 0.01, 0}), 0.3);
  EXPECT_GT(share(progress::Bounds{100, 50}), 0.9);
  EXPECT_GT(share(progress::Countdown{1e7}), 0.9);
  EXPECT_LT(share(progress::Countdown{1e12}), 0.01);
}

TEST(Evidence, SendsANarrowFormulaToTheDiagramsAndSaysWhy) {
  Formula band = generate::pigeonhole(3);
  constexpr Var length = 4000;
  for (Var var = band.variable_count(); var < length; ++var) {
    band.add_clause({Lit(var), ~Lit(var + 1), Lit(var + 2)});
  }
  std::vector<double> shares{0.99, 0.01};
  const StopFlag stop;
  Runner runner{{"bdd"}};
  runner.run_slice(std::make_shared<Constraints>(band, stop), stop);
  const std::string reasons = follow_evidence({{"cdcl", {}, 1e7}, {"bdd", {}, 1e7}},
                                              {EngineProgress(), runner.progress}, shares);
  EXPECT_GT(shares[1], 0.3);
  EXPECT_PRED2(contains, reasons, "bdd must track up to ");
  EXPECT_LT(runner.progress.as<progress::Diagrams>()->width, 12);
}

using Auto = Cli;

TEST_F(Auto, DoesNotTakeCommunitiesForARandomFormula) {
  constexpr Var group_size = 50;
  Formula groups;
  for (Var group = 0; group < 40; ++group) {
    for (const Literals clause : generate::uniform(3, group_size, 200, group)) {
      std::vector<Lit> moved;
      for (const Lit lit : clause) {
        moved.emplace_back(group * group_size + lit.var(), lit.negative());
      }
      groups.add_clause(moved);
    }
  }
  write("groups.cnf", groups);
  write("uniform.cnf", generate::uniform(3, 2000, 8000, 1));
  expect_output("satfolio features groups.cnf", 0, "the formula has structure");
  expect_output("satfolio features uniform.cnf", 0, "the formula looks random");
}

TEST_F(Auto, GivesStatedCardinalityConstraintsToCuttingPlanesAtOnce) {
  std::string all;
  for (int var = 1; var <= 3000; ++var) {
    all += std::to_string(var) + " ";
  }
  write("counts.cnf", "p cnf+ 3000 2\n" + all + "<= 1\n" + all + ">= 2\n");
  expect_output("satfolio --threads 1 counts.cnf", 20, "answered by cutting-planes");
}

TEST_F(Auto, LetsScoutsLookAndObeysTheFlagsThatStopThem) {
  write("pigeons.cnf", generate::pigeonhole(9));
  write("miter.cnf", generate::multiplier_miter(7));
  expect_output("satfolio --threads 1 pigeons.cnf", 20, "answered by pigeonhole");
  expect_output("satfolio --threads 1 miter.cnf", 20, "answered by circuit");
  const std::string without = "satfolio --threads 1 --set cdcl.pigeonhole=false pigeons.cnf";
  EXPECT_FALSE(contains(expect_output(without, 20, "UNSAT"), "answered by pigeonhole"));
}

TEST_F(Auto, AScoutGivesUpUnderAMemoryLimitToo) {
  write("ordering.cnf", generate::ordering(25));
  const auto json = nlohmann::json::parse(
      expect_output("satfolio --threads 1 --memory-limit 2000 --json ordering.cnf", 20, "UNSAT"));
  const auto bounds =
      std::find_if(json.at("statistics").begin(), json.at("statistics").end(),
                   [](const nlohmann::json& report) { return report.at("engine") == "bounds"; });
  ASSERT_NE(bounds, json.at("statistics").end());
  EXPECT_TRUE(bounds->contains("gave_up"));
}

// The model believes in walks alone.
TEST_F(Auto, RecoversFromAWrongGuess) {
  write("m.cnf", generate::multiplier_miter(6));
  write("walks.json",
        R"({"format": "satfolio-selector", "version": 1, "inputs": [], "trees": [[{"leaf": [0]}]],
            "candidates": [{"engine": "cdcl", "settings": {}, "ticks_per_second": 5e7},
                           {"engine": "probsat", "settings": {}, "ticks_per_second": 5e7}],
            "examples": [{"family": "f", "literals": 100, "seconds": [null, 1]}]})");
  const std::string solver =
      "satfolio --threads 1 --selector walks.json --set cdcl.simulate=false --set "
      "circuit.sweep=false m.cnf ";
  expect_output(solver + "-v", 20, "probsat has stalled at ");
  expect_output(solver, 20,
                "c because the search so far makes cdcl look more promising than probsat\n");
  std::map<std::string, double> ticks;
  const auto json = nlohmann::json::parse(expect_output(solver + "--json", 20, "UNSAT"));
  for (const auto& report : json.at("statistics")) {
    ticks[report.at("engine")] += report.at("ticks").get<double>();
  }
  EXPECT_LT(ticks["probsat"], 5 * ticks["cdcl"]);
}

}  // namespace
}  // namespace satfolio::test
