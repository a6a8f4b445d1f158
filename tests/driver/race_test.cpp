// Races that cooperate: exchange, many threads, and memory limits.
#include <nlohmann/json.hpp>

#include "driver/portfolio/portfolio.hpp"

#include "common/base/random.hpp"
#include "engines/registry.hpp"
#include "tests/support/cli.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

using Races = Cli;

std::unique_ptr<Engine> sharing_engine(const std::string& name, const Formula& formula,
                                       const StopFlag& stop, std::uint64_t seed) {
  const Settings eager{{"interval-scale", "0.002"}};
  return create_engine(name, {.formula = formula,
                              .stop = stop,
                              .settings = name == "cdcl" ? eager : Settings(),
                              .seed = seed,
                              .sharing = true});
}

bool implies(Formula formula, Literals clause) {
  for (const Lit lit : clause) {
    formula.add_clause({~lit});
  }
  return solve("chaff", formula).status == Status::unsatisfiable;
}

// Tiny slices, and simplification all the time, so that clauses arrive in every state.
TEST(Sharing, PassesImpliedClausesUntilSymmetriesAreBrokenAndKeepsEveryAnswerRight) {
  const StopFlag stop;
  std::size_t passed = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const Formula formula = seed % 3 == 0   ? structured_formula(seed)
                            : seed % 3 == 1 ? generate::uniform(3, 60, 250, seed)
                                            : generate::colouring(22, 78, 4, seed);
    const Status expected = solve("boehm", formula).status;
    std::vector<std::unique_ptr<Engine>> engines;
    for (const char* name : {"cdcl", "cdcl", "gauss", "cutting-planes", "symmetry"}) {
      engines.push_back(sharing_engine(name, formula, stop, seed + engines.size()));
    }
    bool breaks_symmetry = false;
    for (std::size_t turn = 0; !engines.empty(); ++turn) {
      Engine& engine = *engines[turn % engines.size()];
      Budget budget(200, stop);
      const Status status = engine.run(budget).status;
      const auto shared_clauses = std::make_shared<const SharedClauses>(engine.export_clauses());
      breaks_symmetry = breaks_symmetry || shared_clauses->break_symmetry;
      for (std::size_t index = 0; index < shared_clauses->clauses.size(); ++index, ++passed) {
        ASSERT_TRUE(expected == Status::unsatisfiable || breaks_symmetry ||
                    implies(formula, shared_clauses->clauses[index]))
            << seed;
      }
      for (const auto& other : engines) {
        if (other.get() != &engine) {
          other->receive(shared_clauses);
        }
      }
      if (status != Status::unfinished) {
        ASSERT_EQ(status, expected) << seed;
        ASSERT_TRUE(status != Status::satisfiable ||
                    !first_falsified_clause(formula, engine.model()))
            << seed;
        engines.erase(engines.begin() + turn % engines.size());
      }
    }
  }
  EXPECT_GT(passed, 1000U);
}

TEST(Sharing, GaussPassesOnTheUnitsThatEliminationFinds) {
  Formula formula = generate::uniform(3, 200, 850, 1);
  const Formula equations = generate::planted_parity(3, 12, 20, 1);
  for (const Literals clause : equations) {
    formula.add_clause(clause);
  }
  const StopFlag stop;
  const auto gauss = sharing_engine("gauss", formula, stop, 0);
  SharedClauses shared_clauses;
  for (Status status = Status::unfinished;
       status == Status::unfinished && shared_clauses.clauses.size() == 0;) {
    Budget budget(1, stop);
    status = gauss->run(budget).status;
    shared_clauses = gauss->export_clauses();
  }
  ASSERT_GT(shared_clauses.clauses.size(), 0U);
  EXPECT_EQ(shared_clauses.clauses[0].size(), 1U);
  EXPECT_TRUE(implies(equations, shared_clauses.clauses[0]));
}

