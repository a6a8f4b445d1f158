// The formats beyond CNF, as a user runs them.
#include <nlohmann/json.hpp>

#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

class Formats : public Cli {
 protected:
  // The output from the last `o` line on. `name` "-" is a pipe, which has no extension to help.
  std::string answer(const std::string& name, const std::string& text, int code,
                     const std::string& options = "") {
    write(name == "-" ? "piped" : name, text);
    const Finished finished =
        run("satfolio -q " + options + (name == "-" ? " <piped" : ' ' + name));
    EXPECT_EQ(finished.code, code) << text << finished.err;
    warnings_ = finished.err;
    const std::size_t last = finished.out.rfind("\no ");
    return finished.out.substr(last == std::string::npos ? 0 : last + 1);
  }

  void refused(const std::string& name, const std::string& text, const std::string& message) {
    write(name, text);
    expect_error("satfolio " + name, name + message);
  }

  std::string warnings_;
};

TEST_F(Formats, ExpressionsAreAnsweredByName) {
  EXPECT_EQ(answer("a.expr", "cat -> dog  # why not\r\ncat; !x[1,2] /* c */ ∧ größe'", 10),
            "s SATISFIABLE\nv cat dog -x[1,2] größe' 0\n");
  EXPECT_EQ(answer("-", "(a | b)\n & !a", 10), "s SATISFIABLE\nv -a b 0\n");
  for (const char* law : {"a | b & c <-> a | (b & c)", "(a -> b -> c) <-> (a & b -> c)",
                          "(a ^ b & c | d) <-> ((a ^ (b & c)) | d)", "!a & b <-> (!a) & b"}) {
    EXPECT_EQ(answer("a.expr", law, 20, "--valid --verify"), "s VALID\n");
  }
  EXPECT_EQ(answer("a.expr", "p -> q", 10, "--valid"), "s INVALID\nv p -q 0\n");
  write("a.expr", "(a & b) | (c & d) | exactly(1, a, b)");
  expect_output("satfolio a.expr --models all", 10, "c 13 models in all");
  expect_output("satfolio a.expr --models all --project d,c --distribute", 10, "c 4 models in all");
  expect_error("satfolio a.expr --models all --project e", "'e', which the input lacks");
  expect_output("satfolio explain a.expr --engine chaff", 0, " a ");
  expect_output("satfolio a.expr | satfolio check a.expr --model -", 0, "s VERIFIED");
  EXPECT_EQ(nlohmann::json::parse(run("satfolio --json a.expr").out).at("names").at(2), "c");
  expect_error("satfolio --valid sat.cnf", "--valid is for expressions");
}

TEST_F(Formats, ExpressionErrorsShowLineAndColumn) {
  refused("a.expr", "a &\n  ¬b b", ":2:6: expected an operator but found 'b'");
  refused("a.expr", "a & (b | c", ":1:5: this '(' is never closed");
  refused("a.expr", "a)", ":1:2: this ')' closes nothing");
  refused("a.expr", "a &", ":1:4: expected a name");
  refused("a.expr", "atmost(a, b)", ":1:8: expected a count");
  refused("a.expr", "(a, b)", ":1:3: a ','");
  refused("a.expr", "a ≠ b", ":1:3: unexpected");
  refused("a.expr", "# nothing", ":1:10: the file is empty");
}

TEST_F(Formats, DeepNestingNeedsNoStack) {
  constexpr std::size_t depth = 50'000;
  std::string text;
  for (std::size_t level = 0; level < depth; ++level) {
    text += "!(a & ";
  }
  write("a.expr", text + "b" + std::string(depth, ')') + " & a");
  expect_output("ulimit -s 1024; satfolio --engine cdcl a.expr", 10, "v a b 0");
  expect_output("ulimit -s 1024; satfolio --engine cdcl --distribute a.expr", 10, "v a b 0");
}

