// Minimal cores and enumeration, against brute force.
#include <gtest/gtest.h>

#include <numeric>
#include <set>

#include "common/base/random.hpp"
#include "driver/queries/enumerate.hpp"
#include "driver/queries/mus.hpp"
#include "driver/study/generate/generators.hpp"
#include "satfolio/solver.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

using Numbers = std::vector<std::uint64_t>;

bool satisfiable(const Formula& formula, const Numbers& groups, const Numbers& kept,
                 std::uint64_t but = UINT64_MAX) {
  Formula subset;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const std::uint64_t group = groups.empty() ? formula.number_of(id) : groups[id];
    if (group == 0 || (group != but && std::count(kept.begin(), kept.end(), group) != 0)) {
      subset.add_clause(formula[id]);
    }
  }
  return subset.variable_count() <= 12 ? brute_force(subset)
                                       : solve("dpll", subset).status == Status::satisfiable;
}

TEST(MinimalCore, LosesUnsatisfiabilityWithAnyOneMember) {
  int cores = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    const Formula formula =
        seed < 12 ? generate::uniform(3, 40, 220, seed) : random_formula(seed, 11);
    Random random(seed);
    Numbers groups(seed % 2 == 0 ? 0 : formula.clause_count());
    std::generate(groups.begin(), groups.end(), [&] { return 7 * random.below(1 + seed % 20); });
    Request request;
    request.set("cdcl.interval-scale", seed % 3 == 0 ? "0.01" : "1");
    StopFlag stop;
    const MinimalCore core = find_minimal_core(formula, groups, request, stop);
    if (core.answer.verdict == Verdict::satisfiable) {
      EXPECT_FALSE(first_falsified_clause(formula, core.answer.model));
      continue;
    }
    ++cores;
    ASSERT_TRUE(core.minimal);
    ASSERT_FALSE(satisfiable(formula, groups, core.groups));
    for (const std::uint64_t group : core.groups) {
      ASSERT_TRUE(satisfiable(formula, groups, core.groups, group)) << group;
    }
  }
  EXPECT_GT(cores, 100);
}

TEST(MinimalCore, KeepsTheSmallestCoreSoFarWhenInterrupted) {
  const Formula formula = generate::uniform(3, 60, 400, 1);
  StopFlag stop;
  int polls = 0;
  const MinimalCore core = find_minimal_core(formula, {}, {}, stop, [&] {
    if (++polls == 12) {
      stop.raise(StopReason::interrupt);
    }
  });
  EXPECT_EQ(core.answer.verdict, Verdict::unsatisfiable);
  EXPECT_EQ(core.answer.reason, "interrupted");
  EXPECT_FALSE(core.minimal);
  EXPECT_LT(core.groups.size(), formula.clause_count());
  EXPECT_FALSE(satisfiable(formula, {}, core.groups));
}

std::multiset<std::vector<Lit>> listed(const Formula& formula, const std::vector<Var>& projection,
                                       const std::string& engine) {
  StopFlag stop;
  Session session(stop);
  Request request;
  request.choose_engines(engine);
  request.set("cdcl.interval-scale", "0.01");
  session.reconfigure(request);
  for (const Literals clause : formula) {
    session.add_clause(clause);
  }
  std::multiset<std::vector<Lit>> models;
  const Enumerated result = enumerate(session, projection, [&](Literals model) {
    models.emplace(model.begin(), model.end());
    return true;
  });
  EXPECT_TRUE(result.complete);
  EXPECT_EQ(result.count, models.size());
  return models;
}

TEST(Enumeration, ListsWhatBruteForceFindsExactlyOnce) {
  constexpr std::array engines{"cdcl",          "cdcl", "chaff",   "cdcl",
                               "minisat-style", "dpll", "symmetry"};
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Formula formula =
        seed % 5 < 2 ? random_formula(seed, 9) : generate::uniform(3, 11, 32, seed);
    const Var variables = formula.variable_count() + 1;
    Random random(seed);
    std::vector<Var> projection(variables);
    std::iota(projection.begin(), projection.end(), 0);
    std::erase_if(projection, [&](Var /*var*/) { return seed % 2 == 0 && random.coin(); });
    std::set<std::vector<Lit>> expected;
    for (std::uint64_t number = 0; number >> variables == 0; ++number) {
      const Model model = numbered_model(number, variables);
      if (!first_falsified_clause(formula, model)) {
        std::vector<Lit> values(projection.size());
        std::transform(projection.begin(), projection.end(), values.begin(),
                       [&](Var var) { return model.literal(var); });
        expected.insert(values);
      }
    }
    ASSERT_EQ(listed(formula, projection, engines[seed % engines.size()]),
              std::multiset(expected.begin(), expected.end()))
        << seed;
  }
}

TEST(Enumeration, CountsQueensWhileSimplifying) {
  std::vector<Var> board(81);
  std::iota(board.begin(), board.end(), 0);
  EXPECT_EQ(listed(generate::queens(9), board, "cdcl").size(), 352);
  board.resize(18);
  EXPECT_EQ(listed(generate::queens(9), board, "cdcl"), listed(generate::queens(9), board, "dpll"));
}

TEST(Api, FindsCoresAndModelsAndGoesOn) {
  Solver solver;
  solver.add_clause({5, -5});
  solver.add_clause({1, 2});
  solver.add_clause({-1, 3});
  std::set<std::vector<int>> models;
  const auto collect = [&](std::span<const int> model) {
    return models.emplace(model.begin(), model.end()).second;
  };
  const ModelCount all = solver.enumerate(std::array{2, 1, 9}, collect);
  EXPECT_EQ(all.models, 6);
  EXPECT_TRUE(all.complete);
  EXPECT_TRUE(models.contains({-1, 2, 9}));
  EXPECT_FALSE(solver.enumerate(std::array{1, 2, 9}, collect).complete);
  EXPECT_THROW(solver.value(1), std::logic_error);
  EXPECT_EQ(solver.minimal_core().result, Result::satisfiable);
  EXPECT_EQ(solver.solve({-2}), Result::satisfiable);

  solver.add_clause({-2});
  solver.add_clause({4});
  solver.add_clause({-3});
  const UnsatCore core = solver.minimal_core();
  EXPECT_TRUE(core.minimal);
  EXPECT_EQ(core.clauses, (Numbers{2, 3, 4, 6}));
  solver.interrupt();
  EXPECT_EQ(solver.minimal_core().result, Result::unknown);
  EXPECT_EQ(solver.reason(), "interrupted");
  EXPECT_EQ(solver.enumerate({}, {}).models, 0);
}

}  // namespace
}  // namespace satfolio::test
