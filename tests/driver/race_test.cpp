// Races that cooperate: exchange, many threads, and memory limits.
#include <nlohmann/json.hpp>

#include "driver/portfolio/portfolio.hpp"

#include "engines/registry.hpp"
#include "tests/support/cli.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

using Races = Cli;

std::unique_ptr<Engine> sharing_engine(const std::string& name, const Formula& formula,
                                       const StopFlag& stop, std::uint64_t seed) {
  const Settings eager{{"interval-scale", "0.002"}, {"simulate", "false"}};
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
      if (std::optional<Simplified> copy = lender->simplified()) {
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
  write("m.cnf", generate::multiplier_miter(6));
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
