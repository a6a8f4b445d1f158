// Today's program opens the files that each release wrote, and uses them as that release did.
#include <nlohmann/json.hpp>

#include "driver/selector/selector_file.hpp"
#include "driver/study/results/results_file.hpp"
#include "tests/released/released.hpp"

namespace satfolio::test {
namespace {

TEST_P(Released, ResultsLoseNothingWhenReadAndWrittenAgain) {
  for (const std::string name : {"bench.jsonl", "sweep.jsonl"}) {
    const study::Results results = study::read_results({path(name)});
    EXPECT_TRUE(results.warnings.empty()) << name;
    study::ResultsFile copy(path("copy-" + name));
    for (const study::Record& record : results.records) {
      copy.append(record);
    }
    const std::vector<std::string> before = lines_in(read(name));
    const std::vector<std::string> after = lines_in(read("copy-" + name));
    ASSERT_EQ(before.size(), name == "bench.jsonl" ? 10U : 4U);
    ASSERT_EQ(after.size(), before.size());
    for (std::size_t line = 0; line < before.size(); ++line) {
      const auto changes = nlohmann::json::diff(nlohmann::json::parse(before[line]),
                                                nlohmann::json::parse(after[line]));
      for (const auto& change : changes) {
        EXPECT_EQ(change.at("op"), "add") << name << ": " << change;
      }
    }
  }
}

// A later release may add columns on the right.
TEST_P(Released, ReportGivesTheSameScores) {
  for (const auto& [arguments, table] :
       {std::pair{"bench.jsonl --table scores", "bench-scores.csv"},
        std::pair{"sweep.jsonl", "sweep-quartiles.csv"}}) {
    const Finished finished = run(std::string("satfolio report --format csv ") + arguments);
    EXPECT_EQ(finished.err, "");
    const std::vector<std::string> then = lines_in(read(table));
    const std::vector<std::string> now = lines_in(finished.out);
    ASSERT_EQ(now.size(), then.size()) << finished.out;
    for (std::size_t row = 0; row < then.size(); ++row) {
      EXPECT_EQ((now[row] + ",").substr(0, then[row].size() + 1), then[row] + ",");
    }
  }
}

TEST_P(Released, StudiesResumeWithoutRepeatingARun) {
  const auto expect_added = [&](const std::string& command, const std::string& file,
                                std::size_t runs) {
    const std::string before = read(file);
    expect_output(command + " --timeout 10 -q -o " + file, 0, "");
    EXPECT_TRUE(read(file).starts_with(before)) << command;
    EXPECT_EQ(lines_in(read(file)).size(), lines_in(before).size() + runs) << command;
  };
  const std::string bench = "satfolio bench formulas --engines cdcl,dpll";
  expect_added(bench, "bench.jsonl", 0);
  write("formulas/pigeons/5.cnf", generate::pigeonhole(5));
  expect_added(bench, "bench.jsonl", 2);
  expect_output("satfolio report bench.jsonl --table scores --format csv", 0, "cdcl,all,6,");
  const std::string sweep = "satfolio sweep --vars 20 --alpha 2:8:6 --engines boehm --samples ";
  expect_added(sweep + "2", "sweep.jsonl", 0);
  expect_added(sweep + "3", "sweep.jsonl", 2);
}

TEST_P(Released, ResultsTrainASelector) {
  expect_output("satfolio train bench.jsonl -o new.json", 0, "virtual best");
  const selector::Selector model = selector::from_json(read("new.json"), "new.json");
  ASSERT_EQ(model.candidates.size(), 2U);
  EXPECT_EQ(model.candidates[1].engine, "dpll");
  EXPECT_EQ(model.examples.size(), 4U) << "the MaxSAT problem has no features";
}

TEST_P(Released, ASelectorModelIsReadWholeAndSteersAuto) {
  const std::string text = read("selector.json");
  auto migrated =
      nlohmann::json::parse(selector::to_json(selector::from_json(text, "selector.json")));
  migrated.erase("weights");
  EXPECT_EQ(migrated, nlohmann::json::parse(text));
  const auto leader = [&](const std::string& file) {
    const Finished finished =
        run("satfolio features --json --threads 1 --selector selector.json " + file);
    return nlohmann::json::parse(finished.out).at("plan").at("engines").at(0);
  };
  write("uniform.cnf", generate::uniform(3, 1000, 3800, 7));
  EXPECT_EQ(leader("formulas/pigeons/4.cnf").at("engine"), "cdcl");
  EXPECT_EQ(leader("uniform.cnf").at("engine"), "probsat");
  EXPECT_EQ(leader("uniform.cnf").at("settings").at("max-flips"), "100000");
  expect_output("satfolio --threads 1 --selector selector.json uniform.cnf", 10,
                "answered by probsat");
}

TEST_P(Released, AReconstructionFileMapsModelsBack) {
  const std::string extend = "satfolio simplify original.cnf --map simplified.map --extend ";
  expect_output("satfolio check original.cnf --model simplified.model", 1, "s NOT VERIFIED");
  expect_output(extend + "simplified.model", 10, read("original.model"));
  expect_output("satfolio --engine walksat simplified.cnf | " + extend +
                    "- | satfolio check original.cnf --model -",
                0, "s VERIFIED");
  expect_error("satfolio simplify sat.cnf --map simplified.map --extend simplified.model",
               "a different formula");
}

TEST_P(Released, AModelOrResultsWithRetiredSettingsOpen) {
  auto model = nlohmann::json::parse(read("selector.json"));
  model["candidates"][0]["settings"] = {{"reuse-trail", "false"}, {"stable-branching", "bandit"}};
  const Settings today{{"stable-branching", "vsids"}};
  EXPECT_EQ(selector::from_json(model.dump(), "model").candidates[0].settings, today);
  expect_output(
      R"(sed 's/"--engine","cdcl"/&,"--set","cdcl.transitive=false"/' bench.jsonl >old.jsonl)"
      "&& grep -q transitive= old.jsonl && satfolio train old.jsonl -o new.json",
      0, "virtual best");
}

using LastRelease = Cli;

TEST_F(LastRelease, ItsResolutionProofIsVerified) {
  expect_output(
      "cd " SATFOLIO_SOURCE_DIR
      "/tests/released/fcb6bcb; satfolio check formulas/pigeons/4.cnf --proof pigeons.resolution",
      0, "s VERIFIED");
}

INSTANTIATE_TEST_SUITE_P(Commits, Released, testing::Values("78a5387", "fcb6bcb"),
                         [](const auto& commit) { return commit.param; });

}  // namespace
}  // namespace satfolio::test
