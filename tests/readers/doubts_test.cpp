// Where the meaning of a file is in doubt, the answer is an error that names the flag to settle it.
#include <gtest/gtest.h>

#include "satfolio/solver.hpp"
#include "tests/readers/reading.hpp"

namespace satfolio::test {
namespace {

using Doubts = Reading;

TEST_F(Doubts, WhatSeemsCutShortNeedsRelaxed) {
  struct Case {
    const char* name;
    const char* text;
    int code;
  };
  for (const auto& [name, text, code] :
       {Case{"f.cnf", "p cnf 3 3\n1 2 0\n-1 3 0\n", 10},
        {"f.cnf", "p cnf 3 3\n1 0\n-1", 20},
        {"f.cnf", "p cnf 3 2\n1 0\n-1", 20},
        {"f.gcnf", "p gcnf 2 2 1\n{1} 1 0\n", 10},
        {"f.knf", "p knf 2 2\nk 1 1 2 0\n", 10},
        {"f.icnf", "p inccnf\n1 0\na -1", 20},
        {"f.wcnf", "p wcnf 2 2 9\n9 1 0\n", 30},
        {"f.wcnf", "h 1 0\n3 -1", 30},
        {"f.opb", "* #variable= 1 #constraint= 2\n+1 x1 >= 1 ;\n", 10},
        {"f.opb", "+1 x1 >= 0 ;\n+9 x1 >= 1", 10},
        {"f.opb", "+1 aa-bb >= 1 ;\n+1 bb >= 1 ;\n", 20},
        {"f.col", "p edge 3 2\ne 1 2\n", 30},
        {"f.col", "p edge 2 2\ne 1 2\ne 1 1\n", 30}}) {
    refused(name, text, "--relaxed");
    solved(name, text, code, "--relaxed");
    EXPECT_PRED2(contains, warnings_, "warning") << text;
  }
}

TEST_F(Doubts, MoreThanTheHeaderPromisesIsFine) {
  solved("f.cnf", "p cnf 1 1\n1 2 0\n-1 0\n-2 0\n", 20);
  solved("f.opb", "* #variable= 1 #constraint= 1\n+1 x1 >= 1 ;\n+1 x1-2 x2 >= 2 ;\n", 20);
  solved("f.col", "p edge 2 1\ne 1 2\ne 2 3\n", 30);
}

TEST_F(Doubts, AFormatThatCouldBeAnotherNeedsItsName) {
  refused("soft", "3 1 0\n2 -1 0\n", "--format dimacs or --format wcnf");
  refused("top.cnf", "p cnf 3 2 3\n3 1 0\n2 -1 0\n", "--format wcnf");
  EXPECT_EQ(solved("soft", "3 1 0\n2 -1 0\n", 30, "--format wcnf"), "o 2\ns OPTIMUM FOUND\nv 1\n");
  solved("soft", "3 1 0\n2 -1 0\n", 10, "--format dimacs");
  solved("named.cnf", "3 1 0\n2 -1 0\n", 10);
  solved("signed", "3 1 0\n-1 0\n", 10);
  for (const char* model : {"min: 2 x + 3 y;\nc1: x + y >= 1;\n", "max: 3x1+2x2;\n3x1+2x2<=4;\n",
                            "max: +3 x +2 y;\n+1 x +1 y <= 4;\n"}) {
    refused("model", model, "--format opb");
    solved("model", model, 30, "--format opb");
    solved("model.opb", model, 30);
  }
  refused("model.lp", "min: +1 x1 ;\n+1 x1 >= 1 ;\n", "--format opb");
  solved("model", "min: +1 x1;\n+1 x1 +1 x2 >= 1;\n", 30);
  solved("model", "min: +1 a ;\n+1 a +1 b >= 1 ;\n", 30);
}

TEST_F(Doubts, AnExpressionThatIsNotDimacsIsAnExpression) {
  EXPECT_EQ(solved("f", "p\np -> q\n", 10), "s SATISFIABLE\nv p q 0\n");
  EXPECT_EQ(solved("f", "c & d\n", 10), "s SATISFIABLE\nv c d 0\n");
  EXPECT_EQ(solved("f", "a\n", 10), "s SATISFIABLE\nv a 0\n");
  EXPECT_EQ(solved("f.cnf", "cat & !h\n", 10), "s SATISFIABLE\nv cat -h 0\n");
  EXPECT_EQ(solved("f", "c & d\n-1 0\n", 10), "s SATISFIABLE\nv -1 0\n");
  std::string long_one;
  for (int line = 0; line < 20000; ++line) {
    long_one += "c" + std::to_string(line) + " -> c" + std::to_string(line + 1) + "\n";
  }
  solved("f", long_one + "c0 & !c20000\n", 20);
  refused("f.cnf", "c\n", "only comments");
  refused("f", "p -> \n", "expected a name");
}

TEST_F(Doubts, TheCountingCompetitionsHeaderGivesTheSizeOfTheProjection) {
  write("f.cnf", "p cnf 3 1 2\nc p show 1 2 0\n1 2 0\n");
  expect_output("satfolio --models all f.cnf", 10, "3 models in all");
  write("f.cnf", "p cnf 3 1 2\n1 2 0\nc p show 1");
  expect_error("satfolio --models all f.cnf", "2 projected variables");
  expect_error("satfolio encode f.cnf -o -", "--relaxed");
}

TEST_F(Doubts, WrittenFilesKeepTheNumberOfSolutions) {
  write("f.opb", "+1 x1 +1 x2 +1 x3 +1 x4 +1 x5 +1 x6 +1 x7 +1 x8 <= 3 ;\n");
  write("f.expr", "atmost(3, a, b, c, d, e, f, g, h)\n");
  write("f.cnf", "p cnf+ 8 1\n1 2 3 4 5 6 7 8 <= 3\n");
  for (const std::string name : {"f.opb", "f.expr", "f.cnf"}) {
    expect_output("satfolio encode " + name + " -o - | satfolio -n --models all", 10,
                  "c 93 models");
    expect_output(
        "satfolio encode " + name + " -o - | satfolio gen shuffle - | satfolio -n --models all", 10,
        "c 93 models");
  }
  write("path.col", "p edge 3 2\ne 1 2\ne 2 3\n");
  expect_output("satfolio encode path.col --colors 4 -o - | satfolio -n --models all", 10,
                "c 36 models");
  expect_output(
      "satfolio encode path.col --colors 3 --break-symmetry -o - | satfolio -n --models all", 10,
      "c 2 models");
}

TEST_F(Doubts, TheLibraryReadsAsTheProgramDoes) {
  Solver solver;
  EXPECT_THROW(solver.read(write("f.cnf", "p cnf 2 2\n1 2 0\n")), std::runtime_error);
  solver.set_reading("", true);
  EXPECT_EQ(solver.read(path("f.cnf")).warnings.size(), 1);
  solver.read(write("assumed.cnf", "p cnf 2 1\n-1 0\na -2 0\n"));
  EXPECT_EQ(solver.solve(), Result::unsatisfiable);
  EXPECT_THROW(solver.set_reading("nothing", false), std::invalid_argument);

  Solver graph;
  graph.read(write("edge.col", "p edge 2 1\ne 1 2\n"), 2);
  EXPECT_EQ(graph.solve({1}), Result::satisfiable);
  EXPECT_EQ(graph.solve({2}), Result::satisfiable);
}

TEST_F(Doubts, AnySatisfiableQueryDecidesTheExitCode) {
  write("f.icnf", "p inccnf\n1 0\na 1 0\na -1 0\n");
  expect_output("satfolio -q f.icnf --solution all", 10, "s SATISFIABLE\nv 1 0\ns UNSATISFIABLE\n");
  EXPECT_EQ(read("all"), "s SATISFIABLE\nv 1 0\ns UNSATISFIABLE\n");
  EXPECT_TRUE(run("satfolio --each f.icnf").out.starts_with("SATISFIABLE"));
  solved("f.icnf", "p inccnf\n1 0\na -1 0\na -1 0\n", 20);
}

TEST_F(Doubts, CheckReadsPrProofsAndNamesTheFormatsThatItCannotRead) {
  // Pigeon 1 may leave hole 1 to pigeon 3, but that follows neither by propagation nor as RAT.
  run("satfolio gen pigeonhole --holes 3 -o f.cnf");
  write("pr",
        "-3 -10 -3 -10 1 12 0\n-3 -11 -3 -11 2 12 0\n-3 0\n-6 -10 -6 -10 4 12 0\n-6 -11 -6 -11 5 "
        "12 0\n-6 0\n"
        "-9 -10 -9 -10 7 12 0\n-9 -11 -9 -11 8 12 0\n-9 0\n-2 0\n0\n");
  expect_output("satfolio check f.cnf --proof pr", 0, "text PR");
  write("g.cnf", "p cnf 3 6\n1 2 3 0\n1 2 -3 0\n1 -2 3 0\n1 -2 -3 0\n-1 2 0\n-1 -2 0\n");
  write("repeats", "1 1 2 0\n1 0\n0\n");
  expect_output("satfolio check g.cnf --proof repeats", 0, "s VERIFIED");
  for (const auto& [proof, format] :
       {std::pair<std::string, const char*>{"o 1 1 2 0\na 2 0\n", "FRAT"},
        {std::string("o\2\2\0", 4), "FRAT"},
        {std::string("\1\2\0", 3), "binary DSR"},
        {std::string("\3\2\0", 3), "binary LSR"},
        {"23 -3 -10 -3 -10 1 12 0 -1 0\n", "LSR"},
        {"pseudo-Boolean proof version 2.0\n", "VeriPB"}}) {
    write("foreign", proof);
    expect_error("satfolio check f.cnf --proof foreign", format);
  }
}

}  // namespace
}  // namespace satfolio::test
