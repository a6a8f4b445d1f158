// check, mus, --verify and --models, as a user runs them.
#include <nlohmann/json.hpp>

#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

TEST_F(Cli, ChecksModels) {
  expect_output("satfolio sat.cnf | satfolio check sat.cnf --model -", 0, "s VERIFIED\n");
  expect_output("echo -1 2 3 >m; satfolio check sat.cnf --model m", 0, "s VERIFIED\n");
  expect_output("echo 2 3 >m; satfolio check sat.cnf --model m", 1,
                "no literal of clause 2 true\ns NOT VERIFIED\n");
  expect_error("echo s UNSATISFIABLE >m; satfolio check sat.cnf --model m", "expected a model");
  expect_error("satfolio check sat.cnf", "either --model MODEL or --proof PROOF");
}

TEST_F(Cli, ChecksItsOwnProofsInEveryFormat) {
  write("holes.cnf", generate::pigeonhole(7));
  for (const std::string format : {"drat", "drat-text", "rup", "lrat"}) {
    const std::string options = " holes.cnf --proof p --proof-format " + format;
    expect_output("satfolio --threads 3 --verify --set cdcl.interval-scale=0.01" + options, 20,
                  "c refutation verified\n");
    expect_output("satfolio check" + options, 0, "s VERIFIED\n");
    expect_output("xz -0 <p | satfolio check holes.cnf --proof - --core c --trimmed t", 0,
                  "VERIFIED");
    expect_output("satfolio check c --proof t", 0, "s VERIFIED\n");
    expect_output("satfolio check hard.cnf --proof p", 1, "s NOT VERIFIED\n");
  }
  expect_output("satfolio unsat.cnf p --proof-format trace; tail -n 1 p | cut -d' ' -f2", 0,
                "\n0\n");
  expect_output("satfolio unsat.cnf q --proof-format resolution; cat q", 0, "p resolution 1 45\n");
  expect_output("satfolio --verify sat.cnf", 10, "s SATISFIABLE");
  expect_error("satfolio unsat.cnf r --proof-format rup --set cdcl.factor=true", "cannot express");
  expect_error("satfolio check unsat.cnf --proof p --trimmed p", "refusing to overwrite");
}

TEST_F(Cli, PrintsMinimalCores) {
  write("a.cnf", "p cnf 2 4\n1 -1 0\n1 0\n2 0\n-1 0\n");
  EXPECT_EQ(run("satfolio mus -q a.cnf").out, "s UNSATISFIABLE\nv 2 4 0\n");
  EXPECT_EQ(run("satfolio mus a.cnf -o -").out, "p cnf 2 2\n1 0\n-1 0\n");
  write("a.gcnf", "p gcnf 2 4 3\n{0} 1 2 0\n{3} -1 0\n{1} 1 2 0\n{3}\n-2 0\n");
  expect_output("satfolio mus a.gcnf", 20, "s UNSATISFIABLE\nv 3 0\n");
  expect_output("satfolio mus a.gcnf -o core; cat core", 0, "p cnf 2 3\n1 2 0\n-1 0\n-2 0\n");
  expect_output("satfolio a.gcnf", 20, "s UNSATISFIABLE\n");
  expect_output("satfolio mus sat.cnf", 10, "so it has no core");
  expect_unknown("satfolio mus --timeout 0.05 hard.cnf", "the time limit was reached");
  expect_error("printf 'p gcnf 1 1 1\\n1 0\\n' | satfolio mus", ":2: the clause lacks its group");
  expect_error("printf 'p gcnf 1 1 1\\n{1} 1 {1} 0\\n' | satfolio mus", "expected one group");
}

TEST_F(Cli, ListsModels) {
  expect_output("satfolio --models all sat.cnf", 10,
                "s SATISFIABLE\nv -1 2 3 -4 0\nv -1 2 3 4 0\nc 2 models in all\n");
  expect_output("satfolio --models 1 sat.cnf", 10, "c 1 model; there may be more\n");
  EXPECT_EQ(run("satfolio -q --models 9 --project 2-3 sat.cnf").out, "s SATISFIABLE\nv 2 3 0\n");
  expect_output("satfolio --models all unsat.cnf", 20, "c 0 models in all\ns UNSATISFIABLE\n");
  expect_output("echo p cnf 70 0 | satfolio -n --models all --timeout 0.2", 10, "the time limit");
  const auto json = nlohmann::json::parse(run("satfolio --json --models all sat.cnf").out);
  EXPECT_EQ(json["models"][1], nlohmann::json({-1, 2, 3, 4}));
  EXPECT_EQ(json["count"], 2);
  expect_error("satfolio --models 0 sat.cnf", "--models takes a whole number");
  expect_error("satfolio --models 2 --project 5 sat.cnf", "the formula has only 4");
  expect_error("satfolio --project 1 sat.cnf", "--project needs --models");
}

}  // namespace
}  // namespace satfolio::test
