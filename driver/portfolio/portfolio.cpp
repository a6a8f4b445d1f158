// Sets up a race and turns its end into an answer.
#include "driver/portfolio/portfolio.hpp"

#include <algorithm>
#include <stdexcept>

#include "driver/limits/limits.hpp"
#include "engines/registry.hpp"

namespace satfolio {
namespace {

bool proves_alone(const Plan& plan, const Request& request) {
  if (request.engines.empty() || plan.entries.size() != 1) {
    return false;
  }
  const Capabilities& can = find_engine(plan.entries[0].engine).capabilities;
  return can.proves && !can.proves_afterwards();
}

std::string why_unknown(const std::deque<Runner>& runners, const StopFlag& stop) {
  if (stop.raised()) {
    return std::string(describe(stop.reason()));
  }
  std::string reason;
  for (const Runner& runner : runners) {
    if (runner.outcome.status == Status::gave_up) {
      reason += reason.empty() ? "" : "; ";
      reason += runner.entry.engine + " gave up: " + runner.outcome.reason;
    }
  }
  return reason;
}

SharedClausesPtr in_original_names(const SharedClauses& clauses, const Renumbering& renumbering) {
  return std::make_shared<const SharedClauses>(
      clauses.renamed([&](Var var) { return renumbering.original(Lit(var)).var(); }));
}

}  // namespace

Portfolio::Portfolio(const Formula& formula, const Request& request, StopFlag& stop)
    : formula_(formula),
      request_(request),
      stop_(stop),
      renumbering_(Renumbering::pays_for(formula) ? std::optional<Renumbering>(formula)
                                                  : std::nullopt),
      planner_(working_formula(), request, stop) {}

const Formula& Portfolio::working_formula() const {
  return renumbering_ ? renumbering_->formula() : formula_;
}

Answer Portfolio::solve(const ProofTarget* proof, RaceHooks hooks) {
  std::optional<RaceProof> race_proof;
  if (proof != nullptr) {
    race_proof.emplace(*proof, working_formula(), renumbering_, proves_alone(plan(), request_));
    planner_.prove_in(proof->adds_variables ? proof->format : ProofFormat::rup);
  }
  Runners all_runners(planner_, request_, race_proof ? &*race_proof : nullptr, std::move(hooks));
  const Runner* winner = all_runners.race(stop_);
  const std::deque<Runner>& runners = all_runners.runners();
  Answer answer;
  for (const Runner& runner : runners) {
    if (runner.engine || runner.outcome.status == Status::gave_up) {
      answer.reports.push_back({runner.entry.engine, runner.outcome, runner.ticks, runner.seconds,
                                runner.engine ? runner.engine->statistics() : Statistics(),
                                runner.entry.on_simplified, runner.entry.proves_for_sharing,
                                runner.trace.value_or(ProgressTrace())});
    }
  }
  const bool ran_long = std::ranges::any_of(runners, [this](const Runner& runner) {
    return runner.ticks > request_.keeps_learned_after;
  });
  if (ran_long && stop_.reason() != StopReason::memory &&
      (winner == nullptr || winner->outcome.status == Status::satisfiable)) {
    answer.learned = all_runners.learned_clauses();
    for (SharedClausesPtr& clauses : answer.learned) {
      clauses = renumbering_ ? in_original_names(*clauses, *renumbering_) : clauses;
    }
  }
  if (winner == nullptr) {
    answer.reason = why_unknown(runners, stop_);
    answer.out_of_memory = std::ranges::any_of(runners, &Runner::out_of_memory);
    return answer;
  }
  answer.engine = winner->entry.engine;
  if (winner->outcome.status == Status::satisfiable) {
    answer.verdict = Verdict::satisfiable;
    answer.model = winner->model();
    answer.model.resize(working_formula().variable_count());
    if (renumbering_) {
      answer.model = renumbering_->original(answer.model);
    }
    verify_model(formula_, {}, answer.model, answer.engine);
  } else {
    answer.verdict = Verdict::unsatisfiable;
    if (race_proof) {
      race_proof->publish(*winner->proof);
    }
  }
  return answer;
}

void verify_model(const Formula& formula, Literals assumptions, const Model& model,
                  const std::string& engine) {
  if (first_falsified_clause(formula, model) ||
      !std::all_of(assumptions.begin(), assumptions.end(),
                   [&](Lit lit) { return model.is_true(lit); })) {
    throw std::logic_error("internal error: the model of " + engine + " fails its check");
  }
}

}  // namespace satfolio
