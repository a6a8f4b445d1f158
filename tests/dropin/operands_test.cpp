// One formula and a proof, or many formulas.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

using Operands = Cli;

TEST_F(Operands, ASecondFormulaIsSolvedAndNotOverwritten) {
  for (const auto& [name, text] : {std::pair{"bare.dimacs", "3 -1 0\n"},
                                   {"headed", "c note\np cnf 1 1\n1 0\n"},
                                   {"rule", "a & (b | c)\n"},
                                   {"sum", "+1 x1 +2 x2 >= 2 ;\n"},
                                   {"round.txt", "(1,-2)\n"},
                                   {"empty.cnf", ""}}) {
    write(name, text);
    const std::string file = name;
    const Finished finished = run("satfolio -q unsat.cnf " + file);
    EXPECT_PRED2(contains, finished.out, "UNSATISFIABLE  unsat.cnf\n");
    EXPECT_PRED2(contains, finished.out, "  " + file + "\n");
    EXPECT_EQ(read(name), text);
  }
}

TEST_F(Operands, BareClausesUnderAnyOtherNameAreRefused) {
  write("notes.txt", "c two clauses\n-1 3 0 2 0\n");
  run("gzip <notes.txt >packed");
  for (const std::string arguments : {"notes.txt", "packed", "--minisat notes.txt"}) {
    expect_error("satfolio sat.cnf " + arguments, "looks like a formula without a header");
  }
  expect_error("satfolio --minisat sat.cnf unsat.cnf", "looks like a formula");
  expect_error("satfolio --proof p sat.cnf unsat.cnf", "one formula at a time");
  EXPECT_EQ(run("satfolio -q --each sat.cnf notes.txt").out,
            "SATISFIABLE    sat.cnf\nSATISFIABLE    notes.txt\n");
}

TEST_F(Operands, AnEarlierProofOrResultIsReplaced) {
  for (const std::string format :
       {"drat", "drat-text", "sr", "sr-text", "rup", "lrat", "trace", "resolution"}) {
    const Finished twice = run(fmt::format(
        "for i in 1 2; do satfolio -q unsat.cnf out-{0} --proof-format {0}; done", format));
    EXPECT_EQ(twice.out + twice.err, "s UNSATISFIABLE\ns UNSATISFIABLE\n") << format;
  }
  EXPECT_EQ(run("satfolio --minisat sat.cnf r.dimacs; satfolio --minisat unsat.cnf r.dimacs").code,
            20);
  EXPECT_EQ(read("r.dimacs"), "UNSAT\n");
}

TEST_F(Operands, AFolderGetsOneLineAFormula) {
  run("mkdir -p set/deep none; cp sat.cnf set/b.cnf; xz <unsat.cnf >set/deep/c.cnf.xz;"
      "ln -s .. set/deep/up; echo text >set/README.md; echo text >set/.hidden.cnf");
  write("set/a.wcnf", "h 1 0\n7 -1 0\n");
  const Finished finished = run("satfolio -q set");
  EXPECT_EQ(finished.code, 0);
  EXPECT_EQ(run("satfolio -q set | tr -s ' '").out,
            "OPTIMUM FOUND set/a.wcnf cost 7\nSATISFIABLE set/b.cnf\n"
            "UNSATISFIABLE set/deep/c.cnf.xz\n");
  expect_error("satfolio none", "has no formulas");
}

TEST_F(Operands, AFaultOrALimitEndsOnlyItsOwnFormula) {
  const Finished finished = run("satfolio --conflicts 2000 hard.cnf absent.cnf unsat.cnf");
  EXPECT_EQ(finished.code, 1);
  EXPECT_TRUE(finished.out.starts_with("UNKNOWN        hard.cnf")) << finished.out;
  EXPECT_PRED2(contains, finished.out,
               "limit was reached\nERROR          absent.cnf\nUNSATISFIABLE  unsat.cnf");
  EXPECT_PRED2(contains, finished.err, "cannot open absent.cnf");
}

TEST_F(Operands, JsonNamesEachFile) {
  std::istringstream lines(run("satfolio --json sat.cnf absent.cnf unsat.cnf").out);
  std::string seen;
  for (std::string line; std::getline(lines, line);) {
    const auto json = nlohmann::json::parse(line);
    seen += json.at("file").dump() + json.at("status").dump();
  }
  EXPECT_EQ(seen, R"("sat.cnf""SATISFIABLE""absent.cnf""ERROR""unsat.cnf""UNSATISFIABLE")");
}

TEST_F(Operands, ASignalLeavesTheRestUnknown) {
  expect_output(
      "satfolio -q sat.cnf hard.cnf unsat.cnf >log & until grep -q sat log; do sleep 0.01; done;"
      "kill $!; wait $! && cut -c-23 log",
      0, "SATISFIABLE    sat.cnf\nUNKNOWN        hard.cnf\nUNKNOWN        unsat.cn\n");
}

}  // namespace
}  // namespace satfolio::test
