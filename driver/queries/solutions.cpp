// Clause learning lists the models of the translation for as long as each comes quickly. After that
// the methods race for each further solution, and a clause excludes it.
#include "driver/queries/solutions.hpp"

#include "driver/limits/limits.hpp"
#include "driver/optimise/optimise.hpp"
#include "driver/queries/decide.hpp"

namespace satfolio {
namespace {

class SolutionLister {
 public:
  SolutionLister(Problem problem, const std::vector<Var>& projection, const ModelListener& listener,
                 const Request& request, StopFlag& stop, const QueryHooks& hooks)
      : problem_(std::move(problem)),
        projection_(projection),
        listener_(listener),
        request_(request),
        stop_(stop),
        hooks_(hooks) {
    problem_.clause_numbers.clear();
  }

  Enumerated run(const Model* optimum) try {
    if (optimum != nullptr) {
      allow_only_cost_of(*optimum);
    }
    if ((optimum == nullptr || list_and_exclude(*optimum)) && list_by_clause_learning()) {
      list_by_races();
    }
    return result_;
  } catch (const Interrupted&) {
    return {result_.count, false, std::string(describe(stop_.reason()))};
  }

 private:
  void allow_only_cost_of(const Model& optimum) {
    if (std::exchange(problem_.sense, Sense::minimise) == Sense::maximise) {
      std::ranges::transform(problem_.objective.weights, problem_.objective.weights.begin(),
                             std::negate());
    }
    problem_.top = problem_.cost(optimum) + 1;
    steering_.target = Decimal{problem_.cost(optimum), problem_.decimal_places};
  }

  // Each of these returns whether to go on.
  bool list(const Model& model, Literals values) {
    if (const std::string fault = problem_.fault_in(model); !fault.empty()) {
      throw std::logic_error("internal error: a solution fails its check: " + fault);
    }
    ++result_.count;
    return listener_(values);
  }

  bool list_and_exclude(const Model& model) {
    std::vector<Lit> values(projection_.size());
    std::ranges::transform(projection_, values.begin(),
                           [&](Var var) { return model.literal(var); });
    const bool goes_on = list(model, values);
    std::ranges::transform(values, values.begin(), std::bit_not());
    problem_.clauses.add_clause(values);
    return goes_on;
  }

  bool list_by_clause_learning() {
    constexpr std::uint64_t conflicts_per_query = 3000;
    Request learner = request_;
    learner.engines.clear();
    learner.prefer_enumeration();
    Session session(stop_);
    session.reconfigure(learner);
    session.limits().conflicts = conflicts_per_query;
    for (const Literals clause : translated(problem_, stop_)) {
      session.add_clause(clause);
    }
    const auto listener = [&](Literals values) {
      return list(whole_model(session, problem_.variables, values), values);
    };
    const Enumerated listed = enumerate(session, projection_, listener, hooks_);
    if (!listed.reason.empty()) {
      stop_.throw_if_raised();
    }
    for (std::size_t index = 0; index < listed.unlisted.size(); ++index) {
      problem_.clauses.add_clause(listed.unlisted[index]);
    }
    result_.complete = listed.complete;
    return !listed.reason.empty();
  }

  void list_by_races() {
    for (bool goes_on = true; goes_on;) {
      if (hooks_.poll) {
        hooks_.poll();
      }
      const Optimum found = find_optimum(problem_, request_, stop_, {}, steering_);
      result_.complete = found.verdict == Verdict::unsatisfiable;
      result_.reason = found.solution ? "" : found.reason;
      goes_on = found.solution && list_and_exclude(std::get<Model>(*found.solution));
    }
  }

  Problem problem_;
  const std::vector<Var>& projection_;
  const ModelListener& listener_;
  const Request& request_;
  StopFlag& stop_;
  const QueryHooks& hooks_;
  Steering steering_;
  Enumerated result_;
};

}  // namespace

Enumerated list_solutions(Problem problem, const Model* optimum, const std::vector<Var>& projection,
                          const ModelListener& listener, const Request& request, StopFlag& stop,
                          const QueryHooks& hooks) {
  assert((optimum == nullptr) == (problem.sense == Sense::decide));
  return SolutionLister(std::move(problem), projection, listener, request, stop, hooks)
      .run(optimum);
}

}  // namespace satfolio
