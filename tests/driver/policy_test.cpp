// Signs of progress, and what they do to the shares.
#include "driver/selector/policy.hpp"

#include <nlohmann/json.hpp>
#include <numeric>

#include "driver/portfolio/runner.hpp"
#include "driver/selector/selector_file.hpp"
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

// A race of `cdcl` and one other engine, in which the scouts have given up.
struct Duel {
  std::string engine;
  double chance = 0.8;
  EngineProgress general = search(10, 1000);
  bool looks_random = false;
  bool takes_stated = false;

  std::vector<double> shares(const EngineProgress& own) const {
    std::vector<selector::Entrant> entrants =
        selector::entrants_of({{"cdcl", {}, one_second}, {engine, {}, one_second}});
    RaceHistory history{.time = 1e9, .standings = {{general}, {own}}};
    history.standings.resize(entrants.size(), {.has_given_up = true});
    entrants[1].takes_stated = takes_stated;
    Features features{.literals = 1000};
    features.looks_random = looks_random;
    return divide_time(entrants, selector::default_selector().weights, features,
                       {{{1 - chance, 1}, {chance, 1}}, 0}, history)
        .shares;
  }
  double share(const EngineProgress& own) const {
    const std::vector<double> all = shares(own);
    EXPECT_NEAR(std::accumulate(all.begin(), all.end(), 0.0), 1, 1e-9);
    return all[1];
  }
};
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
    Runner runner({engine}, std::make_shared<Constraints>(formula, stop));
    while (runner.progress.as<std::monostate>() != nullptr && runner.ticks < 50 * one_second) {
      runner.run_slice(stop);
    }
    EXPECT_EQ(runner.progress.latest.index(), kind.index()) << engine;
  }
}

TEST(EngineProgress, ATraceKeepsFewPointsButEachChangeOfKindAndTheLast) {
  ProgressTrace trace;
  EngineProgress shown;
  for (Ticks ticks = 1; ticks <= 100'000; ++ticks) {
    shown.note(ticks < 77'777 ? Progress(progress::Walk{5}) : progress::Countdown{9}, ticks);
    extend(trace, {shown, 0});
  }
  EXPECT_LT(trace.size(), 70U);
  EXPECT_EQ(trace.back().progress.ticks, 100'000U);
  EXPECT_EQ(std::ranges::count(trace, 77'777U,
                               [](const TracePoint& point) { return point.progress.ticks; }),
            1);
}

TEST(Policy, AWalkFadesAsItStallsAndSoonerFarFromAModelUnlessTheSearchIsLost) {
  const Duel duel{"probsat"};
  const double near = duel.share(walk(1, 2 * one_second));
  EXPECT_LT(near, duel.share(walk(1, 0)));
  EXPECT_LT(duel.share(walk(100, 2 * one_second)), near / 10);
  const Duel lost{"probsat", 0.8, search(25, 1000)};
  EXPECT_GT(lost.share(walk(3, 2 * one_second)), 5 * duel.share(walk(3, 2 * one_second)));
}

TEST(Policy, ASecondSearchNeedsAnEasierFormula) {
  EXPECT_LT(Duel{"gauss"}.share(search(10, 950, one_second)), 0.05);
  EXPECT_GT(Duel{"gauss"}.share(search(10, 400, one_second)), 0.3);
}

TEST(Policy, SurveysLastWhileTheyFixVariables) {
  const Duel duel{"sp"};
  EngineProgress decimating = progress_of(progress::Surveys{1000, 0}, one_second);
  EXPECT_LT(duel.share(decimating), 0.05);
  decimating.note(progress::Surveys{900, 0}, 3 * one_second);
  EXPECT_GT(duel.share(decimating), 0.2);
}

TEST(Policy, ATreeLastsIfItsEndIsInSight) {
  for (const bool looks_random : {false, true}) {
    const Duel duel{.engine = "dpll", .chance = 0.5, .looks_random = looks_random};
    EXPECT_GT(duel.share(tree(0.9, 0)), 5 * duel.share(tree(1e-12, 0)));
  }
}

TEST(Policy, NarrowDiagramsAndStatedConstraintsOutweighTheForecast) {
  const Duel duel{"bdd", 0.01};
  EXPECT_GT(duel.share(progress_of(progress::Diagrams{100, 10, 50}, 0)), 0.2);
  EXPECT_LT(duel.share(progress_of(progress::Diagrams{100, 500, 50}, 0)), 0.05);
  EXPECT_GT((Duel{.engine = "gauss", .chance = 0, .takes_stated = true}.share(search(10, 1000))),
            0.7);
}

TEST(Policy, EveryEngineKeepsSomeTimeHoweverWrongTheForecast) {
  for (const bool looks_random : {false, true}) {
    const EngineProgress hopeless = walk(1e6, 1000 * one_second);
    EXPECT_GT((Duel{"probsat", 0, search(3, 10), looks_random}.share(hopeless)), 0.0019);
    EXPECT_GT((Duel{"probsat", 1, search(99, 10), looks_random}.shares(walk(1, 0))[0]), 0.014);
  }
}

TEST(Policy, AScoutLeadsForItsFirstLookAndThenAsItShowsPromise) {
  std::vector<selector::Entrant> entrants = selector::entrants_of({{"cdcl", {}, one_second}});
  entrants.erase(entrants.begin() + 2, entrants.end());
  const auto share = [&](const Progress& shown, std::uint64_t literals = 1000) {
    const RaceHistory history{.time = 1e9,
                              .standings = {{search(10, 1000)}, {progress_of(shown, 0)}}};
    return divide_time(entrants, selector::default_selector().weights, {.literals = literals},
                       {{{1, 1}}, 0}, history)
        .shares[1];
  };
  EXPECT_GT(share({}, one_second), 0.9);
  EXPECT_LT(share({}), 0.05);
  EXPECT_GT(share(progress::Sweep{100, 0.4, 0}), 0.8);
  EXPECT_LT(share(progress::Sweep{100, 0.4, 20}), 0.3);
  EXPECT_LT(share(progress::Sweep{100, 0.01, 0}), 0.3);
  EXPECT_GT(share(progress::Bounds{100, 50}), 0.9);
  EXPECT_GT(share(progress::Countdown{1e7}), 0.9);
  EXPECT_LT(share(progress::Countdown{1e12}), 0.01);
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
  const std::string without = "satfolio --threads 1 --set pigeonhole.scout=false pigeons.cnf";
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
      "satfolio --threads 1 --selector walks.json --set circuit.simulate=false --set "
      "circuit.sweep=false m.cnf ";
  expect_output(solver + "-v", 20, "probsat has stalled at ");
  expect_output(solver, 20, ", so cdcl takes over\n");
  std::map<std::string, double> ticks;
  const auto json = nlohmann::json::parse(expect_output(solver + "--json", 20, "UNSAT"));
  for (const auto& report : json.at("statistics")) {
    ticks[report.at("engine")] += report.at("ticks").get<double>();
  }
  EXPECT_LT(ticks["probsat"], 5 * ticks["cdcl"]);
}

}  // namespace
}  // namespace satfolio::test
