// Narrations, replayed with code that shares nothing with the engines or the narrator.
#include <nlohmann/json.hpp>
#include <set>

#include "driver/explain/formats.hpp"
#include "engines/registry.hpp"
#include "tests/support/browser.hpp"
#include "tests/support/cli.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

using LitSet = std::set<int>;

explain::Setup setup_for(const Formula& formula, std::size_t steps = 5000) {
  Request request;
  request.set("cdcl.interval-scale", "0.005");
  for (const char* engine : {"walksat", "probsat", "gsat", "ddfw"}) {
    request.set(engine + std::string(".max-flips"), "400");
  }
  request.set("ppsz.max-tries", "20");
  request.set("sp.finisher-effort", "10");
  request.set("sp.max-sweeps", "40");
  return {formula, {{}, formula.variable_count()}, request, {}, steps, {}};
}

class NarrationChecker {
 public:
  // `exact` if every reason must be a clause of the input, or a learned one.
  NarrationChecker(const nlohmann::json& clauses, bool exact, int first_weight)
      : input_(clauses.get<std::vector<LitSet>>()),
        known_(input_),
        exact_(exact),
        first_weight_(first_weight) {}

  void check(const nlohmann::json& step) {
    const std::string rule = step["rule"];
    const auto clause = step.value("clause", LitSet());
    const int lit = step.value("set", std::vector{0})[0];
    if (rule == "UnitPropagate" || (rule == "Conflict" && step.contains("clause"))) {
      check_reason(clause, lit);
      resolvent_ = clause;
    } else if (rule == "PureLiteral") {
      EXPECT_TRUE(std::ranges::all_of(
          input_, [&](const LitSet& other) { return !other.contains(-lit) || holds(other); }));
    } else if (rule == "Resolve") {
      check_resolution(clause, step["literal"], step["resolvent"]);
    } else if (rule == "Learn" && step.contains("clause")) {
      EXPECT_TRUE(std::ranges::includes(clause, above_root(resolvent_)));
      known_.push_back(clause);
    } else if (rule == "Backjump" || rule == "Restart") {
      std::erase_if(levels_, [&](const auto& entry) { return entry.second > step["level"]; });
    } else if (rule == "Start") {
      levels_.clear();
    } else if (rule == "Release") {
      levels_.erase(step["literal"].get<int>());
    } else if (rule == "Reweigh") {
      weights_are_equal_ = false;
    } else if (rule.ends_with("Flip")) {
      if (weights_are_equal_ && rule != "ChosenFlip") {
        check_scores(step);
      }
      EXPECT_EQ(levels_.erase(-lit), 1U);
    }
    for (const int number : step.value("set", LitSet())) {
      EXPECT_FALSE(levels_.contains(-number));
      EXPECT_TRUE(levels_.emplace(number, step.value("level", 0)).second);
    }
    if (rule.ends_with("Flip")) {
      EXPECT_EQ(step["value"], std::ranges::count_if(
                                   input_, [this](const LitSet& other) { return !holds(other); }));
    }
  }

 private:
  bool holds(const LitSet& clause, int without = 0) const {
    return std::ranges::any_of(
        clause, [&](int number) { return number != without && levels_.contains(number); });
  }

  LitSet above_root(LitSet clause) const {
    std::erase_if(clause, [this](int number) {
      return levels_.contains(-number) && levels_.at(-number) == 0;
    });
    return clause;
  }

  void check_reason(const LitSet& clause, int forced) const {
    EXPECT_TRUE(forced == 0 || clause.contains(forced));
    EXPECT_TRUE(std::ranges::all_of(
        clause, [&](int number) { return number == forced || levels_.contains(-number); }));
    EXPECT_TRUE(!exact_ || std::ranges::any_of(known_, [&](const LitSet& other) {
      return other == clause || above_root(other) == above_root(clause);
    }));
  }

  void check_resolution(const LitSet& reason, int pivot, const LitSet& shown) {
    check_reason(reason, pivot);
    EXPECT_EQ(resolvent_.erase(-pivot), 1U);
    resolvent_.insert(reason.begin(), reason.end());
    resolvent_.erase(pivot);
    EXPECT_EQ(above_root(resolvent_), shown);
  }

