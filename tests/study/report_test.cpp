// Scores worked out by hand, the output formats, and the page in a browser.
#include <cmath>

#include "driver/study/report/curves.hpp"
#include "driver/study/report/scores.hpp"
#include "driver/study/report/statistics.hpp"
#include "driver/study/report/tables.hpp"
#include "driver/text/escape.hpp"
#include "tests/support/browser.hpp"
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

using study::RunStatus;

constexpr std::size_t against_the_leader = 9;  // A column of the summary.

class Report : public Cli {
 protected:
  study::Record& add(const std::string& solver, const std::string& formula, RunStatus status,
                     double seconds) {
    study::Record& record = records_.emplace_back();
    record.solver = solver;
    record.instance =
        std::make_shared<study::Instance>(study::Instance{formula, formula.substr(0, 1), formula});
    record.limits.seconds = 10;
    record.status = status;
    record.verified = status == RunStatus::satisfiable;
    record.wall_seconds = seconds;
    return record;
  }

  void add_example(const std::string& first = "A") {
    add(first, "x1", RunStatus::satisfiable, 1);
    add("B", "x1", RunStatus::satisfiable, 3);
    add(first, "x2", RunStatus::unsatisfiable, 9);
    add("B", "x2", RunStatus::unsatisfiable, 4);
    add(first, "y1", RunStatus::timeout, 10);
    add("B", "y1", RunStatus::satisfiable, 2);
    add(first, "y2", RunStatus::crash, 1);
    add("B", "y2", RunStatus::timeout, 10);
  }

  void save() const {
    std::string text;
    for (const study::Record& record : records_) {
      text += study::to_line(record);
    }
    write("r.jsonl", text);
  }

  std::vector<study::Record> records_;
};

TEST_F(Report, EverySchemeGivesTheScoreOfItsDefinition) {
  add_example();
  const study::Comparison comparison = study::compare(records_, {});
  const study::Rows rows = study::scored_rows(comparison);
  const study::Score first = study::score(comparison, rows, 0);
  EXPECT_EQ(first.solved, 2);
  EXPECT_EQ(first.seconds, 10);
  EXPECT_DOUBLE_EQ(first.par, (1 + 9 + 20 + 20) / 4.0);
  EXPECT_DOUBLE_EQ(first.logarithm, std::log10(2 * 10 * 21 * 21));
  EXPECT_DOUBLE_EQ(first.family_logarithm, std::log10(2 * 10 * 21 * 21 * 21));
  EXPECT_EQ(first.purse, 1000);
  EXPECT_EQ(study::score(comparison, rows, 1).purse, 2000);
  EXPECT_DOUBLE_EQ(study::score(comparison, rows, study::virtual_best).par, (1 + 4 + 2 + 20) / 4.0);
  const study::Contribution second = study::contribution(comparison, 1);
  EXPECT_EQ(second.fastest, 2U);
  EXPECT_EQ(second.alone, 1U);
  EXPECT_DOUBLE_EQ(second.par_without, first.par);
  save();
  expect_output("satfolio report r.jsonl --par 10 --format csv", 0, "\nall,all,A,4,2,10,52.5,");
  add("B", "z1", RunStatus::timeout, 10);
  save();
  EXPECT_PRED2(contains, run("satfolio report r.jsonl --format csv").err, "not scored: 1 of them");
}

TEST_F(Report, ContradictionsScoreNothingUnlessAModelSettlesThem) {
  add("A", "x1", RunStatus::satisfiable, 1);
  add("B", "x1", RunStatus::unsatisfiable, 1);
  add("A", "x2", RunStatus::satisfiable, 1).verified = false;
  add("B", "x2", RunStatus::unsatisfiable, 1);
  const study::Comparison comparison = study::compare(records_, {});
  EXPECT_EQ(study::score(comparison, study::scored_rows(comparison), 0).solved, 1);
  EXPECT_EQ(study::score(comparison, study::scored_rows(comparison), 1).solved, 0);
  EXPECT_EQ(study::faults_table(comparison).rows.size(), 3U);
}

