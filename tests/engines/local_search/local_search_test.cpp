// The flip rules against their definitions, and the incremental core against recounting.
#include <gtest/gtest.h>

#include <cmath>

#include "driver/study/generate/generators.hpp"
#include "engines/local_search/flip_rules.hpp"
#include "engines/local_search/varied_search.hpp"
#include "engines/registry.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::local_search {
namespace {

std::uint32_t count_falsified(const Formula& formula, const Model& model) {
  std::uint32_t count = 0;
  for (const Literals clause : formula) {
    count += model.satisfies(clause) ? 0 : 1;
  }
  return count;
}

// Follows a walk that starts from all false.
class Replay : public Observer {
 public:
  using Check = std::function<void(const Model& before, Lit lit, std::uint32_t falsified)>;

  Replay(const Formula& formula, Check check)
      : model_(formula.variable_count()), check_(std::move(check)) {}

  void flip(Lit lit, std::uint32_t falsified) override {
    EXPECT_FALSE(model_.is_true(lit));
    check_(model_, lit, falsified);
    model_.make_true(lit);
  }

 private:
  Model model_;
  Check check_;
};

std::unique_ptr<Engine> replay(const char* name, const Formula& formula, const Settings& settings,
                               const Replay::Check& check) {
  const StopFlag stop;
  Replay observer(formula, check);
  auto engine = create_engine(
      name, {.formula = formula, .stop = stop, .settings = settings, .observer = &observer});
  engine->suggest_phases(Model(formula.variable_count()));
  Budget budget(unlimited_ticks, stop);
  EXPECT_EQ(engine->run(budget).status, Status::gave_up);
  return engine;
}

std::uint32_t falsified_after(const Formula& formula, Model model, Lit lit) {
  model.make_true(lit);
  return count_falsified(formula, model);
}

template <class FlipRule>
std::array<double, 3> shares(const Options& options, std::array<std::uint32_t, 3> breaks) {
  constexpr int draws = 40000;
  const Formula formula{{1, 2, 3}};
  FlipRule rule(formula, options);
  Random random(1);
  const auto breaks_of = [&](Var var) { return breaks[var]; };
  std::array<double, 3> result{};
  for (int draw = 0; draw < draws; ++draw) {
    const Lit chosen = rule.choose(formula[0], breaks_of, random);
    result[chosen.var()] += 1.0 / draws;
  }
  return result;
}

TEST(WalkSat, TakesAFreeFlipAndOtherwiseMixes) {
  const Options options{.rule = Rule::walksat, .noise = 0.6};
  EXPECT_NEAR(shares<WalkSatRule>(options, {2, 0, 1})[1], 1, 1e-6);
  const auto mixed = shares<WalkSatRule>(options, {2, 3, 1});
  EXPECT_NEAR(mixed[0], 0.2, 0.01);
  EXPECT_NEAR(mixed[2], 0.6, 0.01);
}

TEST(ProbSat, FollowsThePolynomialOnThreeSat) {
  const auto found = shares<ProbSatRule>({.rule = Rule::probsat, .cb = 2.06}, {1, 0, 3});
  const double total = std::pow(1.9, -2.06) + std::pow(0.9, -2.06) + std::pow(3.9, -2.06);
  EXPECT_NEAR(found[0], std::pow(1.9, -2.06) / total, 0.01);
  EXPECT_NEAR(found[1], std::pow(0.9, -2.06) / total, 0.01);
}

TEST(Gsat, AlwaysTakesABestFlip) {
  const Formula formula = generate::uniform(3, 25, 200, 1);
  replay("gsat", formula, {{"max-flips", "60"}},
         [&](const Model& before, Lit /*lit*/, std::uint32_t falsified) {
           for (Var var = 0; var < formula.variable_count(); ++var) {
             ASSERT_LE(falsified, falsified_after(formula, before, ~before.literal(var)));
           }
         });
}

TEST(Gsat, KeepsToItsTabuList) {
  std::vector<Var> flipped;
  replay("gsat", generate::uniform(3, 25, 200, 1), {{"max-flips", "200"}, {"tabu", "5"}},
         [&](const Model& /*before*/, Lit lit, std::uint32_t /*falsified*/) {
           const auto recent = flipped.end() - std::min<std::ptrdiff_t>(5, std::ssize(flipped));
           EXPECT_EQ(std::count(recent, flipped.end(), lit.var()), 0);
           flipped.push_back(lit.var());
         });
  EXPECT_EQ(flipped.size(), 200U);
}

// The formulas take the plain path, the batches, and the wide records of a very long clause.
TEST(LocalSearch, CountsFalsifiedClausesAndKeepsTheBest) {
  Formula wide = generate::uniform(2, 40000, 2000, 1);
  std::vector<Lit> giant;
  for (Var var = 0; var < wide.variable_count(); ++var) {
    giant.emplace_back(var);
  }
  wide.add_clause(giant);
  for (const Formula& formula :
       {generate::uniform(3, 25, 200, 1), generate::uniform(3, 4000, 9000, 1), wide}) {
    for (const auto& [name, settings] :
         std::map<const char*, Settings>{{"walksat", {{"max-flips", "80"}}},
                                         {"probsat", {{"max-flips", "80"}}},
                                         {"ddfw", {{"max-flips", "80"}}},
                                         {"gsat", {{"max-flips", "80"}, {"weighting", "true"}}}}) {
      std::uint32_t fewest = UINT32_MAX;
      const auto engine =
          replay(name, formula, settings,
                 [&, &all = formula](const Model& before, Lit lit, std::uint32_t falsified) {
                   EXPECT_EQ(falsified, falsified_after(all, before, lit));
                   fewest = std::min(fewest, falsified);
                 });
      const std::uint32_t best =
          count_falsified(formula, engine->best_assignment().value_or(Model()));
      EXPECT_EQ(best, std::get<std::uint64_t>(engine->statistics().back().value));
      EXPECT_NEAR(best, fewest, formula.variable_count() < 100 ? 0 : 3);
    }
  }
}

// Only the widest vector path recounts on bit planes.
TEST(LocalSearch, WalksTheSameWithRecordsAndWithBitPlanes) {
  for (const Formula& formula :
       {generate::uniform(5, 250, 4600, 1), generate::uniform(7, 70, 4700, 1)}) {
    setenv("SATFOLIO_SIMD", "portable", 1);
    const test::Solved records = test::solve("probsat", formula);
    unsetenv("SATFOLIO_SIMD");
    const test::Solved planes = test::solve("probsat", formula);
    EXPECT_EQ(planes.status, Status::satisfiable);
    EXPECT_EQ(planes.model, records.model);
    EXPECT_EQ(planes.count("flips"), records.count("flips"));
  }
}

TEST(LocalSearch, SolvesItsHomeGround) {
  EXPECT_EQ(test::solve("probsat", generate::uniform(3, 5000, 20000, 1)).status,
            Status::satisfiable);
  EXPECT_EQ(test::solve("walksat", generate::uniform(5, 300, 5000, 1)).status, Status::satisfiable);
  EXPECT_EQ(test::solve("gsat", generate::queens(25), {{{"weighting", "true"}}}).status,
            Status::satisfiable);
}

TEST(Ddfw, ColoursAGraphUnderEachPolicy) {
  for (const char* policy : {"bold", "gentle", "near", "varied"}) {
    EXPECT_EQ(
        test::solve("ddfw", generate::colouring(300, 1100, 4, 1), {{{"policy", policy}}}).status,
        Status::satisfiable)
        << policy;
  }
}

// Each policy is the number of false clauses that it reaches.
struct ScriptedSearch {
  static constexpr std::array<std::uint32_t, 3> policies{5, 2, 7};
  static inline std::vector<std::uint32_t> followed;