  void check_scores(const nlohmann::json& step) const {
    std::map<int, int> values;
    for (const auto& score : step["scores"]) {
      const int lit = score["literal"];
      const auto breaks = std::ranges::count_if(input_, [&](const LitSet& clause) {
        return clause.contains(-lit) && !holds(clause, -lit);
      });
      const auto makes = std::ranges::count_if(
          input_, [&](const LitSet& clause) { return clause.contains(lit) && !holds(clause); });
      EXPECT_EQ(score["values"][0],
                step.contains("clause") ? breaks : first_weight_ * (makes - breaks));
      values[lit] = step.contains("clause") ? breaks : breaks - makes;
    }
    const int chosen = values.at(step["set"][0]);
    EXPECT_TRUE(step["rule"] == "RandomFlip" || std::ranges::all_of(values, [&](const auto& other) {
                  return other.second >= chosen;
                }));
  }

  std::vector<LitSet> input_;
  std::vector<LitSet> known_;
  bool exact_;
  int first_weight_;  // Of each clause, in a walk.
  bool weights_are_equal_ = true;
  std::map<int, int> levels_;  // Of the true literals.
  LitSet resolvent_;
};

TEST(Narrations, ReplayIndependently) {
  std::map<std::string, int> rules;
  for (const std::string& engine : engine_names()) {
    for (std::uint64_t seed = 0; seed < 9; ++seed) {
      const Formula formula = seed < 4   ? random_formula(seed, 12)
                              : seed < 8 ? generate::uniform(3, 22, 96, seed)
                                         : generate::pigeonhole(4);
      const explain::Setup setup = setup_for(formula, 250);
      StopFlag stop;
      const auto json =
          nlohmann::json::parse(explain::as_json(setup, {explain::narrate(setup, engine, stop)}));
      const bool simplifies = engine == "cdcl" || engine == "minisat-style" || engine == "gauss" ||
                              engine == "symmetry" || engine == "cutting-planes";
      NarrationChecker checker(json["clauses"], !simplifies, engine == "ddfw" ? 256 : 1);
      for (const auto& step : json["runs"][0]["steps"]) {
        checker.check(step);
        ++rules[step["rule"]];
        ASSERT_FALSE(HasFailure()) << engine << " " << seed << " " << step;
        ASSERT_FALSE(contains(step["text"], "{}")) << step;
        ASSERT_TRUE(step["rule"] != "Infer" || (engine != "boehm" && engine != "chaff" &&
                                                engine != "pretolani" && engine != "purdom"))
            << engine << seed << step;
      }
    }
  }
  for (const char* rule :
       {"UnitPropagate", "Decide", "Backjump", "Fail", "Resolve", "Learn", "PureLiteral",
        "FailedLiteral", "GreedyFlip", "RandomFlip", "Sweep", "Fix", "HandOver", "Add", "Bucket",
        "Resolvent", "Coin", "Rows", "Symmetry"}) {
    EXPECT_GT(rules[rule], 0) << rule;
  }
}

TEST(Narrations, TheEngineSearchesAsWithoutANarrator) {
  for (const std::string& engine : engine_names()) {
    for (const Formula& formula : {generate::uniform(3, 24, 104, 2), generate::multiplier_miter(3),
                                   generate::tseitin(8, 3, 1)}) {
      for (const std::size_t steps : {30, 100'000}) {
        const explain::Setup setup = setup_for(formula, steps);
        StopFlag stop;
        const EngineReport told = explain::narrate(setup, engine, stop).answer.reports.at(0);
        const auto plain = create_engine(engine, {.formula = formula,
                                                  .stop = stop,
                                                  .settings = setup.request.settings_of(engine),
                                                  .all_settings = &setup.request.settings});
        Budget budget(unlimited_ticks, stop);
        EXPECT_EQ(plain->run(budget).status, told.outcome.status) << engine;
        EXPECT_EQ(budget.spent(), told.ticks) << engine;
      }
    }
  }
}

TEST(Narrations, AnyDecisionsKeepTheAnswerRight) {
  for (const char* engine : {"dpll", "boehm", "stamm", "eisele", "doerre", "pretolani", "purdom",
                             "cdcl", "chaff", "minisat-style"}) {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
      const Formula formula = generate::uniform(3, 14, 58, seed);
      explain::Setup setup = setup_for(formula, 1 + seed);
      for (Var place = 0; place < 6; ++place) {
        setup.decisions.emplace_back((seed + 5 * place) % formula.variable_count(),
                                     (seed >> place) % 2 == 0);
      }
      StopFlag stop;
      EXPECT_EQ(explain::narrate(setup, engine, stop).answer.verdict,
                brute_force(formula) ? Verdict::satisfiable : Verdict::unsatisfiable)
          << engine << seed;
    }
  }
}

