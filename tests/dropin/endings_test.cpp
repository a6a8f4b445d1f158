// Signals and pipes, as schedulers and scripts produce them.
#include <fmt/format.h>

#include <string_view>

#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

class Endings : public Cli {
 protected:
  static std::string once(const std::string& ready) {
    return " & until " + ready + "; do sleep 0.01; done >/dev/null 2>&1; ";
  }
  void expect_no_partial_file() const { EXPECT_EQ(run("ls | grep partial").out, ""); }
};

// The test's own caller may ignore some of them, and `env` undoes that.
TEST_F(Endings, EverySignalKeepsTheBestSolution) {
  run("satfolio gen uniform --vars 900 --clauses 9000 | sed '/^[cp]/d; s/^/1 /' >hard.wcnf");
  for (const std::string signal : {"HUP", "XCPU", "USR1", "USR2", "ALRM"}) {
    expect_output("rm -f log; env --default-signal satfolio hard.wcnf >log" +
                      once("grep -q '^o ' log") + "kill -" + signal +
                      " $!; wait $!; echo exit $?; cut -c-13 log",
                  0, "exit 10\n");
    EXPECT_PRED2(contains, read("log"), "\ns SATISFIABLE\nv ") << signal;
  }
}

// A stopped process takes both signals as it goes on, however loaded the machine is.
TEST_F(Endings, TwoSignalsAtOnceAreOneRequest) {
  expect_unknown("satfolio --minisat hard.cnf result --proof proof" + once("ls proof.*") +
                     "kill -STOP $!; kill -INT $!; kill -TERM $!; kill -CONT $!; wait $!",
                 "interrupted");
  EXPECT_EQ(read("result"), "INDET\n");
  expect_no_partial_file();
}

// The model does not fit into the pipe, and nobody drains it.
TEST_F(Endings, ALaterSignalEndsAProcessThatIsStuck) {
  if (std::string_view(SATFOLIO_SANITIZERS) == "thread") {
    GTEST_SKIP() << "ThreadSanitizer holds a signal back until the blocked write returns";
  }
  write("free.cnf", "p cnf 200000 0\n");
  expect_output(
      "mkfifo pipe; exec 3<>pipe; satfolio -q free.cnf >pipe & solver=$!; head -c 1 <&3;"
      "(while kill $solver; do sleep 0.3; done) & wait $solver; echo exit $?",
      0, "exit 143");
}

TEST_F(Endings, NohupIsRespected) {
  expect_unknown("trap '' HUP; satfolio --threads 1 hard.cnf proof" + once("ls proof.*") +
                     "kill -HUP $!; kill -XCPU $!; wait $!",
                 "the time limit was reached");
}

TEST_F(Endings, NoSubcommandLeavesAPartialFile) {
  write("out", "earlier");
  run("mkfifo silent");
  for (const std::string command :
       {"gen shuffle silent -o out", "train silent -o out", "simplify silent -o out",
        "encode silent -o out", "cube silent -o out", "mus silent -o out",
        "explain silent --html out"}) {
    for (const std::string signal : {"TERM", "USR1", "QUIT"}) {
      run(fmt::format(
          "ulimit -c 0; env --default-signal satfolio {} --overwrite{}kill -{} $!; wait $!",
          command, once("ls out.*"), signal));
      EXPECT_EQ(run("cat out*; ls out*").out, "earlierout\n") << command << " " << signal;
    }
  }
}

TEST_F(Endings, APipeWithoutAReaderHonoursLimitsAndSignals) {
  run("mkfifo pipe");
  expect_unknown("satfolio --timeout 0.1 unsat.cnf pipe", "the time limit was reached");
  expect_unknown("satfolio --timeout 0.1 --minisat unsat.cnf pipe", "the time limit was reached");
  expect_unknown("satfolio mus --timeout 0.1 unsat.cnf -o pipe", "the time limit was reached");
  expect_unknown(
      "satfolio --minisat unsat.cnf result --proof pipe" + once("ls result.*") + "kill $!; wait $!",
      "interrupted");
  EXPECT_EQ(read("result"), "INDET\n");
  expect_error(
      "satfolio simplify unsat.cnf -o out --map pipe" + once("ls out.*") + "kill $!; wait $!",
      "interrupted");
  expect_no_partial_file();
}

TEST_F(Endings, AReaderThatComesLateGetsTheWholeProof) {
  expect_output("mkfifo pipe; satfolio unsat.cnf pipe --result result" + once("ls result.*") +
                    "satfolio check unsat.cnf --proof pipe",
                0, "s VERIFIED");
}

TEST_F(Endings, ALongRunLogsItsProgress) {
  run("satfolio --engine cdcl hard.cnf >log" + once("grep -q 'progress.*conflicts' log") +
      "kill $!; wait $!");
  EXPECT_PRED2(contains, read("log"), " MB | cdcl: ");
  EXPECT_EQ(run("grep -v '^c ' log").out, "s UNKNOWN\n");
  EXPECT_EQ(run("satfolio -q --threads 1 --timeout 1.2 hard.cnf").out, "s UNKNOWN\n");
}

}  // namespace
}  // namespace satfolio::test
