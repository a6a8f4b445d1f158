// Projections, assumption lines and missing zeros.
#include <set>

#include "satfolio/solver.hpp"
#include "tests/readers/reading.hpp"

namespace satfolio::test {
namespace {

std::set<std::string> value_lines(const std::string& output) {
  std::set<std::string> lines;
  std::istringstream text(output);
  for (std::string line; std::getline(text, line);) {
    if (line.starts_with('v')) {
      lines.insert(line);
    }
  }
  return lines;
}

TEST_F(Reading, ProjectionLinesAddUpWhereverTheyStand) {
  for (const char* text : {"p cnf 5 2\nc p show 2 5 0\n2 5 0\n1 3 0\n",
                           "c ind 5 0\np cnf 5 2\n2 5 0\n1 3 0\nc ind 2 5",
                           "P CNF 5 2\r\nC\tP  SHOW +2 0 5 0 the inputs\r\n2 5 0\r\n1 3 0\r\n"}) {
    EXPECT_EQ(value_lines(solved("a.cnf", text, 10, "--strict --models all")),
              (std::set<std::string>{"v 2 5 0", "v -2 5 0", "v 2 -5 0"}));
  }
  expect_output("satfolio a.cnf --models all --project 4", 10, "c 2 models in all");
  expect_output("satfolio encode a.cnf -o - | satfolio --models all", 10, "c 3 models in all");
  expect_output("satfolio gen shuffle a.cnf | satfolio --models all", 10, "c 3 models in all");
  write("a.cnf", "c p show 0\np cnf 2 1\n1 2 0\n");
  expect_output("satfolio a.cnf --models all", 10, "c 1 model in all");
  write("a.cnf", "c ind is the index\nc index 1 0\nc p shows 1 0\np cnf 2 1\n1 2 0\n");
  expect_output("satfolio a.cnf --models all", 10, "c 3 models in all");
}

TEST_F(Reading, AProjectionLineMayBeLong) {
  constexpr int variables = 40'000;
  std::string text = "p cnf 40000 0\nc ind";
  for (int number = 2; number <= variables; ++number) {
    text += " " + std::to_string(number);
  }
  const Input input = read_input(write("a.cnf", text + " 0\n"), {}, StopFlag());
  EXPECT_EQ(input.projection.value_or(Projection()).variables.size(), variables - 1U);
}

TEST_F(Reading, AFaultyProjectionConcernsOnlyThoseWhoUseIt) {
  for (const std::string list : {"1 7", "1 -2", "1,2", "1 99999999999"}) {
    solved("a.cnf", "p cnf 2 1\nc ind " + list + " 0\n1 2 0\n", 10, "--strict");
    expect_error("satfolio a.cnf --models all", "a.cnf:2: the projection names");
    expect_output("satfolio a.cnf --models all --project 1", 10, "c 2 models in all");
    expect_error("satfolio simplify a.cnf -o b.cnf", "--relaxed");
    EXPECT_PRED2(contains, run("satfolio simplify a.cnf -o b.cnf --relaxed").err, "is left out");
  }
}

TEST_F(Reading, SimplifyKeepsTheProjectedModels) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    write("a.cnf", generate::uniform(2 + seed % 2, 14, 10 + 20 * (seed % 2), seed));
    write("a.cnf", read("a.cnf") + "c ind 2 3 7 11 0\n");
    const std::set<std::string> before = value_lines(run("satfolio a.cnf --models all").out);
    ASSERT_FALSE(before.empty());
    EXPECT_EQ(value_lines(run("satfolio simplify a.cnf -o - | satfolio --models all").out), before);
  }
}