TEST_F(Formats, AnOptimisationCanBeSteered) {
  write("a.opb", "min: 3 x1 + 4 x2 + 5 x3 ;\n1 x1 + 1 x2 >= 1 ;\n1 x1 + 1 x3 >= 1 ;\n");
  write("poor", "v -x1 x2 x3\n");
  write("wrong", "v -x1 -x2 x3\n");
  expect_output("satfolio -q --start poor a.opb", 30, "o 9\n");
  expect_output("satfolio -q --start wrong a.opb", 30, "v x1 -x2 -x3");
  expect_output("satfolio --start poor --target 9 a.opb", 10, "the target was reached");
  expect_output("satfolio --start poor --gap 1 a.opb", 10, "the gap was reached");
  expect_output("satfolio --start poor --target 2.5 --gap 0 a.opb", 30, "s OPTIMUM FOUND");
  write("b.opb", "max: 3 x1 + 4 x2 + 5 x3 ;\n1 x1 + 1 x2 >= 1 ;\n");
  expect_output("satfolio --start poor --target 9 b.opb", 10, "the target was reached");
  expect_output("satfolio --start poor --target 13 b.opb", 30, "o 12\n");
  write("short", "v x1\n");
  expect_error("satfolio --start short a.opb", "short: ");
  expect_error("satfolio --gap 1% a.opb", "--gap takes a number");
  expect_error("echo 'a & b' | satfolio --target 1", "are for problems with a cost");
}

TEST_F(Formats, GraphsAreColoured) {
  const std::string cycle = "c odd\np edge 6 6\ne 1 2\ne 2 1\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n";
  EXPECT_TRUE(answer("-", cycle, 30).starts_with("o 3\ns OPTIMUM FOUND\nv 1 2 "));
  EXPECT_EQ(warnings_, "");
  EXPECT_EQ(answer("a.col", cycle, 20, "--colors 2"), "s UNSATISFIABLE\n");
  expect_output("satfolio --colors 3 a.col | satfolio check a.col --model -", 0, "of cost 3");
  expect_output("echo v 1 2 1 2 1 1 0 | satfolio check a.col --model -", 1, "neighbours 1 and 5");
  expect_output("satfolio encode a.col --colors 2 -o - | satfolio", 20, "s UNSAT");
  expect_output("satfolio encode a.col --colors 3 -o - | satfolio", 10, "s SAT");
  expect_error("satfolio encode a.col -o -", "give --colors K");
  EXPECT_EQ(answer("b.col", "e 1 1\ne 1 2\n", 30, "--relaxed"), "o 2\ns OPTIMUM FOUND\nv 1 2 0\n");
  EXPECT_PRED2(contains, warnings_, "b.col:1: the graph has a loop");
  refused("b.col", "p edge 2 1\ne 0 1\n", ":2: vertices count from 1");
  refused("b.col", "p edge 2 1\ne 1\n", ":2: expected an integer");
}

TEST_F(Formats, PseudoBooleanFilesAreReadInEverySpelling) {
  const std::string best = "o -3\ns OPTIMUM FOUND\nv -x1 x2 x3\n";
  EXPECT_EQ(
      answer("-", "* #variable= 3 #constraint= 1\nmin: +2 x1 -3 x2 x3;\n+1 ~x1 +010 x2 = 11 ;", 30),
      best);
  EXPECT_EQ(warnings_, "");
  EXPECT_EQ(answer("-", "min: +2*x1 -3*x2*x3 ;\r\n+1*x2 +1*x3 > 1; * note\r\nx1 - x2 != 0;", 30,
                   "--format opb"),
            best);
  EXPECT_EQ(answer("a.opb", "max: 36893488147419103232 cow +1 pig +4;\ncow + pig <= 1;", 30),
            "o 36893488147419103236\ns OPTIMUM FOUND\nv cow -pig\n");
  EXPECT_EQ(nlohmann::json::parse(run("satfolio --json a.opb").out).at("upper_bound"),
            "36893488147419103236");
  EXPECT_EQ(answer("a.opb", "+1 x2 < 1 ;", 10), "s SATISFIABLE\nv -x1 -x2\n");
  const std::string soft = " ;\n[2] +1 x1 >= 1 ;\n[3] +1 x2 >= 1 ;\n-1 x1 -1 x2 >= -1 ;\n";
  EXPECT_EQ(answer("a.wbo", "soft: 3" + soft, 30), "o 2\ns OPTIMUM FOUND\nv -x1 x2\n");
  EXPECT_EQ(answer("-", "soft: 2" + soft, 20), "s UNSATISFIABLE\n");
  refused("a.opb", "+1 x1 >= 1 +1 x2 >= 1;", ":1: expected ';'");
  refused("a.opb", "1e3 x1 >= 1;", ":1: expected a number such as 3 or 0.25 but found '1e3'");
  EXPECT_EQ(answer("a.opb", "+1 x1 >= 0.5;", 10), "s SATISFIABLE\nv x1\n");
  refused("a.opb", "+1 x1 +2", ":1: expected a variable but found the end of the file");
  refused("a.opb", "+1 x999999999 >= 1;", ":1: the variable x999999999 is past the limit");
  expect_error("satfolio a.wbo --proof p", "'satfolio encode'");
  expect_error("satfolio a.wbo --engine tabucol", "is for graphs");
  expect_error("satfolio sat.cnf --engine core-guided", "is for OPB, WBO and WCNF");
}