class Explain : public Cli {
 protected:
  // Opens the page with `script` after its own.
  Page drive(const std::string& script) const {
    write("driven.html",
          read("page.html") +
              "<script>const press = (key) => { document.dispatchEvent(new "
              "KeyboardEvent('keydown', {key})); "
              "return document.getElementById('scrub').value; }; document.title = (() => {" +
              script + "})();</script>");
    return open_in_browser(*this, "driven.html");
  }
};

TEST_F(Explain, FollowsATextbookExampleByName) {
  write("named.cnf",
        "c 1 rain\nc var 2 wet road\nc 3 = slip\nc 4 clauses\np cnf 4 4\n-1 2 0\n-2 3 0\n-3 -1 4 "
        "0\n-3 -4 0\n");
  const std::string out = expect_output("satfolio explain named.cnf --decide rain,-3", 0,
                                        "Try rain at level 1, because you asked for it.");
  for (const char* part : {"UnitPropagate  wet road must hold", "Keep (¬rain)",
                           "Backjump       Go back to level 0", "x4", "Try ¬slip"}) {
    EXPECT_PRED2(contains, out, part);
  }
  expect_error("satfolio explain named.cnf --decide 9", "no literal");
  expect_error("satfolio explain named.cnf --decide 1 --engine walksat", "--decide is for");
  expect_error("satfolio explain named.cnf --engine bohm", "boehm");
  expect_error("satfolio explain named.cnf --html named.cnf", "named.cnf");
}

TEST_F(Explain, DictatedFlipsComeFirstAndAreMarked) {
  for (const std::string engine : {"walksat", "probsat", "gsat", "ddfw"}) {
    const std::string command =
        "e=" + engine +
        "; satfolio explain unsat.cnf --json --flip 3,1,3 --engine $e --set $e.max-flips=20";
    const auto document = nlohmann::json::parse(expect_output(command, 0, "steps"));
    const auto& steps = document["runs"][0]["steps"];
    NarrationChecker checker(document["clauses"], true, engine == "ddfw" ? 256 : 1);
    std::vector<int> dictated;
    for (const auto& step : steps) {
      checker.check(step);
      if (step.value("dictated", false)) {
        dictated.push_back(std::abs(step["set"][0].get<int>()));
        EXPECT_EQ(step, steps[dictated.size()]);
      }
    }
    EXPECT_EQ(dictated, (std::vector{3, 1, 3})) << engine;
  }
  expect_output("satfolio explain unsat.cnf --json --decide 2", 0, "\"dictated\":true");
  expect_error("satfolio explain unsat.cnf --flip 1", "--flip is for");
  expect_error("satfolio explain unsat.cnf --flip 99 --engine gsat", "no literal");
}

TEST_F(Explain, DpllBacktracksAndComparisonsStartWithDecisions) {
  const std::string out = expect_output("satfolio explain unsat.cnf --engine boehm | tr -s ' '", 0,
                                        " Backtrack Go back");
  EXPECT_PRED2(contains, out, " OtherValue ");
  EXPECT_PRED2(contains, out, "UNSATISFIABLE\n decisions 23\n conflicts 24\n");
  EXPECT_FALSE(contains(out, "Backjump"));
  expect_output("satfolio explain unsat.cnf --engine boehm --html page.html", 0, "Wrote");
  const Page page = drive(
      "press('c'); press('ArrowRight'); return document.querySelector('.sentence b').textContent;");
  EXPECT_PRED2(contains, page.document, "<title>Backtrack<");
  EXPECT_PRED2(contains, page.document, ">23 decisions, 24 conflicts; unsatisfiable");
}

TEST_F(Explain, TheTextbookEnginesAndTheMethodsHaveViews) {
  write("two.cnf", generate::uniform(2, 6, 24, 1));
  const std::string problems = SATFOLIO_SOURCE_DIR "/instances/problems/";
  for (const auto& [arguments, parts] :
       std::vector<std::pair<std::string, std::vector<std::string>>>{
           {"two.cnf --engine 2sat,bdd,truth-table",
            {">Implication graph<", ">Contradictory cycle<", ">Decision diagram<",
             ">Truth table<"}},
           {problems + "vertex-cover.wcnf --engine fu-malik,core-guided,lagrangian,weighting,auto",
            {">Bounds<", ">Soft literals<", ">Cores<", ">Violated constraints<", "optimum found"}},
           {problems + "groetzsch.col --engine sat-coloring,tabucol", {">Graph<", ">11:"}}}) {
    expect_output("satfolio explain " + arguments + " --steps 30 --timeout 0.3 --html page.html", 0,
                  "Wrote");
    const Page page = drive(
        "let odd = 0; for (let step = 0; step < 31; step += 1) { press('ArrowRight'); "
        "odd += /NaN|undefined|Infinity/.test(document.getElementById('runs').innerHTML); } "
        "return odd + ' odd steps';");
    EXPECT_EQ(page.console, "");
    EXPECT_PRED2(contains, page.document, "<title>0 odd steps");
    for (const std::string& part : parts) {
      EXPECT_PRED2(contains, page.document, part);
    }
  }
}

