// A persistent engine as a race sees it. Others' clauses may rest on the query's assumptions, so it
// takes only those of other persistent engines.
#pragma once

#include "driver/incremental/persistent_engine.hpp"

namespace satfolio::incremental {

// `Var` and `Lit` are the numbers of the race.
class PersistentRacer : public Engine {
 public:
  // `in_engine` has no_var for what the engine lacks. `status` is absent while the engine runs, and
  // stays so if an exception leaves it half way through an edit.
  PersistentRacer(cdcl::Solver& solver, std::vector<EngineVar> in_engine, bool sharing,
                  std::optional<Status>& status)
      : solver_(solver), in_engine_(std::move(in_engine)), status_(status) {
    for (Var var = 0; var < in_engine_.size(); ++var) {
      if (const Var place = untyped(in_engine_[var]); place != no_var) {
        in_race_.resize(std::max<std::size_t>(in_race_.size(), place + 1), no_var);
        in_race_[place] = var;
      }
    }
    solver_.share(sharing);
    status_ = Status::unfinished;
  }
  PersistentRacer(const PersistentRacer&) = delete;
  PersistentRacer& operator=(const PersistentRacer&) = delete;
  ~PersistentRacer() override { solver_.share(false); }

  Outcome run(Budget& budget) override {
    status_.reset();
    Outcome outcome = solver_.run(budget);
    status_ = outcome.status;
    return outcome;
  }
  Model model() const override { return gathered(solver_.model(), in_engine_); }
  Statistics statistics() const override { return solver_.statistics(); }
  Progress progress() const override { return solver_.progress(); }
  Probe probe(Ticks ticks) const override { return solver_.probe(ticks); }
  bool has_had_first_try() const override { return solver_.has_had_first_try(); }
  void suggest_phases(const Model& phases) override {
    solver_.suggest_phases(gathered(phases, in_race_));
  }
  SharedClauses export_clauses() override { return lasting(solver_.export_clauses(), in_race_); }
  void receive(const SharedClausesPtr& shared_clauses) override {
    if (shared_clauses->outlast_query) {
      solver_.receive(std::make_shared<const SharedClauses>(lasting(*shared_clauses, in_engine_)));
    }
  }

 private:
  template <class Variable>
  static Model gathered(const Model& model, const std::vector<Variable>& sources) {
    Model result(static_cast<Var>(sources.size()));
    for (Var var = 0; var < sources.size(); ++var) {
      const auto source = static_cast<Var>(sources[var]);
      result.make_true(Lit(var, source == no_var || !model.is_true(Lit(source))));
    }
    return result;
  }
  template <class Variable>
  static SharedClauses lasting(const SharedClauses& clauses, const std::vector<Variable>& targets) {
    SharedClauses result = clauses.renamed(
        [&](Var var) { return var < targets.size() ? static_cast<Var>(targets[var]) : no_var; });
    result.outlast_query = true;
    return result;
  }

  cdcl::Solver& solver_;
  std::vector<EngineVar> in_engine_;
  std::vector<Var> in_race_;  // By variable of the engine.
  std::optional<Status>& status_;
};

}  // namespace satfolio::incremental
