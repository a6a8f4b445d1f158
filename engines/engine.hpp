// The interface of a solving engine, and the description by which the registry knows one.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "common/base/budget.hpp"
#include "common/base/formula.hpp"
#include "common/base/model.hpp"
#include "common/constraints/constraints.hpp"
#include "common/proof/format.hpp"
#include "common/proof/proof.hpp"
#include "engines/cube_report.hpp"
#include "engines/observer.hpp"
#include "engines/parameters.hpp"
#include "engines/progress.hpp"
#include "engines/propagator.hpp"
#include "engines/shared_clauses.hpp"
#include "engines/simplified.hpp"

namespace satfolio {

namespace cdcl {
class Solver;
}

enum class Status { unfinished, satisfiable, unsatisfiable, gave_up };

struct Outcome {
  Status status = Status::unfinished;
  std::string reason{};  // Why it gave up.
};

struct Statistic {
  std::string name;
  std::variant<std::uint64_t, double, std::string> value;
};

using Statistics = std::vector<Statistic>;
using Probe = std::vector<std::pair<std::string, double>>;

// One thread at a time may call an engine; other threads reach it only through the stop flag.
class Engine {
 public:
  virtual ~Engine() = default;

  // Works until it has an outcome or `budget` is exhausted; the next call continues. On one thread,
  // how the work is cut into budgets does not change the search. Do not call it after an outcome.
  virtual Outcome run(Budget& budget) = 0;
  // Precondition: `run` returned satisfiable.
  virtual Model model() const = 0;
  virtual Statistics statistics() const = 0;

  // Null unless it has the capability `incremental`.
  virtual cdcl::Solver* incremental() { return nullptr; }
  // A sentence that the user should see, or nothing.
  virtual std::string remark() const { return {}; }
  virtual Progress progress() const { return {}; }
  // What its first `ticks` say about the formula. Selector models know these numbers by name.
  virtual Probe probe(Ticks /*ticks*/) const { return {}; }
  // Whether a first short try has failed, and costlier work comes next. In a race, `run` returns
  // early at that point, so that others can look at the formula first.
  virtual bool has_had_first_try() const { return false; }
  // The assignment that came closest to a model, for engines that keep one.
  virtual std::optional<Model> best_assignment() const { return std::nullopt; }
  // Values to try first from now on. An engine may ignore them.
  virtual void suggest_phases(const Model& /*phases*/) {}
  // What it has found since the last call, if its context said `sharing`.
  virtual SharedClauses export_clauses() { return {}; }
  // Another engine's clauses, which it may ignore. With a proof, both write to the same log.
  virtual void receive(const SharedClausesPtr& /*clauses*/) {}
  // A copy of its formula as it is now, if it can give one. Its proof implies each clause of the
  // copy by propagation, until it runs again.
  virtual std::optional<Simplified> simplified() const { return std::nullopt; }
  // Grows as variables leave and join that formula.
  virtual std::uint64_t reshaping() const { return 0; }
  // From now on it searches where `cube` holds, until it has refuted that.
  virtual void work_on(Literals /*cube*/) {}
  virtual CubeReport cube_report() const { return {}; }
};

enum class TeamRole { none, leader, follower };

// What an engine is built from. Everything referred to must outlive the engine.
struct EngineContext {
  const Formula& formula;
  const StopFlag& stop;  // Building an engine throws Interrupted when this is raised.
  Settings settings{};
  std::uint64_t seed = 0;
  unsigned threads = 1;
  Proof* proof = nullptr;
  Observer* observer = nullptr;
  // More clauses or queries will follow. A proof then loses only its learned clauses.
  bool incremental = false;
  // Further constraints, for an engine with the capability `incremental`.
  Propagator* propagator = nullptr;
  bool sharing = false;
  double export_budget = 0;  // Literals for each conflict; 0 for only the best clauses.
  // A leader shares clauses with variables that it has added, since its followers work on copies of
  // its formula. A follower ignores clauses with variables that its copy no longer uses.
  TeamRole team_role = TeamRole::none;
  // `cdcl` works on the same formula, so an engine that would only repeat its search gives up.
  bool beside_cdcl = false;
  // A specialist only derives clauses for the other engines, with their proof, and then gives up.
  bool proves_for_sharing = false;
  std::shared_ptr<Constraints> shared_constraints{};  // Of `formula`, if others use them too.

