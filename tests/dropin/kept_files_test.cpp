// An output replaces only an earlier one of its kind, and only when the command has succeeded.
#include <gtest/gtest.h>

#include "satfolio/solver.hpp"
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

using KeptFiles = Cli;

const std::vector<std::string> writers{"satfolio unsat.cnf --proof",
                                       "satfolio unsat.cnf --proof-format drat-text --proof",
                                       "satfolio unsat.cnf --proof-format lrat --proof",
                                       "satfolio unsat.cnf --proof-format lrat-binary --proof",
                                       "satfolio unsat.cnf --proof-format trace --proof",
                                       "satfolio unsat.cnf --proof-format rup",
                                       "satfolio sat.cnf --result",
                                       "satfolio sat.cnf --minisat",
                                       "./glucose sat.cnf",
                                       "satfolio sat.cnf --solution",
                                       "satfolio sat.cnf --models all --solution",
                                       "satfolio check unsat.cnf --proof good.drat --trimmed",
                                       "satfolio check unsat.cnf --proof good.drat --core",
                                       "satfolio simplify sat.cnf -o",
                                       "satfolio simplify sat.cnf -o - --map",
                                       "satfolio encode sat.cnf -o",
                                       "satfolio cube sat.cnf -o",
                                       "satfolio mus unsat.cnf -o",
                                       "satfolio gen queens -o",
                                       "satfolio gen shuffle sat.cnf -o",
                                       "satfolio explain sat.cnf --html"};

TEST_F(KeptFiles, EachOutputSparesNotesAndReplacesItsOwnKind) {
  run("satfolio unsat.cnf good.drat; ln -s $(command -v satfolio) glucose");
  for (const std::string& writer : writers) {
    for (const char* notes : {"my notes\n", "a list\n", "call home\n", "todo\n", "12 eggs\n"}) {
      write("kept", notes);
      expect_error(writer + " kept", "--overwrite");
      EXPECT_EQ(read("kept"), notes) << writer;
    }
    EXPECT_NE(run(writer + " kept --overwrite").code, 1) << writer;
    EXPECT_NE(read("kept"), "12 eggs\n") << writer;
    const Finished again = run(writer + " kept");
    EXPECT_NE(again.code, 1) << writer << again.err;
  }
}

TEST_F(KeptFiles, SwappedArgumentsLoseNoFormulaAndNoProof) {
  write("bare", "1 2 0\n-1 0\n");
  write("headed", read("sat.cnf"));
  for (const char* option :
       {"--proof", "--proof-format drat-text --proof", "--result", "--solution"}) {
    for (const char* name : {"sat.cnf", "headed", "bare"}) {
      const std::string before = read(name);
      expect_error(std::string("satfolio unsat.cnf ") + option + " " + name, "--overwrite");
      EXPECT_EQ(read(name), before);
    }
  }
  run("satfolio unsat.cnf good");
  expect_error("satfolio sat.cnf --result good", "holds a proof");
  expect_error("satfolio encode sat.cnf -o good", "holds a proof");
  expect_output("satfolio check unsat.cnf --proof good", 0, "s VERIFIED");
}

TEST_F(KeptFiles, AReportReplacesAnEarlierOneButNoFormula) {
  run("satfolio bench sat.cnf unsat.cnf --engines chaff,boehm -o runs");
  for (const std::string format : {"text", "csv", "markdown", "latex", "html", "svg"}) {
    const std::string command = "satfolio report runs -q --format " + format + " -o ";
    expect_output(command + format, 0, "");
    expect_output(command + format, 0, "");
    expect_error(command + "sat.cnf", "holds a formula");
  }
  run("cp runs copy");
  expect_error("satfolio report runs --format text -o copy", "holds the results of a study");
}

TEST_F(KeptFiles, OnlyARefutationReplacesAProof) {
  run("satfolio unsat.cnf p");
  const std::string proof = read("p");
  for (const char* command : {"satfolio sat.cnf p", "satfolio hard.cnf p --timeout 0.2",
                              "satfolio hard.cnf p --conflicts 500",
                              "timeout -s INT 0.3 satfolio --engine cdcl hard.cnf p"}) {
    EXPECT_PRED2(contains, run(command).err, "keeps its earlier proof") << command;
    EXPECT_EQ(read("p"), proof) << command;
  }
}

