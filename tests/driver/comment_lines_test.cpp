// What `solve` tells the user on its `c` lines: what was read, what runs and why, and who answered.
#include "driver/selector/reasons.hpp"
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

class CommentLines : public Cli {
 protected:
  // Without the version and the times, which vary.
  std::string said(const std::string& arguments) const {
    return run("satfolio " + arguments +
               R"( | sed -E 's/^c satfolio [0-9.]+:/c/; s/ [0-9]+\.[0-9]+ s\b/ T s/')")
        .out;
  }

  std::string first_line(const std::string& text, const std::string& flags = "") const {
    write("input", text);
    const std::string out = said("input " + flags);
    return out.substr(0, out.find('\n'));
  }
};

TEST_F(CommentLines, ASmallFormulaGetsFourOfThemOnAnyNumberOfThreads) {
  write("f.cnf", "p cnf 3 3\n1 2 0\n-1 0\n-2 3 0\n");
  for (const std::string threads : {"1", "4"}) {
    EXPECT_EQ(said("f.cnf --threads " + threads),
              "c read 3 variables and 3 clauses\n"
              "c running cdcl (clause learning)\n"
              "c because the formula is small, so solving it may be quicker than analysing it\n"
              "c answered by cdcl in T s; model verified\n"
              "s SATISFIABLE\n"
              "v -1 2 3 0\n");
  }
}

TEST_F(CommentLines, EachKindOfInputIsCountedInItsOwnTerms) {
  EXPECT_EQ(first_line("p cnf 1 1\n1 -1 0\n"), "c read 1 variable and 1 clause");
  EXPECT_EQ(first_line("p cnf 3 2\n1 0\nx1 2 3 0\n"),
            "c read 3 variables, 1 clause and 1 XOR constraint");
  EXPECT_EQ(first_line("p knf 4 2\n1 0\nk 2 1 2 3 4 0\n"),
            "c read 4 variables, 1 clause and 1 cardinality constraint");
  EXPECT_EQ(first_line("p inccnf\n1 2 0\na -1 0\na 0\n"),
            "c read 2 variables, 1 clause and 2 queries");
  EXPECT_EQ(first_line("p cnf 2 1\n1 2 0\n", "--models all"), "c read 2 variables and 1 clause");
  EXPECT_EQ(first_line("(a | b) & c", "--format expr --distribute"),
            "c read an expression with 3 variables, and turned it into 2 clauses");
  EXPECT_EQ(first_line("a | b | c", "--format expr --distribute --valid"),
            "c read an expression with 3 variables, and turned its negation into 3 clauses");
  EXPECT_EQ(first_line("h 1 2 0\n3 -1 0\n4 -2 0\n"),
            "c read a MaxSAT problem with 2 variables, 1 hard clause and 2 soft clauses");
  EXPECT_EQ(first_line("max: +1 x1 +2 x2;\n+1 x1 +1 x2 <= 1;\n"),
            "c read a pseudo-Boolean problem with 2 variables, 1 constraint and a sum to maximise");
  EXPECT_EQ(first_line("soft: 9;\n[2] +1 x1 >= 1;\n+1 x1 +1 x2 >= 1;\n"),
            "c read a pseudo-Boolean problem with 2 variables, 1 hard constraint and 1 soft "
            "constraint");
  EXPECT_EQ(first_line("p edge 2 1\ne 1 2\n"),
            "c read a graph with 2 vertices and 1 edge, to colour with as few colours as possible");
  EXPECT_EQ(first_line("p edge 2 1\ne 1 2\n", "--colors 3"),
            "c read a graph with 2 vertices and 1 edge, to colour with 3 colours");
}

