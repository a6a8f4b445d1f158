// What every engine in the registry must do.
#include <gtest/gtest.h>

#include <algorithm>

#include "driver/study/generate/generators.hpp"
#include "engines/registry.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

// Calls `on_event` for each step that an engine takes.
class StepObserver : public Observer {
 public:
  explicit StepObserver(std::function<void()> on_event) : on_event_(std::move(on_event)) {}

  void decide(Lit /*lit*/, std::uint32_t /*level*/) override { on_event_(); }
  void flip(Lit /*lit*/, std::uint32_t /*falsified*/) override { on_event_(); }
  void iterate(double /*largest_change*/) override { on_event_(); }

 private:
  std::function<void()> on_event_;
};

class EveryEngine : public testing::TestWithParam<std::string> {
 protected:
  static Capabilities capabilities() { return find_engine(GetParam()).capabilities; }
  // Other tests give these formulas of their own.
  static bool has_narrow_class() {
    return GetParam() == "2sat" || GetParam() == "horn" || only_refutes();
  }
  static bool only_refutes() { return GetParam() == "pigeonhole"; }
  static bool searches() {
    return !has_narrow_class() && GetParam() != "ppsz" && GetParam() != "bounds" &&
           (capabilities().complete || !capabilities().refutes);
  }

  // An incomplete engine would otherwise spend long on each unsatisfiable formula.
  static Settings impatient() {
    Settings settings;
    for (const Parameter& parameter : list_parameters(find_engine(GetParam()))) {
      const Settings limits{
          {"max-flips", "5000"}, {"max-tries", "1000"}, {"finisher-effort", "10"}, {"memory", "1"}};
      if (const auto limit = limits.find(parameter.name); limit != limits.end()) {
        settings.insert(*limit);
      }
    }
    return settings;
  }

  // Returns whether the engine found a model.
  static bool check(const Formula& formula, bool satisfiable, const Settings& settings) {
    const Solved solved = solve(GetParam(), formula, {settings});
    if (!capabilities().refutes) {
      EXPECT_NE(solved.status, Status::unsatisfiable);
    } else if (solved.status != Status::gave_up || !has_narrow_class()) {
      EXPECT_EQ(solved.status, satisfiable ? Status::satisfiable : Status::unsatisfiable);
    }
    return solved.status == Status::satisfiable;
  }

  static void expect_same_search(const Solved& a, const Solved& b) {
    EXPECT_EQ(a.status, b.status);
    EXPECT_EQ(a.model, b.model);
    for (const Statistic& statistic : a.statistics) {
      if (std::holds_alternative<std::uint64_t>(statistic.value)) {
        EXPECT_EQ(a.count(statistic.name), b.count(statistic.name)) << statistic.name;
      }
    }
  }
};

TEST_P(EveryEngine, AgreesWithBruteForce) {
  int satisfiable = 0;
  int found = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const Formula formula = random_formula(seed, 13);
    const bool expected = brute_force(formula);
    satisfiable += expected ? 1 : 0;
    found += check(formula, expected, impatient()) ? 1 : 0;
  }
  EXPECT_GT(satisfiable, 60);
  EXPECT_LT(satisfiable, 240);
  EXPECT_EQ(found == 0, only_refutes());
  EXPECT_GE(found, has_narrow_class() ? 0 : satisfiable * 3 / 4);
}

TEST_P(EveryEngine, AgreesWithBruteForceUnderEveryFlagAndChoice) {
  std::uint64_t seed = 1000;
  for (const Parameter& parameter : list_parameters(find_engine(GetParam()))) {
    const bool listed =
        parameter.kind == Parameter::Kind::flag || parameter.kind == Parameter::Kind::choice;
    for (int value = 0; listed && value <= parameter.maximum; ++value) {
      Settings settings = impatient();
      settings[parameter.name] = parameter.format(value);
      for (int round = 0; round < 10; ++round) {
        SCOPED_TRACE(parameter.name + "=" + parameter.format(value) + " " + std::to_string(++seed));
        const Formula formula = random_formula(seed, 13);
        check(formula, brute_force(formula), settings);
      }
    }
  }
}

TEST_P(EveryEngine, HandlesDegenerateFormulas) {
  Formula long_clause;
  std::vector<Lit> literals;
  for (Var var = 0; var < 3000; ++var) {
    literals.emplace_back(var);
  }
  long_clause.add_clause(Literals(literals).first(
      GetParam() == "2sat" || GetParam() == "truth-table" ? 2 : literals.size()));
  for (const Formula& formula :
       {Formula(), Formula(5), Formula{{1}}, Formula{{-7}, {-7}}, Formula{{1, -1}},
        Formula{{1, 1, 2}, {-2, -2}}, Formula{{1, 2}, {1, 2}, {-1}}, long_clause}) {
    EXPECT_EQ(check(formula, true, {}), !only_refutes());
  }
  Formula only_empty;
  only_empty.add_clause(Literals());
  for (const Formula& formula :
       {only_empty, Formula{{1, 2}, {}}, Formula{{1}, {-1}}, Formula{{1}, {-1, 2}, {-2}}}) {
    EXPECT_FALSE(check(formula, false, impatient()));
  }
}

TEST_P(EveryEngine, SearchesTheSameInSmallBudgets) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const Formula formula = generate::uniform(3, 70, 295, seed);
    expect_same_search(
        solve(GetParam(), formula, {impatient()}),
        solve(GetParam(), formula, {.settings = impatient(), .slice = 1 + 40 * seed}));
  }
}

TEST_P(EveryEngine, SearchesTheSameWithAnObserver) {
  const Formula formula = generate::uniform(3, 70, 300, 1);
  int events = 0;
  StepObserver observer([&] { ++events; });
  expect_same_search(solve(GetParam(), formula, {impatient()}),
                     solve(GetParam(), formula, {.settings = impatient(), .observer = &observer}));
  EXPECT_EQ(events > 0, searches());
}

TEST_P(EveryEngine, DoesNoWorkOnceStopped) {
  const Formula formula = generate::uniform(3, 30, 130, 1);
  StopFlag stop;
  const auto engine = create_engine(GetParam(), {formula, stop});
  stop.raise(StopReason::interrupt);
  Budget budget(unlimited_ticks, stop);
  EXPECT_EQ(engine->run(budget).status, Status::unfinished);
  EXPECT_EQ(budget.spent(), 0U);
}

TEST_P(EveryEngine, StopsPromptlyAndCanGoOn) {
  if (!searches()) {
    GTEST_SKIP() << "it has no steps of search to stop at";
  }
  const Formula formula = generate::uniform(3, 600, 2700, 1);
  StopFlag stop;
  int events = 0;
  StepObserver observer([&] {
    if (++events % 20 == 0) {
      stop.raise(StopReason::interrupt);
    }
  });
  const auto engine =
      create_engine(GetParam(), {.formula = formula, .stop = stop, .observer = &observer});
  for (const int expected : {20, 40}) {
    stop.clear();
    Budget budget(unlimited_ticks, stop);
    EXPECT_EQ(engine->run(budget).status, Status::unfinished);
    EXPECT_EQ(events, expected);
  }
}

INSTANTIATE_TEST_SUITE_P(Registry, EveryEngine, testing::ValuesIn(engine_names()),
                         [](const auto& test) {
                           std::string name = test.param;
                           std::replace(name.begin(), name.end(), '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace satfolio::test
