// Each CDCL technique alone, left out and in random company, with every proof step and model
// checked. The intervals are cut so short that even small formulas meet every technique.
#include <gtest/gtest.h>

#include <numeric>
#include <set>

#include "common/base/random.hpp"
#include "driver/study/generate/generators.hpp"
#include "engines/registry.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

struct Technique {
  const char* flag;
  const char* counter;
  const char* needs = "lucky";  // Another flag without which it cannot run.
};

constexpr std::array techniques{Technique{"eliminate", "eliminated_variables"},
                                Technique{"gates", "gate_eliminations", "eliminate"},
                                Technique{"subsume", "strengthened_clauses"},
                                Technique{"vivify", "vivified_clauses"},
                                Technique{"probe", "failed_literals"},
                                Technique{"substitute", "substituted_variables"},
                                Technique{"congruence", "congruent_gates"},
                                Technique{"sweep", "swept_equivalences"},
                                Technique{"factor", "added_variables"},

                                Technique{"compact", "compactions"},
                                Technique{"shrink", "shrunk_literals"},
                                Technique{"chrono", "chronological_backtracks"},
                                Technique{"rephase", "rephases"},
                                Technique{"walk", "walks", "rephase"}};

Settings hurried() {
  return {{"interval-scale", "0.002"}, {"chrono-levels", "0"}};
}

std::uint64_t total_over_formulas(const Settings& settings, const char* counter) {
  std::uint64_t total = 0;
  for (std::uint64_t seed = 0; seed < 25; ++seed) {
    const Solved solved = solve("cdcl", structured_formula(seed), {settings});
    total += solved.count(counter);
  }
  return total;
}

class CdclTechnique : public testing::TestWithParam<Technique> {};

TEST_P(CdclTechnique, WorksAlone) {
  Settings settings = hurried();
  for (const Technique& technique : techniques) {
    settings[technique.flag] = "false";
  }
  EXPECT_EQ(total_over_formulas(settings, GetParam().counter), 0U);
  settings[GetParam().flag] = "true";
  settings[GetParam().needs] = "true";
  EXPECT_GT(total_over_formulas(settings, GetParam().counter), 0U);
}

INSTANTIATE_TEST_SUITE_P(All, CdclTechnique, testing::ValuesIn(techniques),
                         [](const auto& test) { return test.param.counter; });

// Agents step along a ring, by up to two places, and may not meet. Each must reach a random goal.
Formula routing(unsigned places, unsigned agents, unsigned steps, std::uint64_t seed) {
  Formula formula(agents * places * (steps + 1));
  const auto at = [&](unsigned agent, unsigned place, unsigned step) {
    return Lit((agent * (steps + 1) + step) * places + place % places);
  };
  std::vector<unsigned> goals(places);
  std::iota(goals.begin(), goals.end(), 0);
  Random(seed).shuffle(goals);
  for (unsigned agent = 0; agent < agents; ++agent) {
    formula.add_clause({at(agent, agent, 0)});
    for (unsigned place = 0; place < places; ++place) {
      if (place != goals[agent]) {
        formula.add_clause({~at(agent, place, steps)});
      }
      for (unsigned step = 0; step < steps; ++step) {
        formula.add_clause({~at(agent, place, step), at(agent, place, step + 1),
                            at(agent, place + 1, step + 1), at(agent, place + 2, step + 1)});
        for (unsigned other = 0; other < agent; ++other) {
          formula.add_clause({~at(agent, place, step), ~at(other, place, step)});
        }
      }
    }
  }
  return formula;
}

TEST(Cdcl, TheAgendaChangesNoAnswer) {
  std::uint64_t decisions = 0;
  std::set<Status> answers;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    const Formula formula =
        generate::shuffled(routing(16, 10, 7 + seed % 4, seed), seed % 3 == 0, seed);
    Settings settings{{"interval-scale", "0.002"}, {"preprocess", "false"}, {"lucky", "false"}};
    const Solved with = solve("cdcl", formula, {.settings = settings, .is_large = true});
    settings["agenda"] = "false";
    const Solved without = solve("cdcl", formula, {.settings = settings, .is_large = true});
    EXPECT_EQ(with.status, without.status) << seed;
    EXPECT_EQ(without.count("agenda_decisions"), 0U);
    decisions += with.count("agenda_decisions");
    answers.insert(with.status);
  }
  EXPECT_GT(decisions, 0U);
  EXPECT_EQ(answers.size(), 2U);
}