// The copy is taken at any level of the search.
TEST(Sharing, ALentFormulaHasTheSameAnswerAndItsModelsExtend) {
  StopFlag stop;
  std::size_t lent = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Formula formula =
        seed % 2 == 0 ? structured_formula(seed) : generate::factoring(6, 901 + seed);
    const Status expected = solve("chaff", formula).status;
    const auto lender = sharing_engine("cdcl", formula, stop, seed);
    for (Status status = Status::unfinished; status == Status::unfinished;) {
      if (std::optional<Simplified> copy = lender->simplified(); copy && lender->reshaping() != 0) {
        ++lent;
        ASSERT_GE(copy->formula.variable_count(), formula.variable_count());
        Runner on_copy({"dpll"}, std::make_shared<Constraints>(formula, stop));
        on_copy.simplified = std::make_shared<const Simplified>(std::move(*copy));
        while (!on_copy.answered()) {
          on_copy.run_slice(stop);
        }
        ASSERT_EQ(on_copy.outcome.status, expected) << seed;
        ASSERT_TRUE(expected != Status::satisfiable ||
                    !first_falsified_clause(formula, on_copy.model()))
            << seed;
      }
      Budget budget(2000, stop);
      status = lender->run(budget).status;
    }
  }
  EXPECT_GT(lent, 100U);
}

TEST_F(Races, SpecialistsGetTheSimplifiedFormulaUnlessNothingIsExchanged) {
  write("m.cnf", generate::factoring(15, 268'435'399));
  const std::string solver =
      "satfolio -v --threads 1 --set circuit.simulate=false --set circuit.sweep=false m.cnf ";
  expect_output(solver, 20, " on the simplified formula");
  expect_output(solver + "--verify", 20, " on the simplified formula");
  EXPECT_FALSE(
      contains(expect_output(solver + "--no-sharing", 20, "plan"), " on the simplified formula"));
}

TEST(Sharing, ASpecialistBesideCdclGivesUpOnlyIfItFindsNothing) {
  const StopFlag stop;
  const auto status_of = [&](const char* name, const Formula& formula) {
    Budget budget(unlimited_ticks, stop);
    return create_engine(name, {.formula = formula, .stop = stop, .beside_cdcl = true})
        ->run(budget)
        .status;
  };
  const Formula plain = generate::uniform(3, 60, 250, 1);
  EXPECT_EQ(status_of("gauss", plain), Status::gave_up);
  EXPECT_EQ(status_of("symmetry", plain), Status::gave_up);
  EXPECT_EQ(status_of("gauss", generate::tseitin(20, 3, 1)), Status::unsatisfiable);
  EXPECT_EQ(status_of("symmetry", generate::pigeonhole(6)), Status::unsatisfiable);
}

TEST_F(Races, ShareUnlessToldNotTo) {
  write("m.cnf", generate::multiplier_miter(5));
  const auto imported = [&](const std::string& options) {
    const auto json = nlohmann::json::parse(expect_output(
        "satfolio --json --engine cdcl,minisat-style --threads 1 m.cnf " + options, 20, "UNSAT"));
    return json.at("statistics").at(0).at("imported_clauses").get<int>();
  };
  EXPECT_GT(imported(""), 0);
  EXPECT_EQ(imported("--no-sharing"), 0);
  EXPECT_GT(imported("--proof p --verify"), 0);
}

TEST_F(Races, AnswerAndProveOnManyThreads) {
  write("m.cnf", generate::multiplier_miter(5));
  write("r.cnf", generate::uniform(3, 170, 800, 1));
  write("s.cnf", generate::factoring(11, 1'022'117));
  for (const std::string threads : {"2", "5", "16"}) {
    const std::string solver = "satfolio -q --threads " + threads;
    expect_output(solver + " s.cnf", 10, "s SAT");
    expect_output(solver + " m.cnf", 20, "s UNSAT");
    for (const char* file : {" m.cnf", " r.cnf"}) {
      expect_output(solver + file + " p; satfolio check --proof p" + file, 0, "s VERIFIED");
    }
  }
}

// Frequent simplification makes the followers start again on formulas with added variables.
TEST_F(Races, ATeamSplitsTheSearchAndItsAnswersAndProofsHold) {
  write("miter.cnf", generate::multiplier_miter(7));
  write("pigeons.cnf", generate::pigeonhole(9));
  write("colours.cnf", generate::colouring(60, 520, 6, 1));
  write("factors.cnf", generate::factoring(16, 65521ULL * 65519));
  for (const std::string threads : {"2", "5 --deterministic"}) {
    const std::string solver =
        "satfolio --json --engine cdcl --set cdcl.interval-scale=0.2 --threads " + threads;
    expect_output(solver + " factors.cnf", 10, "SATISFIABLE");
    int refuted_cubes = 0;
    for (const char* file : {" miter.cnf", " pigeons.cnf", " colours.cnf"}) {
      const auto json =
          nlohmann::json::parse(expect_output(solver + " --verify" + file, 20, "UNSAT"));
      for (const auto& report : json.at("statistics")) {
        refuted_cubes += report.at("refuted_cubes").get<int>();
      }
      EXPECT_EQ(json.at("statistics").at(1).at("eliminated_variables"), 0);
    }
    EXPECT_GT(refuted_cubes, 0);
  }
}