TEST_F(Report, OnlyCommonFormulasAndTheShortestLimitCount) {
  add("A", "x1", RunStatus::satisfiable, 50).limits.seconds = 60;
  add("B", "x1", RunStatus::satisfiable, 5);
  add("B", "x2", RunStatus::satisfiable, 5);
  const study::Comparison comparison = study::compare(records_, {});
  ASSERT_EQ(comparison.rows.size(), 1U);
  EXPECT_EQ(comparison.rows[0].cells[0].penalised, 20);
  EXPECT_EQ(comparison.notes.size(), 2U);
}

TEST_F(Report, NoiseIsNotCalledAWin) {
  for (int formula = 0; formula < 40; ++formula) {
    const std::string name = "x" + std::to_string(formula);
    add("A", name, RunStatus::satisfiable, formula % 2 == 0 ? 1 : 3);
    add("noisy", name, RunStatus::satisfiable, formula % 2 == 0 ? 3.1 : 1);
    add("slow", name, RunStatus::satisfiable, formula % 2 == 0 ? 1.2 : 3.3);
  }
  const Table table = study::summary_table(study::compare(records_, {}));
  EXPECT_TRUE(table.rows[1][against_the_leader].text.starts_with("within noise"));
  EXPECT_TRUE(table.rows[2][against_the_leader].text.starts_with("slower"));
}

TEST_F(Report, GivingUpIsShownApartFromTimingOut) {
  add("A", "x1", RunStatus::unknown, 1).detail = "not 2-SAT: 3 literals";
  add("A", "x2", RunStatus::unknown, 2).detail = "not 2-SAT: 14 literals";
  add("A", "x3", RunStatus::timeout, 10);
  add("A", "x4", RunStatus::unknown, 30).limits.seconds = 60;
  for (const char* formula : {"x1", "x2", "x3", "x4"}) {
    add("B", formula, RunStatus::satisfiable, 3);
  }
  save();
  const std::string csv = "satfolio report r.jsonl --format csv --table ";
  expect_output(csv + "summary", 0, ",timed out,gave up,unconfirmed\n");
  expect_output(csv + "outcomes", 0, "\nA,UNKNOWN,2,not 2-SAT: N literals\n");
  expect_output(csv + "summary", 0, "to tell,2,2,0\n");
  expect_output(csv + "formulas", 0, "\nx2,x,SAT,B,gave up,3\nx3,x,SAT,B,timed out,3\n");
  const std::string plot = run("satfolio report r.jsonl --plot scatter").out;
  EXPECT_PRED2(contains, plot, "<title>x1\nx2</title><path class=\"gave-up\"");
  EXPECT_PRED2(contains, plot, "<title>x3\nx4</title><path class=\"unsolved\"");
}

TEST_F(Report, ARatioThatRestsOnPenaltiesSaysSo) {
  for (const char* formula : {"x1", "x2", "x3", "x4", "x5"}) {
    add("A", formula, RunStatus::satisfiable, 1);
    add("B", formula, RunStatus::satisfiable, 2);
  }
  Table table = study::summary_table(study::compare(records_, {}));
  EXPECT_EQ(table.rows[1][against_the_leader].text, "slower: 2 to 2 times");
  EXPECT_NE(table.notes.back(), study::penalty_note);
  records_.back().status = RunStatus::unknown;
  table = study::summary_table(study::compare(records_, {}));
  EXPECT_TRUE(table.rows[1][against_the_leader].text.ends_with("times, with penalties on 1"));
  EXPECT_EQ(table.notes.back(), study::penalty_note);
}