TEST_F(KeptFiles, OutputsAreReplacedTogetherOrNotAtAll) {
  run("satfolio simplify sat.cnf -o a.cnf --map a.map; satfolio unsat.cnf p --result r");
  run("satfolio gen pigeonhole --holes 3 -o other.cnf; satfolio other.cnf q");
  const std::string before = read("a.map") + read("a.cnf") + read("p") + read("r");
  for (const char* command :
       {"simplify other.cnf -o /dev/full --map a.map",
        "simplify other.cnf -o a.cnf --map /dev/full", "other.cnf p --solution /dev/full",
        "sat.cnf --result r --solution /dev/full",
        "check other.cnf --proof q --trimmed p --core /dev/full"}) {
    expect_error(std::string("satfolio ") + command, "No space left");
    EXPECT_EQ(read("a.map") + read("a.cnf") + read("p") + read("r"), before) << command;
  }
}

TEST_F(KeptFiles, EverySubcommandEndsAtItsLimitWhileItReads) {
  run("satfolio simplify sat.cnf -o a.cnf; mkfifo stalled");
  const std::string before = read("a.cnf");
  for (const char* command :
       {"simplify stalled -o a.cnf", "cube stalled -o a.cnf", "encode stalled -o a.cnf",
        "gen shuffle stalled -o a.cnf", "features stalled", "explain stalled",
        "check stalled --model sat.cnf", "check unsat.cnf --proof stalled", "report stalled",
        "train stalled -o model.json"}) {
    expect_error(std::string("satfolio ") + command + " --timeout 0.1",
                 "the time limit was reached");
  }
  expect_error("satfolio gen uniform --vars 20000000 -o a.cnf --memory-limit 50",
               "the memory limit was reached");
  EXPECT_EQ(read("a.cnf"), before);
  EXPECT_FALSE(contains(run("ls").out, "partial"));
}

TEST_F(KeptFiles, AnInterruptedSimplifyFails) {
  run("satfolio simplify sat.cnf -o a.cnf; satfolio gen multiplier-miter --bits 200 -o big.cnf");
  const std::string before = read("a.cnf");
  expect_error("timeout --preserve-status -s INT 0.3 satfolio simplify big.cnf -o a.cnf",
               "interrupted");
  EXPECT_EQ(read("a.cnf"), before);
}

TEST_F(KeptFiles, UnusedVariableNumbersTakeNoMemory) {
  write("wide.cnf", "p cnf 200000000 4\n200000000 1 0\n-1 2 0\n-2 3 0\n-3 0\n");
  const std::string limited = " wide.cnf --memory-limit 400";
  expect_output("satfolio simplify -o - --map m --freeze 7" + limited, 0, "\n200000000 0\n");
  expect_output("satfolio cube -o -" + limited, 0, "p inccnf\n200000000 1 0\n");
  expect_output("satfolio explain --decide 9" + limited, 0, "x200000000");
}

TEST_F(KeptFiles, TheLibraryKeepsThemToo) {
  const std::string formula = read("sat.cnf");
  EXPECT_THROW(Solver().open_proof(path("sat.cnf")), std::runtime_error);
  EXPECT_THROW(Solver().open_proof(write("notes", "my notes\n"), "drat-text"), std::runtime_error);
  EXPECT_EQ(read("sat.cnf"), formula);
  const auto prove = [&](const char* name) {
    Solver solver;
    solver.read(path(name));
    solver.open_proof(path("p"));
    solver.solve();
    solver.close_proof();
  };
  prove("unsat.cnf");
  prove("unsat.cnf");
  prove("sat.cnf");
  expect_output("satfolio check unsat.cnf --proof p", 0, "s VERIFIED");
}

}  // namespace
}  // namespace satfolio::test
