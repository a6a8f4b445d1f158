// XOR and cardinality lines, and the proofs of the specialists, as users meet them.
#include <sstream>

#include "common/base/random.hpp"
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

using StatedLines = Cli;

TEST_F(StatedLines, ModelsHaveOnlyTheVariablesOfTheFile) {
  write("x.cnf", "p cnf 6 6\nx1 2 3 4 5 -6 0\n-1 0\n-2 0\n-3 0\n-4 0\n-5 0\n");
  write("k.knf", "p knf 3 2\nk 2 1 2 3 0\n-1 0\n");
  expect_output("satfolio -q --strict x.cnf", 10, "v -1 -2 -3 -4 -5 -6 0\n");
  expect_output("satfolio -q --strict k.knf", 10, "v -1 2 3 0\n");
  expect_output("satfolio k.knf > m; satfolio check k.knf --model m", 0, "s VERIFIED");
  write("wrong", "v -1 -2 -3 -4 -5 6 0\n");
  expect_output("satfolio check x.cnf --model wrong", 1, "does not satisfy XOR constraint 1");
  expect_output("satfolio check k.knf --model wrong", 1, "cardinality constraint 1");
  expect_output("satfolio mus k.knf", 10, "it has no core");
}

// Lines may repeat a variable, and bounds may be trivial or impossible.
TEST_F(StatedLines, HaveAsManyModelsAsCountingFinds) {
  constexpr unsigned variables = 7;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    std::ostringstream text;
    text << "p cnf+ " << variables << " 2\n";
    std::vector<bool> holds(1 << variables, true);
    for (int line = 0; line < 2; ++line) {
      const unsigned kind = random.below(3);
      const unsigned length = 1 + random.below(9);
      const unsigned bound = random.below(length + 2);
      std::vector<unsigned> counts(holds.size());
      text << (kind == 0 ? "x" : "");
      for (unsigned place = 0; place < length; ++place) {
        const Lit lit = Lit::from_code(random.below(2 * variables));
        text << lit.dimacs() << ' ';
        for (unsigned bits = 0; bits < counts.size(); ++bits) {
          counts[bits] += (bits >> lit.var() & 1) ^ (lit.code() & 1);
        }
      }
      text << (kind == 0 ? "0" : (kind == 1 ? "<= " : ">= ") + std::to_string(bound)) << '\n';
      for (unsigned bits = 0; bits < counts.size(); ++bits) {
        const std::array by_kind{counts[bits] % 2 == 1, counts[bits] <= bound,
                                 counts[bits] >= bound};
        holds[bits] = holds[bits] && by_kind[kind];
      }
    }
    write("f.cnf", text.str());
    const auto models = std::count(holds.begin(), holds.end(), true);
    expect_output("satfolio -n --models all f.cnf", models == 0 ? 20 : 10,
                  "c " + std::to_string(models) + " model");
  }
}

// Stored proofs speak of these clauses.
TEST_F(StatedLines, KeepTheirEncodings) {
  write("f.knf", "p knf 5 2\nk 2 3 1 2 0\nx5 4 3 2 -1 0\n");
  const std::string cnf = expect_output("satfolio encode f.knf -o -", 0,
                                        "p cnf 8 17\nc p show 1 2 3 4 5 0\n3 4 5 -6 0\n");
  EXPECT_PRED2(contains, cnf, "\n-1 2 6 0\n");
  EXPECT_TRUE(cnf.ends_with("\n1 7 0\n2 8 0\n-7 8 0\n-7 2 0\n-8 3 0\n")) << cnf;
}

TEST_F(StatedLines, AProofHoldsForTheFileAndForItsEncoding) {
  write("f.cnf", "p cnf+ 6 3\nx1 2 3 4 5 6 0\n1 2 3 4 5 6 <= 2\n1 2 3 4 5 6 >= 2\n");
  expect_output("satfolio f.cnf p; satfolio check f.cnf --proof p", 0, "s VERIFIED");
  expect_output("satfolio encode f.cnf -o e.cnf; satfolio check e.cnf --proof p", 0, "s VERIFIED");
}

TEST_F(StatedLines, MayBeHardOrSoftInWcnfPlus) {
  write("f.wcnf", "p wcnf+ 3 5 10\n10 1 2 3 <= 1\n2 1 0\n3 2 0\n4 3 0\n1 1 2 3 >= 2\n");
  expect_output("satfolio --strict f.wcnf", 30, "o 6\n");
}

TEST_F(StatedLines, SpecialistsProveInEveryFormatThatCanHoldTheirSteps) {
  write("holes.cnf", generate::shuffled(generate::pigeonhole(14), true, 1));
  write("parity.cnf", generate::shuffled(generate::tseitin(60, 4, 1), true, 1));
  for (const char* file : {" holes.cnf", " parity.cnf"}) {
    for (const std::string format : {"drat", "lrat", "sr", "sr-text"}) {
      expect_output("satfolio --proof p --proof-format " + format + file +
                        "; satfolio check --proof p" + file,
                    0, "s VERIFIED");
    }
  }
  expect_output("satfolio --engine symmetry holes.cnf p", 20, "needs --proof-format sr");
  expect_output("satfolio --engine symmetry --verify holes.cnf", 20, "answered by symmetry");
}

TEST_F(StatedLines, CheckRefusesASubstitutionThatIsNoSymmetry) {
  write("f.cnf", "p cnf 3 3\n1 2 0\n-1 3 0\n-1 -3 0\n");
  write("p", "1 -2 1 1 2 1 0\n0\n");
  expect_output("satfolio check f.cnf --proof p", 1, "s NOT VERIFIED");
  write("holes.cnf", generate::pigeonhole(6));
  expect_output(
      "satfolio --engine symmetry --proof p --proof-format sr holes.cnf; satfolio check holes.cnf "
      "--proof p --trimmed t --trimmed-format sr-text; satfolio check holes.cnf --proof t",
      0, "by substitution");
  expect_output("sed 2d holes.cnf > less.cnf; satfolio check less.cnf --relaxed --proof t", 1,
                "NOT VERIFIED");
}

}  // namespace
}  // namespace satfolio::test
