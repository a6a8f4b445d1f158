// What keeps a study from misleading: shuffles, expected answers, proofs and processor time.
#include <nlohmann/json.hpp>

#include "common/base/random.hpp"
#include "driver/study/report/curves.hpp"
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

class Trust : public Cli {
 protected:
  Trust() {
    write("liar.sh", "echo s UNSATISFIABLE; exit 20");
    write("idle.sh", "exit 0");
  }

  std::string bench(const std::string& options, const std::string& part) const {
    return expect_output("rm -f r.jsonl; satfolio bench -o r.jsonl " + options, 0, part);
  }
  nlohmann::json first() const { return nlohmann::json::parse(run("head -n 1 r.jsonl").out); }
};

TEST_F(Trust, ShufflesMakeRepeatsDifferAndAReportSaysWhenTheyDoNot) {
  write("sum.sh", "md5sum <$1 >>sums; satfolio -q $1");
  const std::string study =
      "sat.cnf unsat.cnf --repeats 3 --engines truth-table --external 'x=sh sum.sh {}'";
  const std::string plain = bench(study, "The repeats of x were identical on 2 of 2 formulas");
  EXPECT_PRED2(contains, plain, "The repeats of truth-table were identical on 2 of 2");
  expect_error("satfolio bench --shuffle -o r.jsonl " + study, "not shuffled");
  run("rm sums");
  EXPECT_FALSE(contains(bench("--shuffle " + study, "12 runs made"), "identical"));
  EXPECT_GE(std::stoi(run("sort -u sums | wc -l").out), 6);
  EXPECT_EQ(run("grep -c 'verified.:true' r.jsonl").out, "6\n");
  write("a.wcnf", "h 1 0\n");
  expect_error("satfolio bench --shuffle a.wcnf --engines auto -o w.jsonl",
               "only that can be shuffled");
}

TEST_F(Trust, ALoneRefutationIsUnconfirmedUntilAnAnswerIsExpected) {
  const std::string study =
      "sat.cnf unsat.cnf --external 'liar=sh liar.sh' --external 'idle=sh idle.sh'";
  bench(study, "leader, on 2 unconfirmed");
  expect_output("satfolio report r.jsonl --table unconfirmed --format csv", 0, "\nliar,sat.cnf,");
  for (const char* table :
       {"sat.cnf SAT\nunsat.cnf unsat\n",
        "file,size,answer\r\n\"./sat.cnf.xz\",3,SATISFIABLE\r\nx/unsat.cnf,9,UNSAT\r\n"}) {
    write("answers", table);
    const std::string summary = bench(study + " --expect answers", "but a solution is expected");
    EXPECT_FALSE(contains(summary, " unconfirmed refutation"));
  }
  write("answers", "sat.cnf UNSAT\n");
  bench("sat.cnf --engines chaff --expect answers", "The expected answer for sat.cnf is wrong");
  expect_error("satfolio bench unsat.cnf --engines chaff --expect answers -o n.jsonl",
               "for none of");
  write("answers", "sat.cnf UNSAT\nsat.cnf SAT\n");
  expect_error("satfolio bench sat.cnf --engines chaff --expect answers -o n.jsonl", "answers:2: ");
  write("a.wcnf", "7 1 0\n8 -1 0\n");
  write("answers", "a.wcnf 7\n");
  write("hasty.sh", "echo o 8; echo s OPTIMUM FOUND; echo v 1");
  bench("a.wcnf --external 'x=sh hasty.sh' --expect answers", "8 is optimal, but 7 is expected");
}

TEST_F(Trust, ProofsAreAskedForAndChecked) {
  write("a.wcnf", "h 1 0\nh -1 0\n");
  bench("unsat.cnf a.wcnf --engines auto --proofs", "leader, on 1 unconfirmed");
  EXPECT_EQ(first()["proved"], true);
  bench("unsat.cnf --external 'x=satfolio {} {proof}'", "1 runs made");
  EXPECT_EQ(first()["proved"], true);
  write("forger.sh", "echo 0 >$2; exit 20");
  bench("sat.cnf --external 'x=sh forger.sh {} {proof}'", "its proof fails the check");
  bench("sat.cnf --external 'x=sh liar.sh {proof}'", "leader, on 1 unconfirmed");
  EXPECT_EQ(first()["detail"], "its proof could not be checked");
}

TEST_F(Trust, ProcessorTimeIsLimitedAndScored) {
  write("busy.sh", "test $1 = --version || sh -c 'while :; do :; done'");
  write("sleepy.sh", "sleep 0.6; exit 20");
  bench(
      "hard.cnf --cpu-limit 0.3 --timeout 100 --engines chaff --external 'busy=sh busy.sh' "
      "--external 'sleepy=sh sleepy.sh'",
      "mean CPU time in seconds, with 0.6 for");
  EXPECT_EQ(run("grep -c TIMEOUT r.jsonl").out, "2\n");
  EXPECT_EQ(first()["cpu_limit"], 0.3);
  EXPECT_LT(nlohmann::json::parse(run("sed -n 2p r.jsonl").out)["cpu_seconds"], 5);
  expect_output("satfolio report r.jsonl --table summary --format csv", 0, "\nsleepy,1,");
}

// The true fraction falls in a line, through one half at 4.25.
TEST(Curves, TheIntervalOfTheCrossingHoldsTheTruthAndShrinksWithTheSample) {
  Random random(1);
  std::map<std::size_t, double> widths;
  for (const std::size_t samples : {10, 1000}) {
    int held = 0;
    for (int round = 0; round < 100; ++round) {
      study::Curve curve{3, 50};
      for (int step = 0; step <= 15; ++step) {
        study::CurvePoint& point = curve.points.emplace_back();
        point.alpha = 3.5 + 0.1 * step;
        for (; point.formulas < samples; ++point.formulas) {
          point.satisfiable += random.chance(4.75 - point.alpha) ? 1 : 0;
        }
      }
      const double low = curve.crossing_limit(false).value_or(9);
      const double high = curve.crossing_limit(true).value_or(0);
      held += low <= 4.25 && 4.25 <= high ? 1 : 0;
      widths[samples] += (high - low) / 100;
    }
    EXPECT_GE(held, 95) << samples;
  }
  EXPECT_GT(widths[10], 0.2);
  EXPECT_LT(widths[1000], 0.1);
}

}  // namespace
}  // namespace satfolio::test
