// An entry of a plan, and its engine as it runs.
#pragma once

#include <memory>

#include "common/proof/proof_log.hpp"
#include "driver/portfolio/plan.hpp"
#include "driver/race/worker.hpp"
#include "engines/query_limits.hpp"
#include "engines/registry.hpp"

namespace satfolio {

class Runner : public Worker {
 public:
  Runner(PlanEntry planned, std::shared_ptr<Constraints> input, std::uint64_t own_seed = 0)
      : entry(std::move(planned)), seed(own_seed), input_(std::move(input)) {}

  bool is_built() const override { return engine != nullptr; }
  void drop() override { engine.reset(); }
  bool can_restart() const override;
  void prepare_restart() override;

  // Its next slice builds the engine anew, on `base`.
  void move_to(std::shared_ptr<const Simplified> base);

  // Of the input. Precondition: the outcome is satisfiable.
  Model model() const;
  // Turns an assignment of the formula that it works on into one of the input.
  Model for_input(Model assignment) const;
  // If it `keeps_learned`, copies the learned clauses of its engine. Only the first call counts.
  void save_learned();
  // With what its engine has found since the last call. Each slice ends with this.
  void fill_outbox();

  PlanEntry entry;
  std::uint64_t seed;
  ProofBuffer* proof = nullptr;
  bool needs_new_proof = false;  // It starts again.
  bool sharing = false;
  double export_budget = 0;
  TeamRole team_role = TeamRole::none;
  bool offers_simplified = false;  // When it is asked.
  EngineSource source;             // If not the registry.
  // What its engine works on, if not the input.
  std::shared_ptr<const Simplified> simplified;
  std::unique_ptr<Proof> checker;  // Stands in for `proof` in a build with assertions.
  std::unique_ptr<Engine> engine;  // Built when its first slice comes.
  std::optional<NamedValues> probe;
  EngineProgress progress;
  std::optional<ProgressTrace> trace;
  const SettingsByEngine* all_settings = nullptr;
  QueryLimits effort;
  bool keeps_learned = false;
  SharedClausesPtr learned;  // Once `save_learned` has been called.

  std::optional<std::vector<Lit>> cube;  // These two are for the engine's next slice.
  std::shared_ptr<const Model> phases;
  std::uint64_t phases_seen = 0;
  // If it is asked, it copies its simplified formula after the slice, outside the race's lock.
  bool is_asked_for_simplified = false;
  std::optional<Simplified> offer;
  std::vector<SharedClauses> outbox;  // None is empty.

 private:
  Ticks next_slice() const override;
  Outcome work(Budget& budget) override;
  void take_stock() override;
  void build(const StopFlag& stop);

  std::shared_ptr<Constraints> input_;
  // The engine that `move_to` has ended, and its formula, until they can go outside the lock.
  std::pair<std::shared_ptr<const Simplified>, std::unique_ptr<Engine>> outdated_;
};

}  // namespace satfolio
