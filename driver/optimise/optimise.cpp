// Between the user's problem and the methods, which minimise a linear program or count colours.
#include "driver/optimise/optimise.hpp"

#include "common/encode/checker_view.hpp"
#include "driver/limits/limits.hpp"
#include "driver/optimise/method_race.hpp"

namespace satfolio {
namespace {

class Interpreter {
 public:
  Interpreter(const Input& input, std::optional<Colour> colours, const StopFlag& stop,
              PbProof* proof)
      : problem_(input.problem.get()),
        program_(problem_ != nullptr ? linearise(*problem_, true, stop, nullptr, proof)
                                     : LinearProgram()),
        task_{problem_ != nullptr ? &program_ : nullptr, input.graph.get(), colours, nullptr,
              proof},
        has_costs_(problem_ != nullptr ? problem_->sense != Sense::decide : !colours),
        sign_(problem_ != nullptr && problem_->sense == Sense::maximise ? -1 : 1) {}

  const optimise::Task& task() const { return task_; }
  const Integer& least_cost() const { return program_.offset; }

  Integer checked_cost(const Solution& solution) const {
    std::string fault;
    Integer cost;
    if (problem_ != nullptr) {
      const Model model = original(solution);
      fault = problem_->fault_in(model);
      cost = sign_ * problem_->cost(model);
    } else {
      Colouring colouring = std::get<Colouring>(solution);
      cost = close_gaps(colouring);
      fault = task_.colours && cost > *task_.colours ? "it has too many colours"
                                                     : task_.graph->fault_in(colouring);
    }
    if (!fault.empty()) {
      throw std::logic_error("internal error: a solution fails its check: " + fault);
    }
    return has_costs_ ? cost : Integer();
  }

  Model start_from(Literals values) const {
    Model model = program_.cheapest_assignment();
    for (const Lit lit : values) {
      if (const Lit renamed = program_.renamed(lit); renamed != no_lit) {
        model.make_true(renamed);
      }
    }
    return model;
  }
  bool is_solution(const Model& model) const { return problem_->fault_in(original(model)).empty(); }

  // Why the search may end before the bounds meet, or null.
  const char* why_good_enough(const optimise::BoundsSnapshot& snapshot,
                              const Steering& steering) const {
    if (!snapshot.upper || snapshot.closed) {
      return nullptr;
    }
    const Integer& upper = *snapshot.upper;
    if (steering.target &&
        (sign_ > 0 ? stated(upper) <= steering.target : stated(upper) >= steering.target)) {
      return "the target was reached";
    }
    const std::optional<Decimal>& gap = steering.gap;
    return gap && Decimal{upper - snapshot.lower} <= Decimal{gap->units * abs(upper), gap->places}
               ? "the gap was reached"
               : nullptr;
  }

  const Optimum& interpret(const optimise::BoundsSnapshot& snapshot) {
    if (std::exchange(best_, snapshot.best) != snapshot.best) {
      optimum_.solution =
          problem_ != nullptr ? std::make_shared<const Solution>(original(*best_)) : best_;
    }
    const Verdict without_solution = snapshot.closed ? Verdict::unsatisfiable : Verdict::unknown;
    optimum_.verdict = best_ ? Verdict::satisfiable : without_solution;
    optimum_.optimal = has_costs_ && snapshot.closed && best_;
    optimum_.method = snapshot.method;
    optimum_.as_found = best_;
    if (has_costs_) {
      optimum_.cost = snapshot.upper ? stated(*snapshot.upper) : Cost();
      const Cost proved =
          optimum_.verdict == Verdict::unsatisfiable ? Cost() : stated(snapshot.lower);
      optimum_.lower_bound = sign_ > 0 ? proved : optimum_.cost;
      optimum_.upper_bound = sign_ > 0 ? optimum_.cost : proved;
    }
    return optimum_;
  }

 private:
  Cost stated(const Integer& minimised) const {
    return Decimal{sign_ * minimised, problem_ != nullptr ? problem_->decimal_places : 0};
  }
  Model original(const Solution& solution) const {
    return program_.original(std::get<Model>(solution), problem_->variables);
  }

  const Problem* problem_;
  LinearProgram program_;
  optimise::Task task_;
  bool has_costs_;
  int sign_;
  std::shared_ptr<const Solution> best_;
  Optimum optimum_;
};

std::string why_open(const std::vector<EngineReport>& reports, const StopFlag& stop) {
  if (stop.raised()) {
    return std::string(describe(stop.reason()));
  }
  std::string reason;
  for (const EngineReport& report : reports) {
    reason += (reason.empty() ? "" : "; ") + report.engine + ": " + report.outcome.reason;
  }
  return reason;
}

}  // namespace

Optimum find_optimum(const Input& input, std::optional<Colour> colours, const Request& request,
                     StopFlag& stop, const OptimiseHooks& hooks, const Steering& steering) {
  std::optional<PbProof> written;
  if (steering.proof != nullptr) {
    require_provable(input);
    written.emplace(*steering.proof, checker_inequalities(*input.problem),
                    input.problem->sense != Sense::decide);
  }
  PbProof* const proof = written ? &*written : nullptr;
  Interpreter interpreter(input, colours, stop, proof);
  const std::vector<MethodPlanEntry> method_plan = plan_methods(interpreter.task(), request);

  Plan plan{{},
            std::min(threads_for_methods(request), static_cast<unsigned>(method_plan.size())),
            reason_for_methods(interpreter.task(), request)};
  for (const MethodPlanEntry& entry : method_plan) {
    plan.entries.push_back({entry.name, entry.share});
  }
  hooks.on_plan(plan);
  const char* good_enough = nullptr;
  optimise::Bounds bounds(
      interpreter.least_cost(),
      [&](const Solution& solution) { return interpreter.checked_cost(solution); },
      [&](const optimise::BoundsSnapshot& snapshot) {
        hooks.on_progress(interpreter.interpret(snapshot));
        if (const char* const why = interpreter.why_good_enough(snapshot, steering)) {
          good_enough = why;
          stop.raise(StopReason::answered);
        }
      },
      proof);
  optimise::Task task = interpreter.task();
  if (hooks.observer != nullptr && method_plan.size() == 1) {
    task.observer = hooks.observer;
    task.decimal_places = input.problem ? input.problem->decimal_places : 0;
    task.maximised = input.problem && input.problem->sense == Sense::maximise;
  }
  Model start;
  if (input.problem) {
    task.start = &(start = interpreter.start_from(steering.start));
    if (!steering.start.empty() && interpreter.is_solution(start)) {
      bounds.offer(start, "the start");
    }
  }
  std::vector<EngineReport> reports = race_methods(method_plan, task, bounds, request, stop);
  Optimum optimum = interpreter.interpret(bounds.snapshot());
  optimum.reason = optimum.settled()        ? ""
                   : good_enough != nullptr ? good_enough
                                            : why_open(reports, stop);
  stop.clear_if(StopReason::answered);
  optimum.reports = std::move(reports);
  if (written && optimum.settled()) {
    written->conclude(optimum.solution ? std::optional(checker_solution(
                                             *input.problem, std::get<Model>(*optimum.solution)))
                                       : std::nullopt);
  }
  return optimum;
}

Optimum find_optimum(Problem problem, const Request& request, StopFlag& stop,
                     const OptimiseHooks& hooks, const Steering& steering) {
  Input input;
  input.problem = std::make_shared<const Problem>(std::move(problem));
  return find_optimum(input, std::nullopt, request, stop, hooks, steering);
}

}  // namespace satfolio
