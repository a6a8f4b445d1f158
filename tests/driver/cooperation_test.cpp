// What specialists hand to the main search, with and without a proof.
#include "driver/portfolio/exchange.hpp"
#include "engines/registry.hpp"
#include "tests/support/cli.hpp"
#include "tests/support/solve.hpp"

namespace satfolio::test {
namespace {

Formula joined(Formula formula, const Formula& more) {
  for (const Literals clause : more) {
    formula.add_clause(clause);
  }
  return formula;
}

// On each, the specialist derives something before it has an answer.
Formula formula_for(const std::string& specialist, std::uint64_t seed) {
  if (specialist == "gauss") {
    return joined(generate::uniform(3, 60, 170, seed), generate::planted_parity(3, 30, 21, seed));
  }
  return generate::colouring(26, 96 + seed % 8, 4, seed);
}

class Cooperation : public Cli {
 protected:
  // The specialist runs until it has clauses, and `cdcl` must finish. Returns how many clauses
  // that took in, or nothing if the specialist answered by itself.
  std::optional<double> hand_over(const std::string& specialist, const Formula& formula,
                                  bool proves) {
    const Status expected = solve("boehm", formula).status;
    const StopFlag stop;
    const auto input = std::make_shared<Constraints>(formula, stop);
    const std::optional<Renumbering> no_renumbering;
    OutputFile file(path("proof"));
    RaceProof proof({file, ProofFormat::sr_text}, formula, no_renumbering, false);
    Exchange exchange(formula.variable_count(), nullptr, false, proves ? &proof : nullptr);
    Runner search({"cdcl", 1, {{"lucky", "false"}}}, input);
    Runner helper({.engine = specialist, .proves_for_sharing = proves}, input);
    search.sharing = helper.sharing = true;
    if (proves) {
      search.proof = &proof.join_main_proof(true);
      helper.proof =
          breaks_symmetry(helper.entry) ? &proof.open_branch() : &proof.join_main_proof(true);
    }
    helper.engine = create_engine(specialist, {.formula = formula,
                                               .stop = stop,
                                               .proof = helper.proof,
                                               .sharing = true,
                                               .proves_for_sharing = proves});
    while (search.inbox.empty() && helper.outcome.status == Status::unfinished) {
      Budget budget(1, stop);
      helper.outcome = helper.engine->run(budget);
      if (proves) {
        helper.proof->flush();
      }
      helper.fill_outbox();
      EXPECT_TRUE(exchange.collect(helper));
      exchange.deliver(search);
    }
    if (helper.answered()) {
      EXPECT_EQ(helper.outcome.status, expected);
      return std::nullopt;
    }
    while (!search.answered()) {
      search.run_slice(stop);
    }
    EXPECT_EQ(search.outcome.status, expected);
    if (expected == Status::satisfiable) {
      EXPECT_FALSE(first_falsified_clause(formula, search.model()));
    } else if (proves) {
      proof.publish(*search.proof);
      file.commit();
      write("f.cnf", formula);
      expect_output("satfolio check --proof proof f.cnf", 0, "s VERIFIED");
      ++checked_proofs;
    }
    return number_in(search.engine->statistics(), "imported_clauses");
  }

  void expect_help_from(const std::string& specialist, std::uint64_t seeds) {
    for (const bool proves : {false, true}) {
      double imported = 0;
      for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        SCOPED_TRACE(seed);
        imported += hand_over(specialist, formula_for(specialist, seed), proves).value_or(0);
      }
      EXPECT_GT(imported, 0) << proves;
    }
    EXPECT_GT(checked_proofs, 0);
  }

