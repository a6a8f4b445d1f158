// Plans, races and preprocessing.
#include "driver/portfolio/portfolio.hpp"

#include <gtest/gtest.h>

#include "common/base/error.hpp"
#include "driver/portfolio/proof_job.hpp"
#include "driver/preprocess/preprocess.hpp"
#include "driver/study/generate/generators.hpp"
#include "engines/registry.hpp"
#include "tests/support/files.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

Request request_for(const std::string& engines, unsigned threads) {
  Request request;
  request.choose_engines(engines);
  request.threads = threads;
  return request;
}

Answer race(const Formula& formula, const Request& request, const ProofTarget* proof = nullptr) {
  StopFlag stop;
  return Portfolio(formula, request, stop).solve(proof);
}

TEST(Plan, LeadsWithTheSpecialistAndAlwaysHoldsACompleteEngine) {
  const std::vector<std::pair<Formula, std::string>> cases{
      {generate::factoring(18, 34'359'738'337), "cdcl"},
      {generate::uniform(3, 270, 1200, 1), "dpll"},
      {generate::uniform(5, 66, 1500, 1), "dpll"},
      {generate::uniform(7, 500, 32000, 1), "probsat"},
      {generate::uniform(5, 500, 10000, 1), "probsat"},
      {generate::uniform(3, 30000, 126000, 1), "sp"}};
  for (const auto& [formula, leader] : cases) {
    for (const unsigned threads : {1U, 8U}) {
      const StopFlag stop;
      Planner planner(formula, request_for("auto", threads), stop);
      planner.measure_all();
      std::map<std::string, double> shares;
      for (const PlanEntry& entry : planner.plan().entries) {
        shares[entry.engine] += entry.share;
      }
      EXPECT_GT(shares[leader], 0.4) << leader;
      EXPECT_GE(shares["cdcl"], 0.01) << leader;
    }
  }
}

TEST(Portfolio, AgreesWithBruteForceOnAnyThreads) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Formula formula = random_formula(seed, 13);
    const Answer answer =
        race(formula, request_for(seed % 2 == 0 ? "auto" : "walksat,sp,boehm", 1 + seed % 3));
    EXPECT_EQ(answer.verdict, brute_force(formula) ? Verdict::satisfiable : Verdict::unsatisfiable)
        << seed;
  }
}

TEST(Portfolio, CallsInTheSpecialist) {
  const std::vector<std::pair<Formula, std::string>> cases{
      {generate::tseitin(500, 4, 1), "gauss"}, {generate::chessboard(20), "cutting-planes"}};
  for (const auto& [formula, specialist] : cases) {
    for (const unsigned threads : {1U, 3U}) {
      Request request = request_for("auto", threads);
      request.set("pigeonhole.scout", "false");
      const Answer answer = race(generate::shuffled(formula, true, 1), request);
      EXPECT_EQ(answer.verdict, Verdict::unsatisfiable);
      EXPECT_EQ(answer.engine, specialist);
    }
  }
}

TEST(Portfolio, ARefutationIsProvedByAnEngineThatTheFormatCanFollow) {
  const auto prover = [](const Formula& formula, const char* engines, ProofFormat format) {
    OutputFile file;
    ProofJob job(&file, format, true);
    Request request = request_for(engines, 1);
    request.set("pigeonhole.scout", "false");
    job.restrict(request);
    const ProofTarget target = job.target();
    const Answer answer = race(formula, request, &target);
    job.finish(formula, StopFlag());
    return answer.engine;
  };
  const Formula parity = generate::tseitin(10, 4, 1);
  EXPECT_EQ(prover(parity, "gauss,walksat", ProofFormat::drat), "gauss");
  EXPECT_EQ(prover(parity, "bdd", ProofFormat::lrat), "bdd");
  EXPECT_EQ(prover(parity, "gauss", ProofFormat::rup), "cdcl");
  const Formula pigeons = generate::pigeonhole(12);
  EXPECT_EQ(prover(pigeons, "symmetry", ProofFormat::sr), "symmetry");
  EXPECT_EQ(prover(pigeons, "symmetry", ProofFormat::drat), "cutting-planes");
}

