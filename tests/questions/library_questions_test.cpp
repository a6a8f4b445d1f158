// The library's cores, backbones, repairs and samples, against brute force.
#include <numeric>

#include "driver/queries/flipper.hpp"
#include "driver/queries/lane_sampler.hpp"
#include "driver/study/generate/generators.hpp"
#include "satfolio/solver.hpp"
#include "tests/questions/rules.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

using enum Rule::Kind;

class LoadedRules : public Rules {
 public:
  explicit LoadedRules(std::uint64_t seed)
      : Rules(seed, seed % 3 == 0 ? std::vector{clause} : std::vector{clause, parity, linear}) {
    solver.set_seed(seed);
    for (const Rule& rule : rules) {
      (rule.kind == clause ? clauses_ : constraints_).push_back(&rule - rules.data() + 1);
      add(rule);
      if (seed % 2 == 0) {
        solver.solve(literals(1));  // What a query leaves behind must not matter.
      }
    }
  }

  // From the library's two numberings to that of the rules.
  Numbers numbers(Numbers clauses, const Numbers& constraints) const {
    for (std::uint64_t& number : clauses) {
      number = clauses_.at(number - 1);
    }
    for (const std::uint64_t number : constraints) {
      clauses.push_back(constraints_.at(number - 1));
    }
    return clauses;
  }

  Solver solver;

 private:
  void add(const Rule& rule) {
    std::vector<WeightedLiteral> terms;
    for (std::size_t index = 0; index < rule.weights.size(); ++index) {
      terms.push_back({rule.weights[index], rule.literals[index]});
    }
    if (rule.kind == linear) {
      solver.add_linear(terms, static_cast<Comparison>(rule.relation), rule.bound);
    } else if (rule.kind == parity) {
      solver.add_xor(rule.literals);
    } else {
      solver.add_clause(rule.literals);
    }
  }

  Numbers clauses_;
  Numbers constraints_;
};

constexpr std::uint64_t seeds = 300;

TEST(Questions, ACoreIsMinimalInClausesAndConstraints) {
  std::size_t with_constraints = 0;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    SCOPED_TRACE(seed);
    LoadedRules loaded(seed);
    const UnsatCore core = loaded.solver.minimal_core();
    ASSERT_EQ(core.result == Result::satisfiable, !loaded.solutions({}).empty());
    if (core.result == Result::unsatisfiable) {
      EXPECT_TRUE(core.minimal);
      loaded.expect_minimal_core(loaded.numbers(core.clauses, loaded.solver.core_constraints()));
      with_constraints += loaded.solver.core_constraints().empty() ? 0 : 1;
    }
  }
  EXPECT_GT(with_constraints, 30);
}

TEST(Questions, TheBackboneIsWhatAllSolutionsShare) {
  std::size_t literals = 0;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    SCOPED_TRACE(seed);
    LoadedRules loaded(seed);
    for (const Rules::Ints& assumed : {loaded.literals(2), Rules::Ints()}) {
      const Backbone backbone = loaded.solver.backbone(assumed);
      ASSERT_EQ(backbone.result == Result::satisfiable, !loaded.solutions(assumed).empty());
      EXPECT_TRUE(backbone.complete);
      EXPECT_EQ(backbone.literals, loaded.backbone(assumed));
      literals += backbone.literals.size();
    }
  }
  EXPECT_GT(literals, seeds);
}

TEST(Questions, ARepairIsSmallest) {
  std::size_t given_up = 0;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    SCOPED_TRACE(seed);
    LoadedRules loaded(seed);
    const Repair whole = loaded.solver.repair();
    ASSERT_TRUE(whole.smallest);
    loaded.expect_smallest_repair(loaded.numbers(whole.clauses, whole.constraints));
    const Rules::Ints wishes = loaded.literals(4);
    const Repair repair = loaded.solver.repair(wishes);
    ASSERT_EQ(repair.result == Result::satisfiable, !loaded.solutions({}).empty());
    if (repair.result == Result::satisfiable) {
      EXPECT_TRUE(repair.smallest);
      loaded.expect_smallest_repair(wishes, repair.assumptions);
      given_up += repair.assumptions.size();
    }
  }
  EXPECT_GT(given_up, 50);
}

