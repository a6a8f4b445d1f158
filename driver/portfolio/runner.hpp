// An entry of a plan, and its engine as it runs.
#pragma once

#include <memory>

#include "common/proof/proof_log.hpp"
#include "driver/portfolio/engine_progress.hpp"
#include "driver/portfolio/plan.hpp"
#include "engines/incremental_engine.hpp"
#include "engines/registry.hpp"

namespace satfolio {

struct Runner {
  PlanEntry entry;
  std::uint64_t seed = 0;
  ProofBuffer* proof = nullptr;
  bool sharing = false;
  EngineSource source = create_engine;
  // What its engine works on, if not the input.
  std::shared_ptr<const Simplified> simplified{};
  std::unique_ptr<Proof> checker{};  // Stands in for `proof` in a build with assertions.
  std::unique_ptr<Engine> engine{};  // Built when its first slice comes.
  Outcome outcome{};
  bool out_of_memory = false;
  Ticks ticks = 0;
  double seconds = 0;
  std::optional<NamedValues> probe{};
  EngineProgress progress{};
  std::optional<Trace> trace{};
  const SettingsByEngine* all_settings = nullptr;
  QueryLimits effort{};
  bool keeps_learned = false;
  SharedClausesPtr learned{};  // Once `save_learned` has been called.

  // For the engine's next slice.
  std::vector<SharedClausesPtr> inbox{};
  std::shared_ptr<const Model> phases{};
  std::uint64_t messages_seen = 0;
  std::uint64_t phases_seen = 0;

  bool answered() const {
    return outcome.status == Status::satisfiable || outcome.status == Status::unsatisfiable;
  }
  // Of the input. Precondition: the outcome is satisfiable.
  Model model() const;
  // Turns an assignment of the formula that it works on into one of the input.
  Model for_input(Model assignment) const;
  // If it `keeps_learned`, copies the learned clauses of its engine. Only the first call counts.
  void save_learned();
  // Slices start short, so that each engine soon gets a look, and grow until switching costs
  // nothing.
  Ticks next_slice() const;
  // Returns the ticks that it took.
  Ticks run_slice(const std::shared_ptr<Constraints>& input, const StopFlag& stop);
};

}  // namespace satfolio