TEST_F(Formats, MaxSatFilesAreReadInBothForms) {
  const std::string best = "o 7\ns OPTIMUM FOUND\nv 01\n";
  EXPECT_EQ(answer("-", "p wcnf 2 5 99\n99 -1 -2 0\n3 1 0\n5 2 0\n4 0\n0 -2 0\n", 30), best);
  EXPECT_EQ(answer("-", "c new\n7 1 0\n9223372036854775807 2 0\nh -1 -2 0\n", 30), best);
  EXPECT_EQ(warnings_, "");
  EXPECT_EQ(answer("a.wcnf", "7 1 0\n8 -1 0\n1 2 0", 30), best);
  expect_output("satfolio a.wcnf | satfolio check a.wcnf --model -", 0, "of cost 7");
  expect_output("printf 'o 7\\nv 11\\n' | satfolio check a.wcnf --model -", 1,
                "claims the cost 7 but has 8");
  expect_output("satfolio encode a.wcnf --bound 6 -o - | satfolio", 20, "s UNSAT");
  EXPECT_EQ(answer("-", "h 0\n1 1 0\n", 20), "s UNSATISFIABLE\n");
  EXPECT_EQ(answer("-", "h 200000000 0\n1 -200000000 0\n", 30, "-n"), "o 1\ns OPTIMUM FOUND\n");
  expect_output("satfolio --format wcnf unsat.cnf", 30, "o 1\n");
  refused("a.wcnf", "0,5 1 0\n", ":1: expected a weight");
}

TEST_F(Formats, ATimeoutGivesTheBestSolutionAndBothBounds) {
  const std::string out = expect_output(
      "satfolio gen uniform --vars 150 --alpha 10 | satfolio --format wcnf --timeout 2", 10,
      "the time limit was reached; lower bound ");
  EXPECT_PRED2(contains, out, "; upper bound ");
  write("out", out);
  expect_output(
      "satfolio gen uniform --vars 150 --alpha 10 | satfolio check --format wcnf --model out", 0,
      "s VERIFIED");
}

TEST_F(Formats, StudiesCompareOptima) {
  write("a.wcnf", "7 1 0\n8 -1 0\n");
  write("lazy", "echo o 8; echo s OPTIMUM FOUND; echo v 1\n");
  write("liar", "echo o 5; echo s OPTIMUM FOUND; echo v 0\n");
  write("modest", "echo s SATISFIABLE; echo v -1\n");
  run("satfolio bench a.wcnf --engines auto,fu-malik --external 'lazy=sh lazy' --external "
      "'liar=sh liar' --external 'modest=sh modest' -o r.jsonl");
  const std::string runs =
      run("satfolio report r.jsonl --table runs -o r.csv; cut -d, -f1,5,9- r.csv").out;
  for (const char* part :
       {"auto,OPTIMUM,,7", "fu-malik,OPTIMUM,,7", "modest,SATISFIABLE,,7",
        "lazy,WRONG,\"it says that 8 is optimal", "liar,WRONG,it claims the cost 5"}) {
    EXPECT_PRED2(contains, runs, part);
  }
  expect_output("satfolio report r.jsonl --table optima -o o.csv; cat o.csv", 0, "modest,1,1,0");
}