TEST_F(Report, EachSolverIsMeasuredAgainstThePeers) {
  add_example();
  save();
  const std::string csv = "satfolio report r.jsonl --format csv --table ";
  // A has the times 1, 9, 20 and 20, and B has 3, 4, 2 and 20.
  expect_output(csv + "ratios --peers B", 0, "\nA,B,all,4,2,3,12.5,7.25,1.7241");
  expect_output(csv + "ratios --peers B", 0, ",,2,0.866025");
  for (study::Record& record : records_) {
    record.external = record.solver == "B";
  }
  save();
  EXPECT_EQ(run(csv + "peer-wins | tail -n +2").out,
            "A,B,y1,SAT,timed out,2,\nA,B,x2,UNSAT,9,4,2.25\n");
  expect_error(csv + "ratios --peers C", "the peer 'C'");
}

TEST_F(Report, TheScatterPlotNamesItsPoints) {
  add_example();
  add("A", "x3", RunStatus::satisfiable, 5);
  add("B", "x3", RunStatus::satisfiable, 6);
  save();
  const std::string plot = run("satfolio report r.jsonl --plot scatter").out;
  EXPECT_PRED2(contains, plot, "<title>x3</title>");
  EXPECT_PRED2(contains, plot, ">y1</text>");
  EXPECT_FALSE(contains(plot, ">x3</text>"));
}

TEST_F(Report, OldResultsOpenAndTheirBareCostsEarnNothing) {
  // The fields of release 78a5387, which kept the last `o` line of a solver that it killed.
  write("r.jsonl",
        R"({"version":1,"solver":"old","instance":"a.wcnf","family":"set","seed":0,)"
        R"("status":"TIMEOUT","verified":false,"cost":"0","maximise":false,"detail":"",)"
        R"("wall_seconds":10.0,"cpu_seconds":9.9,"memory_mb":2.0,"timeout":10.0,"memory_limit":0,)"
        R"("external":true,"parameters":["old"],"engine":"","counters":{},"sha256":"ab",)"
        R"("sweep":null,"features":{},"started":"2026-01-02T03:04:05Z","build":"satfolio 0.1.0",)"
        R"("machine":{"processor":"P","cores":2,"memory_mb":100,"system":"Linux"}})"
        "\n");
  const std::string csv = "satfolio report r.jsonl --format csv --table ";
  expect_output(csv + "setup", 0, "\nold,1,old,outside,\"P, 2 cores\",,2026-01-02\n");
  expect_output(csv + "optima", 0, "\nold,0,0,0\n");
}

TEST(Curves, TheCrossingPoolsNoiseAndBoundsUndecidedFormulas) {
  const study::Curve curve{
      3, 50, {{4, 10, 9, 0, {}}, {5, 10, 4, 0, {}}, {6, 10, 8, 0, {}}, {7, 10, 2, 2, {}}}};
  EXPECT_NEAR(curve.crossing(false).value_or(0), 6.25, 1e-9);
  EXPECT_NEAR(curve.crossing(true).value_or(0), 6.5, 1e-9);
  EXPECT_EQ(study::quantile({4, study::unsolved_cost, 1, 2}, 0.75), 4);
}

TEST(Escapes, NamesStayText) {
  EXPECT_EQ(escape_csv("=SUM(A1,\"x\")"), "\"'=SUM(A1,\"\"x\"\")\"");
  EXPECT_EQ(escape_csv(" @a"), "' @a");
  EXPECT_EQ(escape_csv("a-b"), "a-b");
  EXPECT_EQ(escape_latex("\\input{a_b}%---"), "\\textbackslash{}input\\{a\\_b\\}\\%-{}-{}-");
  EXPECT_EQ(escape_markdown("a|<b>[c]"), "a\\|\\<b\\>\\[c\\]");
  EXPECT_EQ(printable("a\x1b[2J\n\xc2\x9bé"), "a?[2J??é");
  EXPECT_EQ(shortened("ééééééé", 5), "éé…éé");
}