TEST_F(CommentLines, OptimisationSaysWhichMethodsRunAndWhy) {
  write("a.wcnf", "h 1 2 0\n3 -1 0\n4 -2 0\n");
  EXPECT_PRED2(contains, said("a.wcnf --threads 2"),
               "c running core-guided (lower bounds from unsatisfiable cores) for 55% of the time "
               "and 3 other methods for the rest, on 2 threads\n"
               "c because this mix suits optimisation where all constraints are clauses\n");
  EXPECT_PRED2(contains, said("a.wcnf --threads 2 --engine fu-malik"),
               "c running fu-malik, on 2 threads\nc because the options ask for it\n");
  EXPECT_PRED2(contains, said("a.wcnf --threads 1 -v"), "c   30.0%  linear-search\n");
  write("a.col", "p edge 2 1\ne 1 2\n");
  EXPECT_PRED2(contains, said("a.col --threads 1"),
               " for 60% of the time and tabucol for the rest\nc because sat-coloring can prove ");
}

TEST_F(CommentLines, NamedEnginesAreAllListed) {
  EXPECT_PRED2(contains, said("sat.cnf --engine cdcl,walksat,boehm --threads 2"),
               "c running cdcl (clause learning), walksat and boehm, on 2 threads\n"
               "c because the options ask for it\n");
  EXPECT_PRED2(contains, said("sat.cnf --engine dpll --threads 3"),
               "c running dpll (look-ahead search), on 3 threads\n");
}

TEST_F(CommentLines, ANewLeaderIsAnnouncedWithoutTheDetailsOfThePlan) {
  write("t.cnf", generate::tseitin(60, 4, 1));
  const std::string out = said("t.cnf --threads 2 --deterministic");
  EXPECT_PRED2(contains, out, "c now running gauss (Gaussian elimination) for ");
  EXPECT_PRED2(contains, out,
               " other engines for the rest, on 2 threads\nc because the formula has structure "
               "(100% of its clauses encode XOR constraints), and gauss does well on similar "
               "formulas\n");
  EXPECT_FALSE(contains(out, "=")) << out;
  EXPECT_PRED2(contains, said("t.cnf --threads 2 --deterministic -v"),
               "%  symmetry, with symmetry.effort=40\n");
}

TEST_F(CommentLines, VerboseOutputTellsTwoRunnersOfOneEngineApart) {
  const std::string out = said("hard.cnf -v --engine cdcl --threads 2 --conflicts 50");
  EXPECT_PRED2(contains, out,
               "c plan for 2 threads, with each engine's share of the time:\n"
               "c   50.0%  cdcl #1\nc   50.0%  cdcl #2\nc because the options ask for it\n");
  EXPECT_PRED2(contains, out, "c cdcl #1: conflicts ");
  EXPECT_PRED2(contains, out, "c cdcl #2: conflicts ");
}

TEST_F(CommentLines, LocalSearchSaysHowCloseItCame) {
  EXPECT_PRED2(contains, said("unsat.cnf --engine walksat --set walksat.max-flips=10000"),
               "c the best assignment that walksat found leaves 1 clause false\nc no answer after");
}

// In training, a walk solved the one formula and `cdcl` did not.
TEST(Reasons, TheMainOneIsWhyTheLeaderLeads) {
  const selector::Selector model{{{"cdcl", {}, 1e7}, {"probsat", {}, 1e7}},
                                 {},
                                 {{"line\nbreak", 100, {selector::never, 1}}},
                                 {}};
  const auto reasons = [&](double novelty, Ticks walked, const std::vector<double>& shares) {
    std::vector<selector::Entrant> entrants = selector::entrants_of(model.candidates);
    entrants.erase(entrants.begin() + 2, entrants.end());
    RaceHistory history{.standings = {{}, {}}};
    history.standings[1].progress.note(progress::Walk{3}, walked);
    return give_reasons(model, entrants, Features(), {{1}, novelty, 100},
                        {{{0, 1}, {1, 1}}, novelty}, history, {shares});
  };
  EXPECT_EQ(reasons(0, 0, {0.1, 0.9}).main,
            "the formula has structure, and probsat does well on similar formulas");
  EXPECT_EQ(reasons(0, 900, {0.6, 0.4}).main,
            "probsat is down to 3 false clauses, so cdcl takes over");
  EXPECT_PRED2(contains, reasons(1, 0, {0.8, 0.2}).main, "the formula is unlike those");
  EXPECT_PRED2(contains, reasons(0, 0, {0.1, 0.9}).all, "100% are of the family 'line?break'");
}

}  // namespace
}  // namespace satfolio::test
