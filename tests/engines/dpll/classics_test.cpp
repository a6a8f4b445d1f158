// Each rule of 1992, on formulas small enough to work out from its definition.
#include <gtest/gtest.h>

#include "common/base/tie_order.hpp"
#include "driver/study/generate/generators.hpp"
#include "engines/dpll/classics/boehm.hpp"
#include "engines/dpll/classics/eisele.hpp"
#include "engines/dpll/classics/pretolani.hpp"
#include "engines/dpll/classics/purdom.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::dpll {
namespace {

constexpr Place root{0, no_lit, {}};

Residual residual(const Formula& formula) {
  Residual result(formula.variable_count(), formula.clause_count(), formula.literal_count());
  for (const Literals clause : formula) {
    result.close_clause(std::copy(clause.begin(), clause.end(), result.room()), true);
  }
  result.count_literals();
  return result;
}

int first_choice(Rule&& rule, const Formula& formula) {
  const std::vector<Var> variables = tie_order(0, formula.variable_count(), default_seed);
  return rule.choose(residual(formula), {0, no_lit, variables}).first.dimacs();
}

std::vector<int> deductions(Rule&& rule, const Formula& formula, Place place = root) {
  Residual view = residual(formula);
  std::vector<int> numbers;
  for (const Lit lit : rule.deduce(view, place)) {
    numbers.push_back(lit.dimacs());
  }
  return numbers;
}

// In binary clauses, 1 has the counts (3, 0) and 2 has (2, 1): H_2 is 3 against 4 for a = 1 and
// b = 2, and 3 against 2 for b = 0. Over all clauses -2 is commoner than 2.
TEST(Boehm, WeighsTheRarerSignByB) {
  const Formula formula{{1, 3}, {1, 4}, {1, 5}, {2, 6}, {2, 7}, {-2, 8}, {-2, 3, 4}, {-2, 5, 6}};
  EXPECT_EQ(first_choice(Boehm(formula, {}), formula), -2);
  EXPECT_EQ(first_choice(Boehm(formula, {1, 0}), formula), 1);
}

// 1 and 2 tie on H_2, and H_3 decides; the many ternary clauses of 3 count for nothing.
TEST(Boehm, ComparesLexicographically) {
  const Formula formula{{1, 2}, {2, 3, 4}, {3, 5, 6}, {-3, 5, 7}, {-3, 4, 6}};
  EXPECT_EQ(first_choice(Boehm(formula, {}), formula), 2);
}

TEST(Stamm, FalsifiesALiteralWithAPathToItsNegation) {
  const Formula formula{{-1, 2}, {-2, 3}, {-3, -1}, {1, 4, 5}};
  EXPECT_EQ(deductions(Stamm(formula, {}), formula), std::vector{-1});
}

TEST(Stamm, TreatsAComponentAsOneLiteral) {
  const Formula cycle{{-1, 2}, {-2, 3}, {-3, 1}, {1, 2, 3}};
  EXPECT_EQ(deductions(Stamm(cycle, {}), cycle), std::vector{1});
  const Formula contradiction{{1, 2}, {-1, 2}, {1, -2}, {-1, -2}};
  EXPECT_EQ(test::solve("stamm", contradiction).count("nodes"), 1U);
  EXPECT_EQ(test::solve("boehm", contradiction).count("nodes"), 3U);
}

// 1 is in two binary clauses and 4 in three ternary ones.
TEST(Eisele, WeighsBinaryClausesMore) {
  const Formula formula{{-1, 2}, {-1, 3}, {4, 5, 6}, {4, 7, 8}, {-4, 9, 10}};
  EXPECT_EQ(first_choice(Eisele(formula, {}), formula), -1);
  EXPECT_EQ(first_choice(Eisele(formula, {1}), formula), 4);
}

TEST(Doerre, TestsOnlyNewBinaryVariablesWithBothSigns) {
  const Formula one_sign{{-1, 2}, {-1, -2}};
  const Formula both_signs{{-1, 2}, {-1, -2}, {1, 3}};
  EXPECT_EQ(deductions(Doerre(one_sign, {}), one_sign), std::vector<int>{});
  Doerre rule(both_signs, {});
  Residual view = residual(both_signs);
  EXPECT_EQ(rule.deduce(view, root), std::vector{~Lit(0)});
  EXPECT_EQ(rule.deduce(view, {1, Lit(2), {}}), std::vector<Lit>{});
}

TEST(Doerre, SolvesTwoSatWithoutBacktracking) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const test::Solved solved = test::solve("doerre", generate::uniform(2, 60, 110, seed));
    EXPECT_TRUE(solved.status == Status::satisfiable || solved.count("nodes") == 1) << seed;
  }
}

// 1 implies 2 and 3, which falsifies the first ternary clause; -1 likewise falsifies the second.
TEST(Pretolani, FailsWhenTheBinaryClausesFalsifyATernaryOne) {
  const Formula formula{{-1, 2}, {-1, 3}, {-1, -2, -3}, {1, 4}, {1, 5}, {1, -4, -5}};
  EXPECT_EQ(deductions(Pretolani(formula), formula), (std::vector{-1, 1}));
}

// The relaxation derives 1, 2 and 3, which the last clause refutes.
TEST(Pretolani, BranchesAlongTheRefutingClause) {
  const Formula formula{{1, 4}, {-1, 2, 5}, {3, 6}, {-2, -3, -1}};
  Pretolani rule(formula);
  EXPECT_EQ(rule.choose(residual(formula), root).first.dimacs(), -2);
  const Formula after{{1, 4}, {3, 6}, {-3, -1}};
  EXPECT_EQ(rule.choose(residual(after), {1, Lit(1), {}}).first.dimacs(), -3);
  EXPECT_EQ(test::solve("pretolani", {{1, 2}, {-1, 3, 2}, {-3, -2}}).count("nodes"), 1U);
}

// No variable is commoner negated. There are two all-negative clauses against three all-positive;
// the shorter holds 1 and 2, and 2 is in both.
TEST(Purdom, BranchesInTheRarerType) {
  const Formula formula{{-1, -2}, {-2, -3, -4}, {1, 2, 3}, {2, 4}, {1, 3, 4}};
  EXPECT_EQ(first_choice(Purdom(formula), formula), -2);
}

// Flipping 1, which is commoner negated, leaves no all-negative clause.
TEST(Purdom, ProbesAfterFlipping) {
  const Formula formula{{-1, -2}, {-1, 2}, {1, 2}};
  EXPECT_EQ(Purdom(formula).choose(residual(formula), root).model, (std::vector{~Lit(0), Lit(1)}));
}

TEST(Classics, CountTheirWork) {
  const test::Solved solved = test::solve("boehm", {{1}, {-1, 2}, {3, 4}, {3, -4}});
  EXPECT_EQ(solved.count("nodes"), 1U);
  EXPECT_EQ(solved.count("propagations"), 2U);
  EXPECT_EQ(solved.count("pure_literals"), 1U);
}

TEST(Classics, ProveLargerFormulas) {
  for (const char* engine : {"boehm", "stamm", "eisele", "doerre", "pretolani", "purdom"}) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      EXPECT_NE(test::solve(engine, test::random_formula(seed, 32)).status, Status::gave_up);
      EXPECT_NE(test::solve(engine, generate::uniform(3, 50, 215, seed)).status, Status::gave_up);
    }
  }
}

}  // namespace
}  // namespace satfolio::dpll
