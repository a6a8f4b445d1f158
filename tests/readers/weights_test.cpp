// Decimal and negative weights, from the reader to each place that shows a cost.
#include "common/base/random.hpp"
#include "common/problem/decimal.hpp"
#include "satfolio/solver.hpp"
#include "tests/readers/reading.hpp"

namespace satfolio::test {
namespace {

std::string reprinted(const std::string& text) {
  const std::optional<Decimal> number = parse_decimal(text);
  return number ? number->text() : "none";
}

TEST(Decimal, ReadsEachSpellingExactly) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"100", "100"},
      {"100.0", "100"},
      {"-0.0", "0"},
      {"+.50", "0.5"},
      {"7.", "7"},
      {"-0.010", "-0.01"},
      {"1.5e-07", "0.00000015"},
      {"25E+2", "2500"},
      {"1200e-2", "12"},
      {"0.30000000000000004", "0.30000000000000004"}};
  for (const auto& entry : cases) {
    EXPECT_EQ(reprinted(entry.first), entry.second);
  }
  for (const char* text : {"", ".", "-", "1e", "e3", "1.2.3", "0,5", "1e+-2", "inf", "1e1001",
                           "0.1e-1000", "1e99999999999", "--1.0"}) {
    EXPECT_EQ(reprinted(text), "none") << text;
  }
  EXPECT_EQ(reprinted("1e-1000").size(), 1002U);
}

TEST(Decimal, ComparesAndRoundsDown) {
  EXPECT_TRUE(parse_decimal("9.99") < parse_decimal("10"));
  EXPECT_TRUE((Decimal{250, 2} == Decimal{25, 1}));
  EXPECT_EQ((Decimal{259, 2}.floor_at(1)), 25);
  EXPECT_EQ((Decimal{-251, 2}.floor_at(1)), -26);
  EXPECT_EQ((Decimal{-250, 2}.floor_at(1)), -25);
}

TEST_F(Reading, DecimalCostsAreExactEverywhere) {
  EXPECT_EQ(solved("a.wcnf", "h -1 0\nh 2 3 0\n0.1 1 0\n0.2 -2 0\n0.20000000000000001 -3 0\n", 30),
            "o 0.3\ns OPTIMUM FOUND\nv 010\n");
  expect_output("satfolio --json a.wcnf", 30, R"("cost":0.3,"lower_bound":0.3,"upper_bound":0.3})");
  expect_output("satfolio encode a.wcnf --bound 0.3 -o - | satfolio -q", 10, "v -1 2 -3");
  expect_output("satfolio encode a.wcnf --bound 0.2999999999999999999 -o - | satfolio", 20,
                "UNSAT");
  checked("a.wcnf", "o 3.0e-1\nv 010\n", 0, "of cost 0.3\n");
  checked("a.wcnf", "o 0.3\nv 001\n", 1, "claims the cost 0.3 but has 0.30000000000000001");
  write("lazy", "echo o 0.30000000000000001; echo s OPTIMUM FOUND; echo v 001\n");
  run("satfolio bench a.wcnf --engines auto --external 'lazy=sh lazy' -o r.jsonl");
  const std::string runs =
      run("satfolio report r.jsonl --table runs -o r.csv; cut -d, -f1,5,9- r.csv").out;
  EXPECT_PRED2(contains, runs, "auto,OPTIMUM,,0.3");
  EXPECT_PRED2(contains, runs, "lazy,WRONG");
  write("b.wcnf", "1e-20 0\n");
  expect_output("satfolio --json b.wcnf", 30, R"("cost":"0.00000000000000000001")");
  write("c.opb", "max: +2 x1 +1 x2 ;\n");
  expect_output("satfolio encode c.opb --bound 2.5 -o - | satfolio --models all --project 1,2", 10,
                "c 1 model in all");
}

