// An engine that proves afterwards runs twice, as it does in a race.
#include "tests/support/solve.hpp"

#include <gtest/gtest.h>

#include <stdexcept>

#include "common/proof/check/online.hpp"
#include "engines/registry.hpp"
#include "tests/support/proof_checker.hpp"

namespace satfolio::test {
namespace {

Solved run_to_outcome(const EngineInfo& info, const Formula& formula, const SolveOptions& options,
                      Proof* proof) {
  const StopFlag stop;
  const auto engine = info.create(
      {formula, stop, options.settings, options.seed, options.threads, proof, options.observer},
      create_engine);
  Outcome outcome;
  while (outcome.status == Status::unfinished) {
    Budget budget(options.slice, stop);
    outcome = engine->run(budget);
  }
  Solved solved{outcome.status, {}, engine->statistics(), outcome.reason};
  if (solved.status == Status::satisfiable) {
    solved.model = engine->model();
    EXPECT_FALSE(first_falsified_clause(formula, solved.model))
        << "the model of " << info.name << " is wrong";
  }
  return solved;
}

Solved run_with_proof(const EngineInfo& info, const Formula& formula, const SolveOptions& options) {
  if (options.is_large) {
    check::OnlineChecker checker(formula);  // It throws at a bad step.
    return run_to_outcome(info, formula, options, &checker);
  }
  ProofChecker checker(formula);
  Solved solved = run_to_outcome(info, formula, options, &checker);
  EXPECT_EQ(checker.fault(), "") << "in the proof of " << info.name;
  EXPECT_TRUE(solved.status != Status::unsatisfiable || checker.refuted())
      << "the proof of " << info.name << " lacks the empty clause";
  return solved;
}

}  // namespace

std::uint64_t Solved::count(const std::string& statistic) const {
  for (const Statistic& entry : statistics) {
    if (entry.name == statistic) {
      return std::get<std::uint64_t>(entry.value);
    }
  }
  throw std::out_of_range("no statistic " + statistic);
}

Solved solve(const EngineInfo& engine, const Formula& formula, const SolveOptions& options) {
  for (const auto& [key, value] : options.settings) {
    check_setting(engine, key, value);
  }
  const Capabilities& can = engine.capabilities;
  if (can.proves && !can.proves_afterwards()) {
    return run_with_proof(engine, formula, options);
  }
  Solved solved = run_to_outcome(engine, formula, options, nullptr);
  if (solved.status == Status::unsatisfiable) {
    SolveOptions again = can.proves ? options : SolveOptions{.is_large = options.is_large};
    again.observer = nullptr;
    EXPECT_EQ(run_with_proof(can.proves ? engine : find_engine("cdcl"), formula, again).status,
              Status::unsatisfiable)
        << "no proof confirms the refutation by " << engine.name;
  }
  return solved;
}

Solved solve(const std::string& engine, const Formula& formula, const SolveOptions& options) {
  return solve(find_engine(engine), formula, options);
}

}  // namespace satfolio::test
