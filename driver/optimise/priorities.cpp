// Each turn starts from the last one's solution, and keeps its optimum as a constraint.
#include "driver/optimise/priorities.hpp"

#include <cassert>

#include "driver/limits/limits.hpp"

namespace satfolio {
namespace {

class Turns {
 public:
  Turns(const Problem& own, const OptimiseHooks& hooks) : own_(own), hooks_(hooks) {}

  // Returns whether it found the optimum. `objective` is null in the last turn.
  bool take(const Polynomial* objective, const Request& request, StopFlag& stop,
            Steering steering) {
    Problem problem = own_;
    if (objective != nullptr) {
      problem.replace_costs(Sense::minimise, *objective, 0);
      steering = {steering.start};
    }
    problem.constraints.insert(problem.constraints.end(), optima_.begin(), optima_.end());
    if (best_.solution) {
      steering.start = std::get<Model>(*best_.solution).literals(own_.variables);
    }

    OptimiseHooks hooks = hooks_;
    hooks.on_progress = [&](const Optimum& now) {
      hooks_.on_progress(adopt(now, objective == nullptr));
    };
    const Optimum found = find_optimum(std::move(problem), request, stop, hooks, steering);
    adopt(found, objective == nullptr);
    reports_.insert(reports_.end(), found.reports.begin(), found.reports.end());
    if (found.optimal && objective != nullptr) {
      optima_.push_back({*objective, Relation::at_most, found.cost.value().units, std::nullopt});
    }
    return found.optimal;
  }

  Optimum best() const {
    Optimum best = best_;
    best.reports = reports_;
    return best;
  }

 private:
  // A turn's start is no new solution.
  const Optimum& adopt(Optimum now, bool is_last) {
    if (std::exchange(heard_, now.solution) == now.solution || !now.solution ||
        (best_.solution && std::get<Model>(*now.solution) == std::get<Model>(*best_.solution))) {
      now.solution = best_.solution;
    }
    if (now.solution) {
      now.verdict = Verdict::satisfiable;
      now.cost = now.solution == best_.solution
                     ? best_.cost
                     : Decimal{own_.cost(std::get<Model>(*now.solution)), own_.decimal_places};
    }
    if (!is_last) {
      now.optimal = false;
      now.lower_bound = now.upper_bound = std::nullopt;
    }

    return best_ = std::move(now);
  }

  const Problem& own_;
  const OptimiseHooks& hooks_;
  std::vector<PbConstraint> optima_;
  std::shared_ptr<const Solution> heard_;
  Optimum best_;
  std::vector<EngineReport> reports_;
};

}  // namespace

Optimum find_optimum_after(std::span<const Polynomial> first, const Input& input,
                           std::optional<Colour> colours, const Request& request, StopFlag& stop,
                           const OptimiseHooks& hooks, const Steering& steering) {
  if (first.empty()) {
    return find_optimum(input, colours, request, stop, hooks, steering);
  }
  assert(!input.problem->top && steering.proof == nullptr);
  Turns turns(*input.problem, hooks);
  try {
    if (std::ranges::all_of(first, [&](const Polynomial& objective) {
          return turns.take(&objective, request, stop, steering);
        })) {
      turns.take(nullptr, request, stop, steering);
    }
    return turns.best();
  } catch (const Interrupted&) {
    Optimum best = turns.best();
    best.reason = describe(stop.reason());
    return best;
  }
}

}  // namespace satfolio
