// What Lean, CryptoMiniSat's users and Glucose's users rely on.
#include <gtest/gtest.h>

#include "common/io/source.hpp"
#include "common/proof/check/step_reader.hpp"
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

using Expectations = Cli;

TEST_F(Expectations, CadicalsFlagsGiveAProofWithoutNewVariables) {
  const Formula formula = generate::pigeonhole(7);
  write("f.cnf", formula);
  const auto adds_variables = [&](const std::string& flags, bool is_binary) {
    expect_output("rm -f p; satfolio f.cnf p " + flags, 20, "s UNSATISFIABLE");
    expect_output("satfolio check f.cnf --proof p", 0, "s VERIFIED");
    const StopFlag never;
    check::StepReader reader(open_file(path("p"), never), "p", std::nullopt, formula.clause_count(),
                             never);
    EXPECT_EQ(reader.is_binary(), is_binary) << flags;
    bool adds = false;
    for (check::Step step; reader.read(step);) {
      adds = adds || std::ranges::any_of(step.clause, [&](Lit lit) {
               return lit.var() >= formula.variable_count();
             });
    }
    return adds;
  };
  EXPECT_TRUE(adds_variables("--engine cdcl --set cdcl.interval-scale=0.01", true));
  EXPECT_FALSE(adds_variables("--lrat --binary=false --quiet --shrink=0 --unsat", false));
  EXPECT_FALSE(adds_variables("--lrat --binary=true", true));
  EXPECT_FALSE(adds_variables("--plain", true));
  EXPECT_FALSE(adds_variables("--factor=0 --no-binary", false));
  EXPECT_FALSE(adds_variables("--factor=0 --engine cutting-planes", true));
}

TEST_F(Expectations, CryptominisatListsModelsAsAnswers) {
  write("f.cnf", "p cnf 2 2\n1 2 0\n2 0\n");
  const std::string listed = run("satfolio --verb 0 --maxsol 9 --dumpresult r f.cnf; echo $?").out;
  const bool first = listed.starts_with("s SATISFIABLE\nv 1 ");
  const std::string one = first ? "1 2 0\n" : "-1 2 0\n";
  const std::string two = first ? "-1 2 0\n" : "1 2 0\n";
  EXPECT_EQ(listed,
            "s SATISFIABLE\nv " + one + "s SATISFIABLE\nv " + two + "s UNSATISFIABLE\n20\n");
  EXPECT_EQ(read("r"), "SAT\n" + one + "SAT\n" + two + "UNSAT\n");
  EXPECT_FALSE(contains(expect_output("satfolio --verb 0 --maxsol 2 f.cnf", 10, two), "UNSAT"));
  expect_output("satfolio --verb 0 --maxsol 9 --sampling 2 f.cnf", 20, "1 2 0\ns UNSATISFIABLE");
  EXPECT_EQ(run("satfolio --verb 0 --maxsol 9 --sampling 2 --onlysampling f.cnf").out,
            "s SATISFIABLE\nv 2 0\ns UNSATISFIABLE\n");
}

TEST_F(Expectations, CryptominisatTakesAssumptionsFromAFile) {
  write("yes", "4\n");
  write("no", "4\n-3\n");
  expect_output("satfolio --assump yes sat.cnf", 10, "v -1 2 3 4 0");
  expect_output("satfolio --assump no --zero-exit-status sat.cnf", 0, "s UNSATISFIABLE");
  expect_error("satfolio --zero-exit-status missing.cnf", "cannot open");
  expect_error("satfolio --nobansol sat.cnf", "--nobansol");
}

TEST_F(Expectations, GlucoseWritesABareModel) {
  write("f.cnf", "p cnf 2 2\n1 0\n-2 0\n");
  run("ln -s $(command -v satfolio) glucose; ./glucose f.cnf r; ./glucose unsat.cnf u");
  EXPECT_EQ(read("r"), "1 -2 0\n");
  EXPECT_EQ(read("u"), "UNSAT\n");
}

TEST_F(Expectations, ASolutionFileHoldsTheAnswerOfEveryKindOfProblem) {
  write("f.opb", "min: +3 x1 +2 x2 ;\n+1 x1 +1 x2 >= 1 ;\n");
  write("f.wcnf", "h 1 0\n2 -1 0\n");
  write("f.col", "p edge 2 1\ne 1 2\n");
  write("f.expr", "rain & !sun\n");
  for (const std::string name :
       {"f.opb", "f.wcnf", "f.col", "f.expr", "f.expr --valid", "sat.cnf --models all"}) {
    const std::string printed = run("satfolio -q --solution out " + name + " | grep -v '^o'").out;
    EXPECT_TRUE(printed.starts_with("s "));
    EXPECT_EQ(read("out"), printed) << name;
  }
}

}  // namespace
}  // namespace satfolio::test