TEST_F(Reading, OneAssumptionLineMakesOneFormula) {
  EXPECT_EQ(solved("a.cnf", "p cnf 3 2\n1 2 0\n-2 3 0\na -1 0\n", 10, "--strict"),
            "s SATISFIABLE\nv -1 2 3 0\n");
  checked("a.cnf", "v 1 2 3 0", 1, "s NOT VERIFIED");
  expect_output("satfolio a.cnf --models all", 10, "c 1 model in all");
  EXPECT_EQ(solved("a.cnf", "p cnf 2 2\nx1 2 0\na -2 0\n", 10, "--strict"),
            "s SATISFIABLE\nv 1 -2 0\n");
  solved("a.cnf", "p cnf 2 1\na -1 -2 0\n1 2 0\n", 20, "--proof p");
  EXPECT_PRED2(contains, warnings_, "a.cnf:2: clauses follow the last assumption line");
  expect_output("satfolio check a.cnf --proof p", 0, "s VERIFIED");
  refused("a.cnf", "p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n", ":2: QDIMACS");
  refused("a.cnf", "p cnf 2 1\ne 1 0\na 2 0\n1 2 0\n", ":2: QDIMACS");
}

TEST_F(Reading, SeveralAssumptionLinesAreQueries) {
  EXPECT_EQ(solved("a.cnf", "p cnf 2 2\n1 2 0\na -1 0\n-2 0\na -1 0\n", 10, "--strict"),
            "s SATISFIABLE\nv -1 2 0\ns UNSATISFIABLE\n");
  refused("a.cnf", "p cnf 2 1\nx1 2 0\na 1 0\na 2 0\n", ":4: a file with XOR or cardinality");
}

TEST_F(Reading, TheLibraryHandsOnAssumptionsAndWarnsOfWhatItLeaves) {
  const std::string file = write("a.cnf", "p cnf 2 1\nc ind 1 0\nx1 2 0\na 1 2 0\n");
  Solver asked;
  std::vector<Result> results;
  asked.read(file, 0,
             [&](std::span<const int> assumed) { results.push_back(asked.solve(assumed)); });
  EXPECT_EQ(results, std::vector{Result::unsatisfiable});
  Solver plain;
  EXPECT_EQ(plain.read(file).warnings.size(), 1U);
  EXPECT_EQ(plain.solve(), Result::unsatisfiable);
}

TEST_F(Reading, LinesThatLackTheirZeroAreNotJoined) {
  refused("a.cnf", "p cnf 3 3\n1 3\nc note\n\n-1\n-3\n",
          ":1: the lines do not end with 0, so all 3");
  refused("a.cnf", "1 3\r\n-1\r\n-3", "the lines do not end with 0");
  refused("a.cnf", "p cnf 3 3\n1 3\n-1\n-3\n0\n", "the lines do not end with 0");
  refused("a.cnf", "p cnf 3 4\n2 0\n1 3\n-1 0\n-3 0\nc long enough for the fast path\n",
          ":4: the clause that ends here began on an earlier line, which lacks its 0");
  refused("a.cnf", "p inccnf\n1 3\na 1 0\n", "the clause before it may lack its 0");
  refused("a.wcnf", "p wcnf 2 3 9\n9 1 2\n3 -1\n2 -2\n", "the lines do not end with 0");
  refused("a.wcnf", "3 -1\nh 1 2 0\n", ":2: the clause before this 'h' lacks its 0");
  refused("a.wcnf", "h 1 2\n3 -1 0\n2 -2 0\n",
          ":2: the clause that ends here began on an earlier line");
  solved("a.wcnf", "h 1\n2 0\n3 -1 0\n", 30, "--relaxed");
  solved("a.cnf", "p inccnf\n1\n2 0\na -1 0\n", 10, "--strict");
  solved("a.cnf", "p cnf 3 9\n1 3\n-1 0\n-3 0\n", 10, "--relaxed");
  EXPECT_PRED2(contains, warnings_, "or lack a 0 before line 3");
  solved("a.cnf", "p cnf 3 2\n1\n3\n0\n-1\n-3\n0\n", 10, "--strict");
  solved("a.cnf", "p cnf 3 3\n1 0\n2 3\n%\n0\n", 10, "--relaxed");
}

}  // namespace
}  // namespace satfolio::test