TEST_F(Report, TheOutputsNameChoosesTheFormat) {
  add_example("=a_b");
  save();
  const std::string report = "satfolio report -q r.jsonl -o ";
  expect_output(report + "t.csv && cat t.csv", 0, ",'=a_b,");
  expect_output(report + "t.tex && cat t.tex", 0, "=a\\_b & 2 & 1 & 1");
  expect_output(report + "t.md && cat t.md", 0, "| =a\\_b | 2 | 1 | 1");
  expect_output(report + "t.svg --plot scatter && cat t.svg", 0, "class=\"unsolved\"");
  expect_error(report + "t.pdf", "--format");
  expect_error(report + "r.jsonl", "r.jsonl");
  expect_error("satfolio report r.jsonl --solvers C", "no solver 'C'");
  expect_error("sed 's/\"version\":1/\"version\":9/' r.jsonl >n.jsonl; satfolio report n.jsonl",
               "n.jsonl:1");
}

TEST_F(Report, CompletionOffersItsOwnFormats) {
  expect_output(
      "bash -c '. \"$0\"; COMP_WORDS=(satfolio report --format m); "
      "_satfolio satfolio m --format; echo $COMPREPLY' "
      "'" SATFOLIO_SOURCE_DIR "/packaging/completion.bash'",
      0, "markdown\n");
}

TEST_F(Report, ThePageCountsSolutionsWithCosts) {
  add("A", "x1", RunStatus::satisfiable, 1).cost = "7";
  save();
  expect_output("satfolio report r.jsonl --format html", 0, "<h2>Runs on problems with costs</h2>");
}

TEST_F(Report, ABrowserShowsThePageWithNamesAsText) {
  add_example("<img src=x onerror=alert(1)></svg>");
  save();
  expect_output("satfolio report r.jsonl -o page.html", 0, "Summary");
  const Page page = open_in_browser(*this, "page.html");
  EXPECT_EQ(page.console, "");
  EXPECT_PRED2(contains, page.document, "<td>&lt;img src=x onerror=alert(1)&gt;&lt;/svg&gt;</td>");
  EXPECT_FALSE(contains(page.document, "<img"));
  EXPECT_PRED2(contains, page.document, "<button>formula</button>");
  EXPECT_PRED2(contains, page.document, "class=\"unsolved\"");
  EXPECT_PRED2(contains, page.document, "<h2>Contributions to the virtual best solver</h2>");
}

TEST_F(Report, ClickingAHeadSortsItsTable) {
  const std::array<std::pair<const char*, double>, 3> times{{{"x9", 10}, {"x10", 0.5}, {"x2", 9}}};
  for (const auto& [formula, seconds] : times) {
    add("A", formula, RunStatus::satisfiable, seconds);
  }
  add("A", "x1", RunStatus::timeout, 10);
  add("B", "x3", RunStatus::satisfiable, 1);
  save();
  // The page's policy admits only its own script, so it has to go for the one that clicks.
  const std::string html =
      run("satfolio report r.jsonl --format html | grep -v Content-Security").out;
  write("page.html", html + R"(<script>
    const table = [...document.querySelectorAll("table")].find(
        (each) => each.rows[0].cells[0].textContent === "formula");
    let seen = "";
    for (const column of [4, 4, 0]) {
      table.rows[0].cells[column].querySelector("button").click();
      seen += [...table.rows].slice(1).map((row) => row.cells[0].textContent).join(" ") + " " +
          [...table.querySelectorAll("[aria-sort]")].map((head) => head.ariaSort) + ";";
    }
    document.title = seen;
  </script>)");
  const Page page = open_in_browser(*this, "page.html");
  EXPECT_EQ(page.console, "");
  EXPECT_PRED2(contains, page.document,
               "<title>x10 x2 x9 x1 x3 ascending;x1 x9 x2 x10 x3 descending;"
               "x1 x2 x3 x9 x10 ascending;</title>");
}

}  // namespace
}  // namespace satfolio::test