// Any cubes at any moment, with simplification all the time.
TEST(Cubes, NeverChangeAnAnswerAndAreRefutedOnlyIfTheyHaveNoModel) {
  const StopFlag stop;
  std::size_t refuted = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Formula formula =
        seed % 2 == 0 ? structured_formula(seed) : generate::uniform(3, 60, 250, seed);
    const auto engine = sharing_engine("cdcl", formula, stop, seed);
    Random random(seed);
    std::vector<Lit> cube;
    Status status = Status::unfinished;
    while (status == Status::unfinished) {
      if (engine->cube_report().state == CubeReport::State::refuted) {
        ++refuted;
        std::ranges::transform(cube, cube.begin(), std::bit_not());
        ASSERT_TRUE(implies(formula, cube)) << seed;
      }
      if (!engine->cube_report().is_open()) {
        cube.clear();
        for (Var var = random.below(20); var < formula.variable_count() && cube.size() < 4;
             var += 1 + random.below(20)) {
          cube.emplace_back(var, random.below(2) == 0);
        }
        engine->work_on(cube);
      }
      Budget budget(200, stop);
      status = engine->run(budget).status;
    }
    ASSERT_EQ(status, solve("boehm", formula).status) << seed;
    ASSERT_TRUE(status != Status::satisfiable || !first_falsified_clause(formula, engine->model()))
        << seed;
  }
  EXPECT_GT(refuted, 200U);
}

TEST_F(Races, MethodsRunInCopiesAndShareClausesWithoutChangingTheOptimum) {
  for (int seed = 0; seed < 8; ++seed) {
    run("satfolio gen uniform --vars 40 --clauses 270 --seed " + std::to_string(seed) +
        " | awk '!/^[cp]/ { print (NR % 3 ? NR % 7 + 1 : \"h\"), $0 }' >f.wcnf");
    const auto solved = [&](const std::string& options) {
      return nlohmann::json::parse(
          expect_output("satfolio --json f.wcnf " + options, 30, "OPTIMUM"));
    };
    const auto cost = solved("--engine cutting-planes").at("cost");
    EXPECT_EQ(solved("--engine core-guided,linear-search,fu-malik --threads 1").at("cost"), cost);
    const auto copies = solved("--engine core-guided --threads 4");
    EXPECT_EQ(copies.at("cost"), cost);
    EXPECT_EQ(copies.at("statistics").size(), 4U);
  }
}

TEST_F(Races, DeterministicAutoRepeatsItsModelAndCounters) {
  write("s.cnf", generate::factoring(13, 4093ULL * 4091));
  const auto outcome = [&] {
    auto json = nlohmann::json::parse(
        expect_output("satfolio --json --deterministic --threads 4 s.cnf", 10, "SAT"));
    json.erase("seconds");
    for (auto& report : json.at("statistics")) {
      report.erase("seconds");
    }
    return json;
  };
  const auto first = outcome();
  EXPECT_GE(first.at("statistics").size(), 3U);
  EXPECT_EQ(first, outcome());
}

// The limit is far below what the process holds already, and no watchdog ends the run.
TEST(Shedding, LeavesTheLastEngineToAnswer) {
  const Formula formula = generate::multiplier_miter(5);
  for (const unsigned threads : {1U, 3U}) {
    Request request;
    request.choose_engines("cdcl,probsat,gsat");
    request.threads = threads;
    request.memory_limit = 1;
    StopFlag stop;
    const Answer answer = Portfolio(formula, request, stop).solve();
    EXPECT_EQ(answer.verdict, Verdict::unsatisfiable);
    ASSERT_EQ(answer.reports.size(), 3U);
    EXPECT_PRED2(contains, answer.reports[2].outcome.reason, "shed");
  }
}

}  // namespace
}  // namespace satfolio::test