TEST(Portfolio, TheFirstAnswerCancelsTheRest) {
  for (const unsigned threads : {1U, 3U}) {
    const Answer answer =
        race(generate::uniform(3, 3000, 11700, 1), request_for("purdom,chaff,probsat", threads));
    EXPECT_EQ(answer.verdict, Verdict::satisfiable);
    EXPECT_EQ(answer.engine, "probsat");
  }
}

TEST(Portfolio, SaysWhyIncompleteEnginesGaveUp) {
  const Answer answer = race({{1}, {-1}}, request_for("walksat,sp", 2));
  EXPECT_EQ(answer.verdict, Verdict::unknown);
  EXPECT_PRED2(contains, answer.reason, "fewest falsified clauses: 1; sp gave up");
}

TEST(Portfolio, IsReproducibleWhenDeterministic) {
  const Formula formula = generate::uniform(3, 200, 850, 3);
  Request request = request_for("chaff,minisat-style,cdcl", 3);
  request.deterministic = true;
  const Answer first = race(formula, request);
  const Answer second = race(formula, request);
  EXPECT_EQ(first.engine, second.engine);
  EXPECT_EQ(first.model, second.model);
  ASSERT_EQ(first.reports.size(), 3U);
  for (std::size_t index = 0; index < 3; ++index) {
    EXPECT_EQ(first.reports[index].ticks, second.reports.at(index).ticks);
  }
}

TEST(Portfolio, WritesOneValidProofForARaceOnASparseFormula) {
  Formula formula;
  for (const Literals clause : generate::pigeonhole(6)) {
    std::vector<Lit> spread;
    for (const Lit lit : clause) {
      spread.emplace_back(lit.var() * 100, lit.negative());
    }
    formula.add_clause(spread);
  }
  const Scratch scratch;
  OutputFile file(scratch.path("proof"));
  const ProofTarget target{file, ProofFormat::drat_text};
  ASSERT_EQ(race(formula, request_for("cdcl,boehm,walksat", 2), &target).verdict,
            Verdict::unsatisfiable);
  file.commit();
  ProofChecker checker(formula);
  std::istringstream lines(scratch.read("proof"));
  for (std::string line; std::getline(lines, line);) {
    std::istringstream numbers(line.substr(line[0] == 'd' ? 1 : 0));
    std::vector<Lit> clause;
    for (int number = 0; numbers >> number && number != 0;) {
      clause.push_back(Lit::from_dimacs(number));
    }
    (checker.*(line[0] == 'd' ? &Proof::remove : &Proof::add))(clause);
  }
  EXPECT_EQ(checker.fault(), "");
  EXPECT_TRUE(checker.refuted());
}

TEST(Portfolio, RefusesAWrongModel) {
  EXPECT_THROW(verify_model({{1, 2}}, {}, Model(2), "x"), std::logic_error);
  EXPECT_THROW(verify_model({{-1}}, std::array{Lit(1)}, Model(2), "x"), std::logic_error);
}

TEST(Preprocess, KeepsTheModelsOverFrozenVariables) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Formula original = seed % 2 == 0 ? structured_formula(seed) : random_formula(seed, 20);
    const Preprocessed result =
        preprocess(original, original.variable_count(), {1, 2}, {}, StopFlag());
    Formula simplified = result.formula;
    Formula constrained = original;
    for (Formula* formula : {&simplified, &constrained}) {
      formula->add_clause({Lit(1, seed % 3 == 0)});
      formula->add_clause({Lit(2, seed % 4 == 0)});
    }
    const Solved solved = solve("chaff", simplified);
    ASSERT_EQ(solved.status, solve("chaff", constrained).status) << seed;
    if (solved.status == Status::satisfiable) {
      EXPECT_EQ(
          first_falsified_clause(constrained, extend_model(original, result.map, solved.model)),
          std::nullopt);
      EXPECT_THROW(extend_model(constrained, result.map, solved.model), Error);
    }
  }
}

}  // namespace
}  // namespace satfolio::test