TEST_F(Formats, EachExampleHasItsAnswer) {
  const std::string folder = "satfolio '" SATFOLIO_SOURCE_DIR "/instances/problems/";
  expect_output(folder + "knights.expr' --models all", 10,
                "v -alice bob -carol 0\nc 1 model in all");
  expect_output(folder + "groetzsch.col'", 30, "o 4\n");
  expect_output(folder + "knapsack.opb'", 30, "o -43\n");
  expect_output(folder + "shifts.wbo'", 30, "o 2\n");
  expect_output(folder + "vertex-cover.wcnf'", 30, "o 9\n");
}

TEST_F(Formats, ObjectivesReplaceTheFilesAndCountInTheirOrder) {
  write("named.opb", "min: +1 red ;\n+1 red +1 green +1 blue = 2 ;\n");
  const std::string solve = "satfolio -q named.opb --objective 'max: +5 red' --objective ";
  expect_output(solve + "'min: +9 red +2 green +1 blue;'", 30,
                "o 10\ns OPTIMUM FOUND\nv red -green blue\n");
  expect_output(solve + "'max: +1 green' --json", 30,
                R"("cost":1,"lower_bound":1,"upper_bound":1)");
  expect_error(solve + "'min: +1 pink'", "a variable that the problem lacks");
  expect_error(solve + "'+1 red >= 1'", "takes one objective");
  write("soft.wcnf", "h 1 2 0\n0.5 -1 0\n");
  expect_output("satfolio soft.wcnf --objective 'min: +3 x2 +2 x1'", 30, "o 2\n");
  expect_error("satfolio soft.wcnf --objective 'min: +3 x3'", "lacks");
  expect_error("satfolio sat.cnf --objective 'min: +3 x1'", "OPB and WCNF");
}

TEST_F(Formats, AProofOfAnOptimumIsWholeOrAbsentAndWhatTheCheckerCannotTakeIsNamed) {
  write("small.opb", "min: +2 x1 +3 x2 ;\n+1 x1 +1 x2 >= 1 ;\n");
  for (int again = 0; again < 2; ++again) {
    expect_output("satfolio small.opb --proof p.pbp; tail -n 2 p.pbp", 0,
                  "conclusion BOUNDS 2 2 : x1 ~x2;\nend pseudo-Boolean proof;\n");
  }
  write("start.txt", "v x1 x2\n");
  expect_output("satfolio small.opb --start start.txt --target 5 --proof q.pbp; wc -c < q.pbp", 0,
                "s SATISFIABLE\nv x1 x2\n0\n");
  expect_error("satfolio small.opb --engine fu-malik --proof q.pbp", "fu-malik writes no proof");
  write("old.wcnf", "p wcnf 1 2 9\n9 1 0\n2 -1 0\n");
  EXPECT_PRED2(contains, run("satfolio old.wcnf --proof q.pbp").err, "format of 2022");
  for (const auto& [name, text, cause] : {std::tuple("a.opb", "+1 x1 x2 >= 1 ;\n", "products"),
                                          std::tuple("b.opb", "+1 x1 +1 x2 != 1 ;\n", "!="),
                                          std::tuple("c.wbo", "soft: ;\n[2] +1 x1 >= 1 ;\n", "WBO"),
                                          std::tuple("d.wcnf", "h 1 0\n0.5 -1 0\n", "fractional"),
                                          std::tuple("e.col", "p edge 2 1\ne 1 2\n", "graphs")}) {
    write(name, text);
    expect_error(std::string("satfolio --proof q.pbp ") + name, cause);
  }
}

}  // namespace
}  // namespace satfolio::test
