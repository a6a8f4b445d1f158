// Entering the persistent engines in the race, and finding a core where a specialist has won.
#include "driver/incremental/query_race.hpp"

#include <mutex>
#include <numeric>

#include "driver/incremental/persistent_racer.hpp"
#include "engines/registry.hpp"

namespace satfolio::incremental {
namespace {

struct RacingEngine {
  PersistentEngine* persistent;
  std::optional<Status> status{};  // As in PersistentRacer.
};

Batch everything(const GivenClauses& given) {
  Batch batch;
  batch.variables = given.variables().in_use();
  batch.clauses.resize(given.formula().clause_count());
  std::iota(batch.clauses.begin(), batch.clauses.end(), 0);
  return batch;
}

// Lets the winner try again without ever smaller runs of the assumptions. That may take twice as
// long as the race, or a moment if that was short.
std::vector<Lit> shrink_core(const Formula& formula, std::vector<Lit> core, const Answer& answer,
                             const Request& request, const StopFlag& stop) {
  constexpr Ticks moment = 20'000'000;
  Ticks raced = 0;
  Ticks trial = moment / 200;
  for (const EngineReport& report : answer.reports) {
    raced += report.ticks;
    trial += report.outcome.status == Status::unsatisfiable ? 3 * report.ticks : 0;
  }
  Budget budget(std::max(moment, 2 * raced), stop);
  Oracle oracle(
      {answer.engine, request.settings_of(answer.engine), request.seed, stop, create_engine, false},
      formula);
  try {
    for (std::size_t run = core.size(); run != 0; run = run == 1 ? 0 : (run + 1) / 2) {
      for (std::size_t start = 0; start < core.size() && !budget.exhausted();) {
        std::vector<Lit> rest = core;
        rest.erase(rest.begin() + start, rest.begin() + std::min(start + run, core.size()));
        oracle.solve(rest, trial).run(budget);
        if (oracle.is(Status::unsatisfiable)) {
          core = std::move(rest);
        } else {
          start += run;
        }
      }
    }
  } catch (const Interrupted&) {
    // The core so far is one.
  }
  return core;
}

class RacerFactory {
 public:
  RacerFactory(const GivenClauses& given, Literals assumptions,
               std::deque<PersistentEngine>& persistent_engines, std::vector<Var> dense_of_race)
      : given_(given),
        assumptions_(assumptions),
        persistent_engines_(persistent_engines),
        dense_of_race_(std::move(dense_of_race)) {}

  std::unique_ptr<Engine> make_racer(const std::string& engine, const EngineContext& context) {
    std::unique_lock lock(mutex_);
    const auto free =
        std::ranges::find_if(persistent_engines_, [&](const PersistentEngine& persistent) {
          return persistent.is(engine, context.settings) &&
                 std::ranges::count(racing_, &persistent, &RacingEngine::persistent) == 0;
        });
    const bool is_new = free == persistent_engines_.end();
    PersistentEngine& persistent =
        !is_new
            ? *free
            : persistent_engines_.emplace_back(OracleEngine{engine, context.settings, context.seed,
                                                            context.stop, create_engine, true},
                                               given_, nullptr);
    RacingEngine& racing = racing_.emplace_back(RacingEngine{&persistent});
    lock.unlock();
    if (is_new) {
      persistent.load(everything(given_));
    }
    persistent.solver().end_restrictions();
    persistent.ask(assumptions_);
    std::vector<EngineVar> in_engine;
    for (const Var dense : dense_of_race_) {
      in_engine.push_back(persistent.has(dense) ? persistent.in_engine(Lit(dense)).var()
                                                : EngineVar{no_var});
    }
    return std::make_unique<PersistentRacer>(persistent.solver(), std::move(in_engine),
                                             context.sharing, racing.status);
  }

  bool all_intact() const {
    return std::ranges::all_of(
        racing_, [](const RacingEngine& racing) { return racing.status.has_value(); });
  }

  // Absent unless a persistent engine has refuted the query.
  std::optional<std::vector<Lit>> core() const {
    for (const auto& [persistent, status] : racing_) {
      if (status == Status::unsatisfiable) {
        std::vector<Lit> names;
        persistent->failed_assumptions(names);
        std::vector<Lit> failed;
        for (const NamedLit named : NamedLiterals(names)) {
          failed.push_back(given_.find(named));
        }
        return failed;
      }
    }
    return std::nullopt;
  }

 private:
  const GivenClauses& given_;
  Literals assumptions_;
  std::deque<PersistentEngine>& persistent_engines_;
  std::vector<Var> dense_of_race_;
  std::mutex mutex_;
  std::deque<RacingEngine> racing_;
};

}  // namespace

RaceResult race_query(const GivenClauses& given, Literals assumptions,
                      std::deque<PersistentEngine>& persistent_engines, const Request& request,
                      StopFlag& stop, const RaceHooks& hooks) {
  const Formula assumed = with_units(given.formula(), assumptions);
  std::optional<Renumbering> renumbering;
  if (Renumbering::pays_for(assumed)) {
    renumbering.emplace(assumed);
  }
  const Formula& formula = renumbering ? renumbering->formula() : assumed;
  std::vector<Var> dense_of_race(formula.variable_count());
  for (Var var = 0; var < dense_of_race.size(); ++var) {
    dense_of_race[var] = renumbering ? renumbering->original(Lit(var)).var() : var;
  }
  RacerFactory factory(given, assumptions, persistent_engines, std::move(dense_of_race));
  Request with_persistent = request;
  with_persistent.incremental_engines = [&](const std::string& engine,
                                            const EngineContext& context) {
    return factory.make_racer(engine, context);
  };
  RaceResult result{Portfolio(formula, with_persistent, stop).solve(nullptr, hooks), {}};
  result.engines_intact = factory.all_intact();
  Answer& answer = result.answer;
  if (answer.verdict == Verdict::satisfiable && renumbering) {
    answer.model = renumbering->original(answer.model);
  } else if (answer.verdict == Verdict::unsatisfiable) {
    const std::optional<std::vector<Lit>> core = factory.core();
    result.core = core ? *core
                       : shrink_core(given.formula(), {assumptions.begin(), assumptions.end()},
                                     answer, request, stop);
  }
  return result;
}

}  // namespace satfolio::incremental
