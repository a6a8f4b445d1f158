// Training on made-up results with a known best choice, and the model's file.

#include <nlohmann/json.hpp>

#include "common/base/error.hpp"
#include "driver/selector/selector_file.hpp"
#include "driver/study/results/trace_json.hpp"
#include "driver/study/train/censoring.hpp"
#include "driver/study/train/fit_policy.hpp"
#include "driver/study/train/forest.hpp"
#include "driver/study/train/validation.hpp"
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

// Below an alpha of 4 only probsat solves, and above it only cdcl.
study::Dataset two_worlds() {
  study::Dataset dataset{
      {{"cdcl", {}, 1e7}, {"probsat", {}, 1e7}}, {"cdcl", "probsat"}, {}, 10, {}};
  for (int index = 0; index < 40; ++index) {
    const double alpha = index < 20 ? 2 + index * 0.05 : 4 + index * 0.05;
    const std::vector<double> seconds{alpha < 4 ? selector::never : 1,
                                      alpha < 4 ? 1 : selector::never};
    dataset.samples.push_back({{"f" + std::to_string(index % 4), 100, seconds},
                               {{"alpha", alpha}, {"horn_share", index % 3 * 0.3}}});
    dataset.samples.back().recordings = {{seconds[0]}, {seconds[1]}};
  }
  return dataset;
}

selector::Selector fitted(const study::Dataset& dataset) {
  std::vector<const study::Sample*> samples;
  for (const study::Sample& sample : dataset.samples) {
    samples.push_back(&sample);
  }
  return selector::from_json(selector::to_json(study::fit_selector(dataset.candidates, samples, 1)),
                             "m");
}

TEST(Selector, TheBuiltInModelIsItsFile) {
  EXPECT_EQ(selector::to_json(selector::default_selector()),
            read_file(SATFOLIO_SOURCE_DIR "/driver/selector/default.json"));
}

TEST(Selector, TheForecastFollowsTheFeatures) {
  const selector::Selector model = fitted(two_worlds());
  const auto forecast = [&](const NamedValues& features) {
    return make_forecast(model, find_similarity(model, features));
  };
  EXPECT_GT(forecast({{"alpha", 2.5}}).prospects[1].chance, 0.9);
  EXPECT_NEAR(forecast({{"alpha", 2.5}}).prospects[1].seconds, 1, 0.05);
  EXPECT_LT(forecast({{"alpha", 5.5}}).prospects[1].chance, 0.1);
  EXPECT_NEAR(forecast({}).prospects[1].chance, 0.5, 0.05) << "nothing is measured";
  EXPECT_EQ(forecast({{"alpha", 2.5}}).novelty, 0);
  EXPECT_EQ(forecast({{"alpha", 2.5}, {"horn_share", 1000}}).novelty, 1);
}

ProgressTrace trace_of(const Progress& shown, double seconds) {
  ProgressTrace trace;
  EngineProgress progress;
  for (Ticks ticks = 50'000; static_cast<double>(ticks) <= seconds * 1e7; ticks += 50'000) {
    progress.note(shown, ticks);
    extend(trace, {progress, static_cast<double>(ticks) / 1e7});
  }
  return trace;
}

// The forecast is even, but one engine wins every time.
TEST(Selector, FittingGivesTheTimeToWhatWinsInTheReplays) {
  const selector::Selector model = fitted(two_worlds());
  for (const std::size_t winner : {0, 1}) {
    study::Sample sample{{"f", 100, {selector::never, selector::never}}, {}};
    sample.recordings.resize(2);
    sample.example.seconds[winner] = sample.recordings[winner].seconds = 0.5;
    sample.recordings[1].trace = winner == 0 ? trace_of(progress::Walk{1}, 0.01) : ProgressTrace();
    study::Replay replay(model, sample);
    const double before = replay.seconds(selector::starting_weights(), 100);
    const double after = replay.seconds(study::fit_policy(std::vector(400, &replay)), 100);
    EXPECT_GE(after, 0.5);
    EXPECT_LT(after - 0.5, (before - 0.5) / 2) << winner;
  }
}

TEST(Selector, ATraceSurvivesItsJsonAndADamagedOneIsRefused) {
  ProgressTrace trace = trace_of(progress::Clauses{1, 0.5, 3, 4, 5}, 0.1);
  trace.back().progress.latest = progress::Tree{1, 1e-20};
  trace.front().progress.latest = {};
  const auto json = study::trace_to_json(trace);
  const ProgressTrace read = study::trace_from_json(nlohmann::ordered_json::parse(json.dump()));
  EXPECT_EQ(study::trace_to_json(read), json);
  EXPECT_EQ(read[1].progress.as<progress::Clauses>()->broken_symmetries, 5);
  EXPECT_EQ(read.back().progress.as<progress::Tree>()->done, 1e-20);
  for (const char* damaged : {"[[-1,0,0,false,null]]", "[[9,1,0,false,null],[8,2,0,false,null]]"}) {
    EXPECT_THROW(study::trace_from_json(nlohmann::ordered_json::parse(damaged)), Error) << damaged;
  }
}

TEST(Selector, AModelWithoutWeightsGetsTheBuiltInOnes) {
  auto json = nlohmann::json::parse(selector::to_json(fitted(two_worlds())));
  EXPECT_EQ(selector::from_json(json.dump(), "m").weights, selector::starting_weights());
  json.erase("weights");
  EXPECT_EQ(selector::from_json(json.dump(), "m").weights, selector::default_selector().weights);
}

