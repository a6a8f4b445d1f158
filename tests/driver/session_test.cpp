// The parts of an incremental session: definitions, cones, the check of a model, and recycling.
#include "driver/incremental/session.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <numeric>
#include <set>

#include "common/base/random.hpp"
#include "driver/study/generate/generators.hpp"
#include "satfolio/solver.hpp"

namespace satfolio::test {
namespace {

class SessionParts : public testing::Test {
 protected:
  void add(std::initializer_list<std::initializer_list<int>> clauses) {
    for (const Literals clause : Formula(clauses)) {
      given.add(incremental::NamedLiterals(clause), ++added);
    }
    cones.take_new_clauses();
  }
  void add_and_gate(int out, int left, int right) {
    add({{-out, left}, {-out, right}, {out, -left, -right}});
  }
  std::vector<Lit> dense(std::initializer_list<int> numbers) const {
    std::vector<Lit> literals;
    for (const int number : numbers) {
      literals.push_back(given.find(incremental::NamedLit(Lit::from_dimacs(number))));
    }
    return literals;
  }
  std::set<int> names(std::span<const Var> variables) const {
    std::set<int> numbers;
    for (const Var var : variables) {
      numbers.insert(untyped(given.named(Lit(var))).dimacs());
    }
    return numbers;
  }

