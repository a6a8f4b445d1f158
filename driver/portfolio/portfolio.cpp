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

std::string why_unknown(const std::vector<Runner>& runners, const StopFlag& stop) {
  if (stop.raised()) {
    return std::string(describe(stop.reason()));
  }
  std::string reason;
  for (const Runner& runner : runners) {
    reason += reason.empty() ? "" : "; ";
    reason += runner.entry.engine + " gave up: " + runner.outcome.reason;
  }
  return reason;
}

}  // namespace

Portfolio::Portfolio(const Formula& formula, const Request& request, StopFlag& stop)
    : formula_(formula), request_(request), stop_(stop) {
  if (Renumbering::pays_for(formula)) {
    renumbering_.emplace(formula);
  }
  if (request.engines.empty()) {
    features_ = measure(working_formula(), stop);
    plan_ = automatic_plan(*features_, request);
  } else {
    plan_ = forced_plan(request);
  }
}

const Formula& Portfolio::working_formula() const {
  return renumbering_ ? renumbering_->formula() : formula_;
}

const Features& Portfolio::features() {
  if (!features_) {
    features_ = measure(working_formula(), StopFlag());
  }
  return *features_;
}

Answer Portfolio::solve(const ProofTarget* proof, SliceHook hook) {
  const bool shared = std::count_if(plan_.entries.begin(), plan_.entries.end(), proves) > 1;
  std::vector<std::unique_ptr<EngineProof>> proofs;
  std::vector<Runner> runners;
  for (const PlanEntry& entry : plan_.entries) {
    proofs.push_back(proof != nullptr && proves(entry)
                         ? std::make_unique<EngineProof>(*proof, shared, renumbering_)
                         : nullptr);
    constexpr std::uint64_t seed_stride = 1'000'003;
    runners.push_back({entry, request_.seed + seed_stride * runners.size(), proofs.back().get()});
  }
  const Runner* winner = Race(working_formula(), runners, stop_, std::move(hook))
                             .run(plan_.workers, request_.deterministic);
  Answer answer;
  for (const Runner& runner : runners) {
    if (runner.engine) {
      answer.reports.push_back({runner.entry.engine, runner.outcome, runner.ticks, runner.seconds,
                                runner.engine->statistics()});
    }
  }
  if (winner == nullptr) {
    answer.reason = why_unknown(runners, stop_);
    return answer;
  }
  answer.engine = winner->entry.engine;
  if (winner->outcome.status == Status::satisfiable) {
    answer.verdict = Verdict::satisfiable;
    answer.model = winner->engine->model();
    answer.model.resize(working_formula().variable_count());
    if (renumbering_) {
      answer.model = renumbering_->original(answer.model);
    }
    verify_model(formula_, {}, answer.model, answer.engine);
  } else if (proof != nullptr && winner->proof == nullptr) {
    answer.reason = answer.engine + " refuted the formula but cannot write a proof";
  } else {
    answer.verdict = Verdict::unsatisfiable;
    if (proof != nullptr) {
      proofs[static_cast<std::size_t>(winner - runners.data())]->publish();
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