// One tree splits on a measured feature, and the other on one that goes with it.
TEST(Selector, GuessesWhatIsNotMeasuredFromWhatIs) {
  const auto stump = [](std::size_t input) {
    return selector::Tree{{input, 0.5, 0.5, 2}, {.examples = {0}}, {.examples = {1}}};
  };
  const selector::Selector model{{{"cdcl", {}, 1e7}},
                                 {{"early", 0, 1}, {"late", 0, 1}},
                                 {{"low", 100, {1}}, {"high", 100, {1}}},
                                 {stump(0), stump(1)}};
  EXPECT_GT(find_similarity(model, {{"early", 0}}).weights[0], 0.95);
  EXPECT_NEAR(find_similarity(model, {{"early", 0}, {"late", 1}}).weights[0], 0.5, 1e-9);
}

TEST(Selector, ValidationLeavesWholeFamiliesOut) {
  study::Dataset dataset = two_worlds();
  const auto selectors_par = [&] {
    return std::stod(study::cross_validate(dataset, {}, 1).rows.back()[4].exact);
  };
  EXPECT_LT(selectors_par(), 1.2);
  for (study::Sample& sample : dataset.samples) {
    sample.example.family = sample.features[0].second < 4 ? "low" : "high";
  }
  EXPECT_GT(selectors_par(), 10);
}

TEST(Selector, ACensoredTimeIsEstimatedFromLongerRuns) {
  constexpr double never = selector::never;
  const std::vector<study::Sample> samples{{{"f", 1, {1, never}}, {}, 0, {0, 9}},
                                           {{"f", 1, {never, 3}}, {}, 0, {2, 0}},
                                           {{"f", 1, {5, never}}, {}, 0, {0, 9}},
                                           {{"f", 1, {7, never}}, {}, 0, {0, 1}},
                                           {{"f", 1, {never, never}}, {}, 0, {20, 0}}};
  std::vector<const study::Sample*> all;
  all.reserve(samples.size());
  for (const study::Sample& sample : samples) {
    all.push_back(&sample);
  }
  const std::vector<selector::Example> examples = study::with_estimates(all);
  EXPECT_EQ(examples[1].seconds[0], 7) << "two of the three longer runs are solved by then";
  EXPECT_EQ(examples[3].seconds[1], never) << "only one of three is ever solved";
  EXPECT_EQ(examples[4].seconds[0], 80) << "no run is longer, and nothing else solves it";
}

TEST(Selector, DamagedModelsAreRefused) {
  const auto whole = nlohmann::json::parse(selector::to_json(fitted(two_worlds())));
  const std::vector<std::pair<std::string, nlohmann::json>> damages{
      {"/version", 2},
      {"/format", "other"},
      {"/candidates/0/engine", "probsat"},
      {"/candidates/1/engine", "kissat"},
      {"/candidates/1/settings/nois", "1"},
      {"/candidates/0/ticks_per_second", 0},
      {"/examples/0/seconds/2", 1},
      {"/examples/0/seconds/0", -1},
      {"/trees/0/0/0", 99},
      {"/trees/0/0/3", 0},
      {"/trees/0/0/3", 9999},
      {"/trees/0/0", {{"leaf", {40}}}},
      {"/trees", nlohmann::json::array()},
      {"/weights/0/1", 1e9},
      {"/inputs/0", "x"}};
  for (const auto& [place, value] : damages) {
    nlohmann::json damaged = whole;
    damaged[nlohmann::json::json_pointer(place)] = value;
    EXPECT_THROW(selector::from_json(damaged.dump(), "m"), Error) << place;
  }
}

using Train = Cli;

TEST_F(Train, AModelFromAStudyDrivesAuto) {
  expect_output(
      "for n in 9 10 11 12 13; do mkdir -p set/pigeons set/queens; satfolio gen pigeonhole --holes "
      "$n -o set/pigeons/$n.cnf;"
      "satfolio gen queens --size $n -o set/queens/$n.cnf; done;"
      "satfolio bench set --engines cutting-planes,auto -j 2 -o r.jsonl &&"
      "satfolio bench set/queens --engines cdcl -o r.jsonl -q && satfolio train r.jsonl -o m.json",
      0, "virtual best");
  expect_output(
      "satfolio gen pigeonhole --holes 12 | satfolio --selector m.json --threads 1 --set "
      "pigeonhole.scout=false",
      20, "answered by cutting-planes");
  expect_output("satfolio features --selector m.json set/pigeons/11.cnf", 0, "of the family '");
  expect_output(
      "satfolio train r.jsonl -q --without pigeons -o q.json;"
      "satfolio features --selector q.json set/pigeons/11.cnf",
      0, "100% are of the family 'queens'");
  expect_error("satfolio train r.jsonl --without rooks -o q.json", "no family 'rooks'");
  expect_error("satfolio train r.jsonl -q --without pigeons,queens -o q.json", "leaves no formula");
  expect_error("head -c 200 m.json >cut.json; satfolio --selector cut.json sat.cnf",
               "cut.json: this is no whole model");
  expect_error("satfolio --selector none.json sat.cnf", "none.json");
  expect_error("grep -v '\"solver\":\"cdcl' r.jsonl >few.jsonl; satfolio train few.jsonl -o m.json",
               "need runs of cdcl");
  expect_output("satfolio --selector m.json sat.cnf", 10, "s SAT");
}

}  // namespace
}  // namespace satfolio::test