TEST(Questions, SamplesAreDistinctAndInTheEndAllSolutions) {
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    SCOPED_TRACE(seed);
    LoadedRules loaded(seed);
    Rules::Ints shown(seed % 5 == 0 ? 3 : loaded.variables);
    std::iota(shown.begin(), shown.end(), 1);
    const Rules::Ints assumed = loaded.literals(seed % 2);
    const std::set<Rules::Ints> all = loaded.models(assumed, static_cast<int>(shown.size()));
    const Samples samples = loaded.solver.sample(shown, 1000, assumed);
    EXPECT_TRUE(samples.complete);
    EXPECT_EQ(samples.models.size(), all.size());
    EXPECT_EQ(std::set(samples.models.begin(), samples.models.end()), all);
    EXPECT_EQ(loaded.solver.sample(shown, 2, assumed).models.size(),
              std::min<std::size_t>(2, all.size()));
  }
}

TEST(Questions, ALimitLeavesAnAnswerIncomplete) {
  Solver solver;
  for (const Literals hard : generate::uniform(3, 900, 4100, 1)) {
    std::vector<int> clause{901};
    std::ranges::transform(hard, std::back_inserter(clause), &Lit::dimacs);
    solver.add_clause(clause);
  }
  solver.add_clause({902});
  solver.set_time_limit(0.5);
  const Backbone backbone = solver.backbone();
  EXPECT_FALSE(backbone.complete);
  EXPECT_EQ(std::ranges::count(backbone.literals, 901), 0);
  EXPECT_FALSE(solver.reason().empty());
  EXPECT_FALSE(solver.repair(std::array{-901}).smallest);
  EXPECT_FALSE(solver.sample(std::array{1}, 5, std::array{-901}).complete);
  solver.set_time_limit(0);
  EXPECT_EQ(solver.solve({901}), Result::satisfiable);
}

TEST(LaneSampler, GivesOnlyModelsAndNearlyAlwaysSome) {
  int satisfiable = 0;
  int sampled = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Formula formula = random_formula(seed, 12);
    const StopFlag stop;
    LaneSampler sampler(formula, seed, stop);
    sampler.build();
    const LaneSampler::Lanes lanes = sampler.build();
    for (int lane = 0; lane < 64; ++lane) {
      Model model(formula.variable_count());
      for (Var var = 0; var < formula.variable_count(); ++var) {
        model.make_true(Lit(var, (sampler.holding(Lit(var)) >> lane & 1) == 0));
      }
      ASSERT_TRUE((lanes >> lane & 1) == 0 || !first_falsified_clause(formula, model)) << seed;
    }
    satisfiable += brute_force(formula) ? 1 : 0;
    sampled += lanes != 0 ? 1 : 0;
  }
  EXPECT_GT(sampled, 0.95 * satisfiable);
}

TEST(Flipper, KeepsAModelAndFixesOnlyTheBackbone) {
  std::map<Flipper::End, int> ends;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    const Formula formula = random_formula(seed, 12);
    Solved solved = solve("dpll", formula);
    if (solved.status != Status::satisfiable) {
      continue;
    }
    const StopFlag stop;
    Flipper flipper(formula, seed, stop);
    flipper.start_from(std::move(solved.model));
    for (Var var = 0; var < formula.variable_count(); ++var) {
      const Lit lit = flipper.model().literal(var);
      const Flipper::End end = flipper.flip(lit);
      ++ends[end];
      ASSERT_FALSE(first_falsified_clause(formula, flipper.model()));
      ASSERT_EQ(flipper.model().is_true(lit), end != Flipper::End::flipped);
      ASSERT_TRUE(end != Flipper::End::fixed || !brute_force(formula, std::array{~lit}));
    }
  }
  EXPECT_EQ(ends.size(), 3);
}

}  // namespace
}  // namespace satfolio::test
