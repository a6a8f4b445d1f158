// Sets up a race and turns its end into an answer.
#include "driver/portfolio/portfolio.hpp"

#include <algorithm>
#include <stdexcept>

#include "driver/portfolio/limits.hpp"
#include "engines/registry.hpp"

namespace satfolio {
namespace {

// One engine's proof. Two engines cannot share a file, since each deletes clauses that the other
// still needs; so when several could refute, each writes to a temporary file and the winner's
// counts.
class EngineProof : public Proof {
 public:
  EngineProof(const ProofTarget& target, bool shared, const std::optional<Renumbering>& renumbering)
      : target_(target.file),
        spool_(shared ? std::make_unique<OutputFile>() : nullptr),
        writer_(shared ? *spool_ : target.file, target.format),
        renumbering_(renumbering) {}

  void add(Literals clause) override { writer_.add(renamed(clause)); }
  void remove(Literals clause) override { writer_.remove(renamed(clause)); }

  void publish() {
    if (spool_) {
      target_.append(*spool_);
    }
  }

 private:
  Literals renamed(Literals clause) {
    if (!renumbering_) {
      return clause;
    }
    renamed_.clear();
    for (const Lit lit : clause) {
      renamed_.push_back(renumbering_->original(lit));
    }
    return renamed_;
  }

  OutputFile& target_;
  std::unique_ptr<OutputFile> spool_;
  DratWriter writer_;
  const std::optional<Renumbering>& renumbering_;
  std::vector<Lit> renamed_;
};

bool proves(const PlanEntry& entry) {
  return find_engine(entry.engine).capabilities.proves;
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
  const bool shared = request_.engines.empty() ||
                      std::count_if(plan().entries.begin(), plan().entries.end(), proves) > 1;
  std::deque<EngineProof> proofs;
  const ProofSource new_proof = [&](const PlanEntry& entry) {
    return proves(entry) ? &proofs.emplace_back(*proof, shared, renumbering_) : nullptr;
  };
  Schedule schedule(working_formula(), request_, proof != nullptr ? new_proof : nullptr);
  const Runner* winner = Race(working_formula(), planner_, schedule, stop_, std::move(hooks))
                             .run(request_.deterministic);
  stop_.clear_if(StopReason::answered);
  const std::deque<Runner>& runners = schedule.runners();
  Answer answer;
  for (const Runner& runner : runners) {
    if (runner.engine || runner.outcome.status == Status::gave_up) {
      answer.reports.push_back({runner.entry.engine, runner.outcome, runner.ticks, runner.seconds,
                                runner.engine ? runner.engine->statistics() : Statistics()});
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
    if (proof != nullptr) {
      static_cast<EngineProof*>(winner->proof)->publish();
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