  incremental::GivenClauses given;
  incremental::Cones cones{given};
  incremental::CheckedModel model{given, cones};
  std::uint64_t added = 0;
};

Solver racing_solver(const Formula& formula, const char* engines) {
  Solver solver;
  solver.set_engine(engines);
  solver.set_threads(1);
  for (const Literals clause : formula) {
    std::vector<int> numbers;
    std::ranges::transform(clause, std::back_inserter(numbers), &Lit::dimacs);
    solver.add_clause(numbers);
  }
  return solver;
}

TEST(FirstRace, PassesWhatItLearnedToTheNextQuery) {
  Solver solver = racing_solver(generate::uniform(3, 200, 830, 2), "cdcl,chaff");
  solver.set_option("cdcl.rephase", "false");
  ASSERT_EQ(solver.solve(), Result::satisfiable);
  ASSERT_GT(solver.statistics().at("conflicts"), 500U);
  solver.set_conflict_limit(1);  // So no second race starts.
  solver.solve({solver.value(1) ? -1 : 1});
  EXPECT_GT(solver.statistics().at("imported_clauses"), 200U);
}

// Renaming the colours gives another model, but a search that has broken the symmetries knows only
// some.
TEST(FirstRace, PassesOnNothingThatRestsOnBrokenSymmetries) {
  constexpr Var colours = 4;
  const Formula formula = generate::colouring(170, 700, colours, 3);
  Request request;
  request.choose_engines("cdcl,symmetry");
  request.set("cdcl.rephase", "false");
  request.threads = 1;
  request.keeps_learned_after = 0;
  StopFlag stop;
  const Answer answer = Portfolio(formula, request, stop).solve();
  ASSERT_EQ(answer.verdict, Verdict::satisfiable);
  ASSERT_GT(number_in(answer.reports.at(0).statistics, "imported_clauses"), 0);
  ASSERT_GT(answer.learned.at(0)->clauses.size(), 0U);
  for (Var shift = 0; shift < colours; ++shift) {
    const auto holds = [&](Lit lit) {
      const Var other = lit.var() / colours * colours + (lit.var() + shift) % colours;
      return answer.model.is_true(Lit(other, lit.negative()));
    };
    for (std::size_t index = 0; index < answer.learned[0]->clauses.size(); ++index) {
      ASSERT_TRUE(std::ranges::any_of(answer.learned[0]->clauses[index], holds));
    }
  }
}

TEST(Activities, ChooseTheFirstDecision) {
  for (const char* engine : {"cdcl", "chaff", "minisat-style", "auto"}) {
    Solver solver;
    solver.set_engine(engine);
    for (int variable = 1; variable <= 5; ++variable) {
      solver.set_phase(variable);
      for (int other = 1; other < variable; ++other) {
        solver.add_clause({-variable, -other});
      }
    }
    for (const int first : {3, 1, 5, 2}) {
      solver.set_activities(std::array{4, first}, std::array{0.5, 2.0});
      EXPECT_EQ(solver.activity(first), 2.0);
      EXPECT_EQ(solver.activity(9), 0.0);
      ASSERT_EQ(solver.solve(), Result::satisfiable);
      EXPECT_TRUE(solver.value(first)) << engine;
      EXPECT_GT(solver.activity(first), solver.activity(4)) << engine;
    }
    EXPECT_THROW(solver.set_activities(std::array{1}, std::array{-1.0}), std::invalid_argument);
    EXPECT_THROW(solver.set_activities(std::array{1, 2}, std::array{1.0}), std::invalid_argument);
  }
}

TEST_F(SessionParts, AQueryDependsOnlyOnItsConeAndOnTheConstraints) {
  add_and_gate(5, 1, 2);
  add_and_gate(6, 2, 3);
  add_and_gate(7, 5, 4);
  cones.select(dense({7, -3}));
  EXPECT_EQ(names(cones.cone()), (std::set{1, 2, 4, 5, 7}));
  EXPECT_TRUE(std::ranges::equal(cones.idle_assumptions(), dense({-3})));
  add({{-5, 3}});
  EXPECT_EQ(names(cones.open_required()), (std::set{1, 2, 3, 5}));
  cones.select(dense({7, -3}));
  EXPECT_EQ(names(cones.cone()), (std::set{4, 7}));
  EXPECT_TRUE(cones.idle_assumptions().empty());
}

TEST_F(SessionParts, ClausesThatRestrictOtherVariablesAreNoDefinition) {
  add({{1, 3}, {2, -3}});
  EXPECT_EQ(names(cones.open_required()), (std::set{1, 2, 3}));
}

TEST_F(SessionParts, ARetiredActivationLiteralTakesItsConeAlong) {
  add_and_gate(3, 1, 2);
  add({{3, -4}});
  cones.select(dense({4}));
  EXPECT_EQ(names(cones.cone()), (std::set{1, 2, 3, 4}));
  add({{-4}});
  EXPECT_TRUE(cones.open_required().empty());
}

TEST_F(SessionParts, GatesOutsideTheConeGetTheirValuesOnDemand) {
  add_and_gate(3, 1, 2);
  add_and_gate(4, 3, 1);
  cones.select(dense({1, 2}));
  model.take({});
  EXPECT_TRUE(model.is_true(dense({4})[0]));
  cones.select(dense({1, -2}));
  model.take({});
  EXPECT_FALSE(model.is_true(dense({4})[0]));
}

TEST_F(SessionParts, TheCheckCatchesAWrongGateAssumptionOrConstraint) {
  add_and_gate(3, 1, 2);
  cones.select(dense({3}));
  EXPECT_NO_THROW(model.take(dense({1, 2, 3})));
  EXPECT_THROW(model.take(dense({1, -2, 3})), std::logic_error);
  EXPECT_THROW(model.take(dense({1, -2, -3})), std::logic_error);
  add({{1, 2}});
  cones.select({});
  EXPECT_NO_THROW(model.take(dense({1, -2})));
  EXPECT_NO_THROW(model.take(dense({-1, 2})));
  EXPECT_THROW(model.take(dense({-1, -2})), std::logic_error);
}

TEST(Session, ReusesTheVariablesOfRetiredClauses) {
  constexpr Var base = 30;
  constexpr Var queries = 20'000;
  StopFlag stop;
  Session session(stop);
  Request request;
  request.prefer_incremental();
  session.reconfigure(request);
  Random random(1);
  for (Var activation = base; activation < base + queries; ++activation) {
    const Lit wanted(random.below(base), random.coin());
    session.add_clause(std::array{wanted, ~Lit(activation)}, 1);
    ASSERT_EQ(session.solve(std::array{Lit(activation)}).verdict, Verdict::satisfiable);
    ASSERT_TRUE(session.is_true(wanted));
    session.add_clause(std::array{~Lit(activation)}, 1);
  }
  EXPECT_LT(session.given().variables().size(), 500U);
  EXPECT_LT(session.given().formula().clause_count(), 500U);
  EXPECT_GT(session.statistics()["recycled_variables"], queries - 1000);
  EXPECT_EQ(session.solve(std::array{Lit(base + 5)}).verdict, Verdict::unsatisfiable);
}

// Each clause holds only while `guard` is assumed.
void add_guarded(Solver& solver, const Formula& formula, int guard) {
  for (const Literals clause : formula) {
    std::vector<int> numbers{-guard};
    for (const Lit lit : clause) {
      numbers.push_back(lit.dimacs());
    }
    solver.add_clause(numbers);
  }
}

TEST(Session, ARaceNamesARealCoreAndRemembersIt) {
  const std::array formulas{generate::uniform(3, 200, 900, 1), generate::pigeonhole(14)};
  for (const Formula& formula : formulas) {
    for (const unsigned threads : {1U, 2U}) {
      Solver solver;
      solver.set_engine("auto");
      solver.set_threads(threads);
      add_guarded(solver, formula, 1000);
      solver.add_clause({1001, 1002, 1003});
      ASSERT_EQ(solver.solve({1001, 1000, -1002}), Result::unsatisfiable);
      EXPECT_EQ(solver.failed_assumptions(), std::vector{1000});
      const std::uint64_t conflicts = solver.statistics()["conflicts"];
      EXPECT_EQ(solver.solve({1003, 1000}), Result::unsatisfiable);
      EXPECT_EQ(solver.statistics()["conflicts"], conflicts);
      EXPECT_EQ(solver.solve({1001}), Result::satisfiable);
    }
  }
}

// Each of `count` XORs takes about half of as many variables, and all hold if every variable is
// true.
std::vector<std::vector<int>> dense_parities(int count, std::uint64_t seed) {
  Random random(seed);
  std::vector<std::vector<int>> parities(count);
  for (std::vector<int>& parity : parities) {
    for (int variable = 1; variable <= count; ++variable) {
      if (parity.empty() || random.coin()) {
        parity.push_back(variable);
      }
    }
    parity[0] *= parity.size() % 2 == 0 ? -1 : 1;
  }
  return parities;
}

TEST(Session, TheDefaultEliminatesStatedParities) {
  constexpr int guard = 1000;
  Solver solver;
  std::vector<std::vector<int>> parities = dense_parities(80, 1);
  for (const std::vector<int>& parity : parities) {
    solver.add_xor(parity);
  }
  solver.add_clause({-1, -2, -guard});
  ASSERT_EQ(solver.solve({1}), Result::satisfiable);
  for (const std::vector<int>& parity : parities) {
    EXPECT_EQ(std::ranges::count_if(parity, [&](int lit) { return solver.value(lit); }) % 2, 1);
  }
  // The sum of an even number of them has an even number of true literals.
  std::vector<int> sum{-guard};
  for (int index = 0; index < 40; ++index) {
    sum.insert(sum.end(), parities[index].begin(), parities[index].end());
  }
  solver.add_xor(sum);
  ASSERT_EQ(solver.solve({guard}), Result::unsatisfiable);
  EXPECT_EQ(solver.failed_assumptions(), std::vector{guard});
}

// The oracle solves the XORs for all their solutions. Temporary clauses and units make the session
// drop its matrix, and reuse variables.
TEST(Session, AMatrixLosesNoModelAsParitiesComeAndVariablesGo) {
  constexpr int variables = 24;
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    Random random(seed);
    Solver solver;
    solver.set_option("cdcl.interval-scale", seed % 2 == 0 ? "1" : "0.01");
    std::vector<std::uint32_t> basis(variables);  // With 0, it spans the models.
    for (int index = 0; index < variables; ++index) {
      basis[index] = 1U << index;
    }
    int fresh = variables;
    while (!basis.empty()) {
      const std::uint32_t mask = basis.size() % 7 == 0 ? 1U << random.below(variables)
                                                       : 1 + random.below((1U << variables) - 1);
      std::vector<int> even;
      for (int index = 0; index < variables; ++index) {
        if ((mask >> index & 1) != 0) {
          even.push_back(even.empty() ? -index - 1 : index + 1);
        }
      }
      even.size() == 1 ? solver.add_clause(even) : solver.add_xor(even);
      const auto is_odd = [&](std::uint32_t vector) {
        return std::popcount(vector & mask) % 2 != 0;
      };
      if (const auto pivot = std::ranges::find_if(basis, is_odd); pivot != basis.end()) {
        const std::uint32_t odd = *pivot;
        basis.erase(pivot);
        std::ranges::transform(basis, basis.begin(), [&](std::uint32_t vector) {
          return is_odd(vector) ? vector ^ odd : vector;
        });
      }
      for (int round = 0; round < 60; ++round) {
        solver.add_clause({1, 2, -++fresh});
        solver.add_clause({-fresh});
      }
      if (basis.size() <= 9) {
        std::vector<int> all(variables);
        std::iota(all.begin(), all.end(), 1);
        ASSERT_EQ(solver.enumerate(all, {}).models, 1U << basis.size()) << seed;
      } else {
        ASSERT_EQ(solver.solve(), Result::satisfiable);
      }
    }
  }
}

TEST_F(SessionParts, AParityKeepsAllItsClausesUntilAllAreSatisfied) {
  add({{7, 8}, {1, 2, 3}, {1, -2, -3}, {-1, 2, -3}, {-1, -2, 3}});
  given.declare_parity(4);
  add({{7}, {1}});
  given.collect_garbage(false);
  ASSERT_EQ(given.formula().declarations().size(), 1U);
  EXPECT_EQ(given.formula().declarations()[0].first, 0U);
  EXPECT_EQ(given.formula().declarations()[0].end, 4U);
  for (const Literals unit : Formula{{2}, {3}}) {
    given.add(incremental::NamedLiterals(unit), ++added);
  }
  given.collect_garbage(false);
  EXPECT_TRUE(given.formula().declarations().empty());
  EXPECT_EQ(given.formula().clause_count(), 0U);
}

TEST(Session, LargeBatchesReachTheEngineWhole) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Solver whole;
    Solver by_clause;
    const Formula formula = generate::uniform(3, 60, 270, seed);
    for (ClauseId id = 0; id < formula.clause_count(); ++id) {
      std::vector<int> numbers;
      std::ranges::transform(formula[id], std::back_inserter(numbers), &Lit::dimacs);
      whole.add_clause(numbers);
      by_clause.add_clause(numbers);
      const Result expected = by_clause.solve({1});
      if (id % 90 == 89) {
        ASSERT_EQ(whole.solve({1}), expected) << seed;
      }
    }
  }
}

TEST(Session, ALearnCallbackCostsNothingThatWasLearned) {
  Solver solver;
  add_guarded(solver, generate::pigeonhole(6), 100);
  ASSERT_EQ(solver.solve({100}), Result::unsatisfiable);
  const std::uint64_t conflicts = solver.statistics()["conflicts"];
  ASSERT_GT(conflicts, 0U);
  solver.set_learn_callback(10, [](std::span<const int> /*clause*/) {});
  ASSERT_EQ(solver.solve({100}), Result::unsatisfiable);
  EXPECT_EQ(solver.statistics()["conflicts"], conflicts);
}

}  // namespace
}  // namespace satfolio::test