  int checked_proofs = 0;
};

TEST_F(Cooperation, EquationsReachTheSearch) {
  expect_help_from("gauss", 60);
}

TEST_F(Cooperation, SymmetryBreakingReachesTheSearch) {
  expect_help_from("symmetry", 60);
}

TEST_F(Cooperation, CardinalitiesReachTheSearch) {
  expect_help_from("cutting-planes", 8);
}

TEST_F(Cooperation, OnlyOneWayOfBreakingSymmetriesCounts) {
  const Formula formula = generate::colouring(400, 1700, 4, 1);
  const StopFlag stop;
  Exchange exchange(formula.variable_count(), nullptr, false, nullptr);
  const auto input = std::make_shared<Constraints>(formula, stop);
  Runner first({"symmetry"}, input);
  Runner second({"symmetry", 1, {{"fix", "false"}}}, input);
  Runner search({"cdcl"}, input);
  first.sharing = second.sharing = search.sharing = true;
  for (Runner* runner : {&first, &second}) {
    while (runner->progress.as<progress::Clauses>() == nullptr) {
      runner->run_slice(stop);
    }
    exchange.collect(*runner);
  }
  exchange.deliver(second);
  exchange.deliver(search);
  EXPECT_TRUE(second.inbox.empty());
  EXPECT_EQ(search.inbox.size(), 1U);
}

TEST_F(Cooperation, AClauseThatComesTwiceIsStoredOnce) {
  const Formula formula = generate::uniform(3, 300, 1300, 1);
  const StopFlag stop;
  Runner search({"cdcl", 1, {{"preprocess", "false"}}},
                std::make_shared<Constraints>(formula, stop));
  search.sharing = true;
  SharedClauses message;
  std::vector<Lit> clause(formula[0].begin(), formula[0].end());
  message.add(clause, 2, nullptr);
  std::ranges::reverse(clause);
  message.add(clause, 2, nullptr);
  search.inbox.push_back(std::make_shared<const SharedClauses>(message));
  search.run_slice(stop);
  EXPECT_EQ(number_in(search.engine->statistics(), "imported_clauses"), 1);
  EXPECT_EQ(number_in(search.engine->statistics(), "duplicate_clauses"), 1);
}

TEST_F(Cooperation, AWalkThatComesCloseGivesTheRunningSearchItsPhases) {
  const Formula formula = generate::multiplier_miter(7);
  const StopFlag stop;
  const auto input = std::make_shared<Constraints>(formula, stop);
  Exchange exchange(formula.variable_count(), nullptr, false, nullptr);
  Runner search({"cdcl"}, input);
  Runner walk({"ddfw"}, input);
  search.run_slice(stop);
  while (!walk.probe || walk.progress.as<progress::Walk>()->left > 1) {
    walk.run_slice(stop);
  }
  exchange.collect(walk);
  exchange.deliver(search);
  ASSERT_TRUE(search.phases);
  EXPECT_EQ(*search.phases, walk.engine->best_assignment());
  search.run_slice(stop);
  exchange.deliver(search);
  EXPECT_FALSE(search.phases);
}

// Each XOR of a Tseitin formula becomes AND gates, whose clauses show no equation.
Formula with_xors_as_gates(const Formula& parities) {
  Formula formula(parities.variable_count());
  const auto both = [&](Lit a, Lit b) {
    const Lit gate(formula.add_variable());
    formula.add_clause({~gate, a});
    formula.add_clause({~gate, b});
    formula.add_clause({gate, ~a, ~b});
    return gate;
  };
  const StopFlag stop;
  const auto found = Constraints(parities, stop).parities(Constraints::Look::thorough);
  for (std::size_t index = 0; index < found->equations.size(); ++index) {
    Lit sum = found->equations[index][0];
    for (const Lit lit : found->equations[index].subspan(1)) {
      const Lit not_both = ~both(sum, lit);
      sum = both(not_both, ~both(~sum, ~lit));
    }
    formula.add_clause({sum});
  }
  return formula;
}

TEST_F(Cooperation, GaussFindsXorsBehindGatesInTheSimplifiedFormula) {
  write("t.cnf", with_xors_as_gates(generate::tseitin(100, 4, 1)));
  expect_output("satfolio --threads 1 t.cnf --verify --set bdd.memory=0", 20, "answered by gauss");
}

TEST_F(Cooperation, AProverStartsOnlyUnderAProofThatCanHoldItsSteps) {
  write("c.cnf", generate::colouring(80, 520, 5, 1));
  const std::string solver = "satfolio -v --threads 1 c.cnf ";
  EXPECT_FALSE(contains(expect_output(solver, 20, "plan"), "proving clauses"));
  EXPECT_FALSE(
      contains(expect_output(solver + "p --verify", 20, "plan"), "symmetry proving clauses"));
  expect_output(solver + "p --proof-format sr --verify", 20, "symmetry proving clauses");
}

}  // namespace
}  // namespace satfolio::test