  const SettingsByEngine* all_settings = nullptr;  // The user's, for the engines that it calls on.

  Settings settings_of(const std::string& engine) const {
    return all_settings != nullptr && all_settings->contains(engine) ? all_settings->at(engine)
                                                                     : Settings();
  }
  // For an engine that goes on from this one's work, with the same proof and observer.
  EngineContext for_helper(const std::string& engine, const Formula& rest) const {
    return {.formula = rest,
            .stop = stop,
            .settings = settings_of(engine),
            .seed = seed,
            .proof = proof,
            .observer = observer,
            .all_settings = all_settings};
  }
  std::shared_ptr<Constraints> constraints() const {
    return shared_constraints ? shared_constraints : std::make_shared<Constraints>(formula, stop);
  }
};

// How an engine gets another one, such as a finisher, without depending on it.
using EngineFactory = std::unique_ptr<Engine> (*)(std::string_view name, const EngineContext&);

struct Capabilities {
  bool refutes = false;
  bool complete = false;  // Given time, it answers every formula.
  bool proves = false;
  bool incremental = false;
  bool parallel = false;  // It can use several threads by itself.
  bool shares = false;    // It exchanges clauses.

  bool one_copy = false;                     // Copies with other seeds would do the same work.
  StepKind proof_steps = StepKind::implied;  // The strongest that it cannot do without.

  // Its proof costs far more than its search, so it writes one only for a formula that it has
  // refuted before.
  bool proves_afterwards() const { return proof_steps != StepKind::implied; }
};

enum class Ground { none, random, structured, any };

// What a race needs to know of an engine, so that it knows none by name.
struct RaceTraits {
  Ground opens = Ground::none;   // Small formulas, which it gets before anything is planned.
  Ground probes = Ground::none;  // Where the selector looks at its `probe`.
  Ground suits = Ground::any;
  std::uint64_t most_literals = UINT64_MAX;  // That suit it.
  // Beside `cdcl` it soon finds out whether a formula is of its kind, and gives up if not.
  bool scouts = false;
  bool walks = false;             // It is a local search.
  bool takes_simplified = false;  // It may do better on the formula that `cdcl` has simplified.
  bool gives_lemmas = false;      // It can `prove_for_sharing`.
  std::optional<Declaration::Kind> takes_stated{};  // Constraints that it uses as they are.

  Settings settings{};
  // If its copies work as a team: the settings under which one keeps the variables that it is
  // given.
  std::optional<Settings> as_follower{};
  std::vector<Settings> habits{};  // Its copies take these in turn.
};

struct EngineInfo {
  std::string name;
  std::string summary;
  Capabilities capabilities;
  RaceTraits race;
  std::function<std::vector<Parameter>()> parameters;
  std::function<std::unique_ptr<Engine>(const EngineContext&, EngineFactory)> create;
};

struct NoOptions {
  static void declare(ParameterTable& /*table*/) {}
};

// Describes the engine `Type`, whose constructor takes a context, its options and, if it needs
// other engines, a factory.
template <class Type, class Options>
EngineInfo describe_engine(std::string name, std::string summary, Capabilities capabilities,
                           Options preset, RaceTraits race = {}) {
  const auto create = [preset](const EngineContext& context,
                               EngineFactory factory) -> std::unique_ptr<Engine> {
    const Options options = configured(preset, context.settings);
    if constexpr (std::is_constructible_v<Type, const EngineContext&, Options, EngineFactory>) {
      return std::make_unique<Type>(context, options, factory);
    } else {
      return std::make_unique<Type>(context, options);
    }
  };
  return {std::move(name),
          std::move(summary),
          capabilities,
          std::move(race),
          [preset] { return parameters_of(preset); },
          create};
}

}  // namespace satfolio