// Without regard to closeness, this takes over 200,000 conflicts.
TEST(Cdcl, FactoringFollowsTheStructureOfAShuffledFormula) {
  const Formula formula = generate::shuffled(generate::pigeonhole(9), true, 1);
  EXPECT_LT(solve("cdcl", formula, {.is_large = true}).count("conflicts"), 60'000U);
}

TEST(Cdcl, FactoringGainsNothingFromRepeatedClauses) {
  const Formula once = generate::uniform(3, 100, 430, 1);
  Formula repeated = once;
  for (int copy = 0; copy < 8; ++copy) {
    for (const Literals clause : once) {
      repeated.add_clause(clause);
    }
  }
  const Settings settings{{"subsume", "false"}, {"interval-scale", "0.01"}};
  EXPECT_EQ(solve("cdcl", repeated, {settings}).count("added_variables"), 0U);
}

TEST(Cdcl, IsRightUnderRandomSettings) {
  const std::vector<Parameter> parameters = list_parameters(find_engine("cdcl"));
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    Random random(seed);
    Settings settings = hurried();
    settings["chrono-levels"] = random.coin() ? "0" : "3";
    settings["restart-unit"] = "2";
    for (const Parameter& parameter : parameters) {
      if (parameter.kind == Parameter::Kind::flag || parameter.kind == Parameter::Kind::choice) {
        const double other = random.below(static_cast<std::uint64_t>(parameter.maximum) + 1);
        settings[parameter.name] =
            parameter.format(random.coin() ? other : parameter.default_value);
      }
    }
    const bool small = seed % 3 == 0;
    const Formula formula = small ? random_formula(seed, 14) : structured_formula(seed);
    const Solved solved = solve("cdcl", formula, {.settings = settings, .seed = seed});
    if (small) {
      ASSERT_EQ(solved.status == Status::satisfiable, brute_force(formula)) << "seed " << seed;
    }
  }
}

TEST(Cdcl, CollapsesAMiterOfEqualCircuits) {
  const Solved solved =
      solve("cdcl", generate::circuit_miter({60, 600}, 1), {{{"sweep", "false"}}});
  EXPECT_EQ(solved.status, Status::unsatisfiable);
  EXPECT_LT(solved.count("conflicts"), 1000U);
}

// In a deep and narrow circuit many gates have equal inputs, and each is normalised several times.
TEST(Cdcl, CollapsesADeepMiterWithoutSearching) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const Solved solved =
        solve("cdcl", generate::circuit_miter({30, 6000}, seed), {{{"sweep", "false"}}});
    EXPECT_EQ(solved.status, Status::unsatisfiable);
    EXPECT_EQ(solved.count("conflicts"), 0U) << seed;
  }
}

TEST(Cdcl, SearchesAlikeInAWideArena) {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    Settings settings = hurried();
    const Solved usual = solve("cdcl", structured_formula(seed), {settings});
    settings["wide-arena"] = "true";
    const Solved wide = solve("cdcl", structured_formula(seed), {settings});
    EXPECT_EQ(wide.count("propagations"), usual.count("propagations")) << seed;
  }
}

TEST(Cdcl, PropagatesThroughAGiantClause) {
  constexpr Var length = 200000;
  Formula formula;
  std::vector<Lit> giant;
  for (Var var = 0; var < length; ++var) {
    giant.emplace_back(var);
  }
  formula.add_clause(giant);
  EXPECT_NE(solve("minisat-style", formula, {{{"preprocess", "false"}}}).status, Status::gave_up);
}

}  // namespace
}  // namespace satfolio::test