TEST_F(Reading, OptimaWithSignedDecimalWeightsAgreeWithEnumeration) {
  constexpr int variables = 5;
  Random random(3);
  for (int round = 0; round < 12; ++round) {
    std::string text = "p wcnf+ 5 8 1000\n";
    std::vector<std::int64_t> hundredths(1 << variables);
    for (int clause = 0; clause < 8; ++clause) {
      const std::int64_t weight = std::int64_t{random.below(2000)} - 1000;
      const bool needs_both = random.chance(0.3);
      const Lit first(random.below(variables), random.coin());
      const Lit second(random.below(variables), random.coin());
      text += std::to_string(weight) + "e-2 " + std::to_string(first.dimacs()) + " " +
              std::to_string(second.dimacs()) + (needs_both ? " >= 2\n" : " 0\n");
      for (std::size_t bits = 0; bits < hundredths.size(); ++bits) {
        const auto holds = [&](Lit lit) {
          return (((bits >> lit.var()) & 1) != 0) != lit.negative();
        };
        const bool met = needs_both ? holds(first) && holds(second) : holds(first) || holds(second);
        hundredths[bits] += met ? 0 : weight;
      }
    }
    const std::string best = Decimal{std::ranges::min(hundredths), 2}.text();
    EXPECT_TRUE(solved("a.wcnf", text, 30, "--strict").starts_with("o " + best + "\n")) << text;
  }
}

TEST_F(Reading, TheTopWeightSaysWhatIsHard) {
  EXPECT_EQ(solved("a.wcnf", "p wcnf 1 2 7.50\n7.5 1 0\n7.49 -1 0\n", 30, "--strict"),
            "o 7.49\ns OPTIMUM FOUND\nv 1\n");
  solved("a.wcnf", "p wcnf 1 2 4\n4 1 0\n4.5 -1 0\n", 20);
  EXPECT_PRED2(contains, warnings_, "a.wcnf:3: the weight '4.5' is above the header's top weight");
  refused("a.wcnf", "p wcnf 1 1 -4\n1 1 0\n", ":1: the top weight is negative");
  refused("a.wcnf", "1e999999999 1 0\n", "within the limit of 1000");
}

TEST_F(Reading, AMaxSatFileMayHaveNoClauses) {
  for (const char* text : {"c nothing is asked\n", "p wcnf 0 0 1\n"}) {
    EXPECT_EQ(solved("a.wcnf", text, 30, "--strict"), "o 0\ns OPTIMUM FOUND\nv\n");
    expect_output("satfolio a.wcnf | satfolio check a.wcnf --model -", 0, "of cost 0");
  }
  solved("a.wcnf", "", 30);
  EXPECT_PRED2(contains, warnings_, "the file is empty");
  expect_error("echo c none | satfolio", "--format wcnf");
}

TEST_F(Reading, SoftClausesWithoutANameAskForTheFormat) {
  refused("piped", "5 1 0\n6 -1 0\n", "--format wcnf");
  refused("piped", "5 1 0\n0.5 -1 0\n", "--format wcnf");
  refused("piped", "50000000000 1 0\n", "--format wcnf");
  EXPECT_EQ(solved("piped", "5 1 0\n  H -1 0\n", 30), "o 5\ns OPTIMUM FOUND\nv 0\n");
}

TEST_F(Reading, TheLibraryTakesOnlyWholeWeights) {
  Solver solver;
  EXPECT_THROW(solver.read(write("a.wcnf", "h 1 0\n0.5 -1 0\n")), std::invalid_argument);
  solver.read(write("a.wcnf", "-4.0 1 0\n1e1 2 0\n"));
  EXPECT_EQ(solver.minimize().cost, -4);
}

TEST_F(Reading, WeightsInAGraphAreIgnoredWithAWarning) {
  EXPECT_TRUE(
      solved("a.col", "p edge 3 2\ne 1 2 0.5\ne 2 3 -7\nn 1 2.5\n", 30).starts_with("o 2\n"));
  EXPECT_PRED2(contains, warnings_, "a.col:2: ignoring the weights of edges");
  refused("a.col", "p edge 3 2\ne 1 2 e 2 3\n", ":2: expected a weight but found 'e'");
  refused("a.col", "p edge 3 1\ne 1 2 3 4\n", ":2: unexpected '4'");
}

}  // namespace
}  // namespace satfolio::test