  ScriptedSearch(Walk<std::uint32_t>& own_walk, const Options& /*options*/) : walk(own_walk) {}
  static void follow(std::uint32_t policy) { followed.push_back(policy); }
  static void reset() {}
  void step() {
    walk.ticks = 1'000'000;
    walk.falsified = followed.back();
  }

  Walk<std::uint32_t>& walk;
};

TEST(VariedSearch, TriesEachPolicyAndThenFavoursTheBest) {
  const Formula formula{{1, 2}};
  const StopFlag stop;
  const Options options{Rule::ddfw};
  Walk<std::uint32_t> walk({formula, stop}, options);
  VariedSearch<std::uint32_t, ScriptedSearch> search(walk, options);
  for (search.reset(); ScriptedSearch::followed.size() < 7;) {
    search.step();
  }
  EXPECT_EQ(ScriptedSearch::followed, (std::vector<std::uint32_t>{5, 2, 7, 2, 2, 5, 2}));
}

TEST(LocalSearch, HandsItsBestAssignmentToCdcl) {
  const Formula formula = generate::uniform(3, 2000, 8000, 1);
  const StopFlag stop;
  const Model found = test::solve("probsat", formula).model;
  const auto cdcl = create_engine("cdcl", {formula, stop, {{"preprocess", "false"}}});
  cdcl->suggest_phases(found);
  Budget budget(1'000'000, stop);
  ASSERT_EQ(cdcl->run(budget).status, Status::satisfiable);
  EXPECT_EQ(cdcl->model(), found);
}

}  // namespace
}  // namespace satfolio::local_search