TEST_F(Explain, RefusesOptionsThatDoNotFitTheFormat) {
  write("p.wcnf", "h 1 2 0\n1 -1 0\n");
  expect_error("satfolio explain sat.cnf --engine fu-malik", "not for CNF");
  expect_error("satfolio explain p.wcnf --engine tabucol", "is for graphs");
  expect_error("satfolio explain p.wcnf --engine fu-malk", "fu-malik");
  expect_error("satfolio explain p.wcnf --decide 1", "--bound");
  expect_error("satfolio explain p.wcnf --colors 3", "--colors is for graphs");
  expect_error("satfolio explain p.wcnf --bound 3 --engine fu-malik", "--bound");
}

TEST_F(Explain, ALongRunIsCutAndSaysSo) {
  const std::string out = expect_output("satfolio explain unsat.cnf --engine boehm,auto --steps 7",
                                        0, "cut after 7 steps");
  EXPECT_FALSE(contains(out, "     8  "));
  EXPECT_PRED2(contains, out, "UNSATISFIABLE  UNSATISFIABLE");
}

TEST_F(Explain, EveryViewShowsEveryStepWithNamesAsText) {
  write("m.cnf", generate::uniform(3, 12, 56, 5));
  write("m.cnf",
        "c var 1 </script><img src=x onerror=alert(1)>\nc var 2 <!--<script>\nc var 3 "
        "{title}&amp;\xff\n" +
            read("m.cnf"));
  expect_output(
      "satfolio explain m.cnf --engine stamm,chaff,walksat,sp,auto,cutting-planes --steps 40 --set "
      "walksat.max-flips=99 --html page.html",
      0, "Wrote");
  const Page page = drive(
      "while (press('ArrowRight') < 41); return document.querySelectorAll('img').length + ' "
      "images';");
  EXPECT_EQ(page.console, "");
  for (const char* part :
       {"<title>0 images", ">&lt;/script&gt;&lt;img src=x", ">Search tree<", ">Böhm's vectors<",
        ">Implications of the binary clauses<", ">Implication graph<", ">Activities<",
        ">Candidates of the latest flip<", ">Factor graph<", ">Timeline of the race<"}) {
    EXPECT_PRED2(contains, page.document, part);
  }
  EXPECT_FALSE(contains(page.document, "=\"NaN"));
}

TEST_F(Explain, TheKeysMoveThroughTheSteps) {
  const auto steps = nlohmann::json::parse(expect_output(
      "satfolio explain unsat.cnf --html page.html --json", 0, "steps"))["runs"][0]["steps"];
  const auto conflict = std::find_if(steps.begin(), steps.end(),
                                     [](const auto& step) { return step["rule"] == "Conflict"; }) -
                        steps.begin() + 1;
  const Page page = drive(
      "return [...['ArrowRight', 'ArrowLeft', 'c', 'End', 'Home', ' '].map(press), "
      "document.getElementById('play').textContent];");
  EXPECT_PRED2(contains, page.document,
               "<title>1,0," + std::to_string(conflict) + "," + std::to_string(steps.size() + 1) +
                   ",0,0,Pause<");
}

TEST_F(Explain, ALargeFormulaGetsCharts) {
  expect_output(
      "satfolio gen planted --vars 20000 --alpha 3 | satfolio explain --engine probsat --timeout "
      "100 --html page.html",
      0, "Wrote");
  EXPECT_LT(read("page.html").size(), 1'500'000U);
  const Page page = drive("return press('End');");
  EXPECT_EQ(page.console, "");
  EXPECT_PRED2(contains, page.document, "60,000 clauses, the formula is too large to draw");
  EXPECT_PRED2(contains, page.document, ">Falsified clauses after each flip<");
}

}  // namespace
}  // namespace satfolio::test
