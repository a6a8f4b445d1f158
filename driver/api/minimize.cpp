// The public solver: the search for the cheapest solution. It takes one priority after the other,
// and each keeps the optima before it as constraints.
#include <array>
#include <charconv>
#include <deque>

#include "driver/api/state.hpp"

namespace satfolio {
namespace {

std::int64_t whole_cost(const Cost& cost) {
  return cost.value().floor_at(0).convert_to<std::int64_t>();
}

// Better solutions and bounds, on their way from the threads of a race to the caller's.
class Improvements {
 public:
  struct News {
    std::deque<std::shared_ptr<const Solution>> solutions;
    Cost lower_bound;
  };

  // A solution of the cost `known` is no news.
  explicit Improvements(Cost known) : last_cost_(std::move(known)) {}

  void put(const Optimum& optimum) {
    const std::lock_guard lock(mutex_);
    if (optimum.solution && std::exchange(last_cost_, optimum.cost) != optimum.cost) {
      news_.solutions.push_back(optimum.solution);
    }
    if (std::exchange(last_bound_, optimum.lower_bound) != optimum.lower_bound) {
      news_.lower_bound = optimum.lower_bound;
    }
  }
  News take() {
    const std::lock_guard lock(mutex_);
    return std::exchange(news_, {});
  }

 private:
  std::mutex mutex_;
  Cost last_cost_;
  Cost last_bound_;
  News news_;
};

// The default, `cdcl` alone, stands for all methods, since it would only search linearly.
Request for_optimising(Request request, const std::vector<std::string>& methods) {
  if (!methods.empty()) {
    request.engines = methods;
  } else if (request.engines == std::vector<std::string>{"cdcl"}) {
    request.threads = request.thread_count();
    request.engines.clear();
  }
  return request;
}

// A method's queries are those to its oracle.
void add_counts(const Optimum& optimum, std::map<std::string, std::uint64_t>& counts) {
  for (const EngineReport& report : optimum.reports) {
    for (const Statistic& statistic : report.statistics) {
      if (const auto* count = std::get_if<std::uint64_t>(&statistic.value)) {
        counts[statistic.name == "queries" ? "oracle_queries" : statistic.name] += *count;
      }
    }
  }
}

}  // namespace

// One call of `minimize`. Its problems and models are in dense numbers.
class Solver::State::Minimisation {
 public:
  using OnSolution = std::function<bool(std::int64_t)>;

  Minimisation(State& state, Literals assumptions, const OnSolution& on_solution, Minimum& minimum)
      : state_(state), on_solution_(on_solution), minimum_(minimum) {
    incremental::GivenClauses& given = state.session.given();
    for (const auto& [priority, costs] : state.costs) {
      api::Costs& level = levels_.emplace_back(costs);
      densify(level.objective.factors);
      densify(level.soft_constraints);
    }
    levels_.resize(std::max<std::size_t>(levels_.size(), 1));
    hard_.constraints.assign(state.side_constraints.new_sums().begin(),
                             state.side_constraints.new_sums().end());
    densify(hard_.constraints);
    std::vector<Lit> units(assumptions.begin(), assumptions.end());
    densify(units);
    hard_.clauses = with_units(given.formula(), units);
    hard_.variables = given.variables().size();
    hard_.sense = Sense::minimise;
  }

  Answer run() {
    for (const api::Costs* level = &levels_.front();; ++level) {
      const Optimum optimum = search(*level);
      add_counts(optimum, state_.counts_of_minimising);
      if (const bool is_last = level == &levels_.back(); is_last || !optimum.optimal || !goes_on_) {
        minimum_.optimal = is_last && best_ && minimum_.cost == minimum_.lower_bound;
        return {best_ ? Verdict::satisfiable : optimum.verdict, optimum.reason};
      }
      hard_.constraints.push_back(
          {level->objective, Relation::at_most, whole_cost(optimum.cost), std::nullopt});
    }
  }

 private:
  void densify(std::vector<Lit>& named) {
    std::ranges::transform(named, named.begin(),
                           [this](Lit lit) { return state_.session.given().densify(lit); });
  }
  void densify(std::vector<PbConstraint>& constraints) {
    for (PbConstraint& constraint : constraints) {
      densify(constraint.sum.factors);
    }
  }

  Input input_for(const api::Costs& level) {
    Problem problem = &level == &levels_.back() ? std::move(hard_) : hard_;
    problem.objective = level.objective;
    problem.top = level.top;
    problem.constraints.insert(problem.constraints.end(), level.soft_constraints.begin(),
                               level.soft_constraints.end());
    Input input;
    input.problem = std::make_shared<const Problem>(std::move(problem));
    return input;
  }

  Optimum search(const api::Costs& level) {
    const bool is_last = &level == &levels_.back();
    const Input input = input_for(level);
    Steering steering = is_last ? state_.steering : Steering();
    steering.start = best_ ? std::get<Model>(*best_).literals(input.problem->variables)
                           : state_.session.preferred();
    Improvements improvements(best_ ? Cost(Decimal{level.of(std::get<Model>(*best_))}) : Cost());
    const OptimiseHooks hooks{.on_progress = [&](const Optimum& now) { improvements.put(now); }};
    const auto report = [&] { tell(improvements.take(), is_last); };
    Optimum optimum;
    state_.supervisor.poll();
    try {
      state_.supervisor.run_aside(
          [&] {
            optimum = find_optimum(input, std::nullopt,
                                   for_optimising(state_.session.request(), state_.methods),
                                   state_.supervisor.stop(), hooks, steering);
          },
          false, report);
    } catch (const Interrupted&) {
      optimum.reason = state_.supervisor.reason();  // An earlier priority's solution stays.
    }
    improvements.put(optimum);
    report();
    return optimum;
  }

  void tell(const Improvements::News& news, bool is_last) {
    for (const std::shared_ptr<const Solution>& solution : news.solutions) {
      if (goes_on_) {
        adopt(solution);
        goes_on_ = !on_solution_ || on_solution_(minimum_.cost);
      }
      if (!goes_on_) {
        state_.supervisor.interrupt();
      }
    }
    if (is_last && news.lower_bound) {
      minimum_.lower_bound = whole_cost(news.lower_bound);
      if (state_.on_bound) {
        state_.on_bound(minimum_.lower_bound);
      }
    }
  }

  void adopt(const std::shared_ptr<const Solution>& solution) {
    const incremental::GivenClauses& given = state_.session.given();
    const auto& model = std::get<Model>(*solution);
    std::vector<Var> true_variables;
    for (Var var = 0; var < given.variables().size(); ++var) {
      if (model.is_true(Lit(var))) {
        true_variables.push_back(given.variables().name_of(var));
      }
    }
    std::ranges::sort(true_variables);
    state_.solution = std::move(true_variables);
    state_.answer.verdict = Verdict::satisfiable;
    best_ = solution;
    minimum_.cost = levels_.back().of(model);
  }

  State& state_;
  const OnSolution& on_solution_;
  Minimum& minimum_;
  Problem hard_;
  std::vector<api::Costs> levels_;  // By falling priority.
  std::shared_ptr<const Solution> best_;
  bool goes_on_ = true;
};

Minimum Solver::minimize(std::span<const int> assumptions,
                         const std::function<bool(std::int64_t cost)>& on_solution) {
  State& state = *state_;
  if (state.has_propagator) {
    throw std::logic_error("minimize cannot go with a propagator");
  }
  if (state.costs.size() > 1 && state.costs.rbegin()->second.top) {
    throw std::logic_error("priorities cannot go with the top cost of a WBO file");
  }
  const Literals assumed = state.with_query_clauses(assumptions);
  Minimum minimum;
  minimum.lower_bound = state.costs.empty() ? 0 : state.costs.rbegin()->second.least();
  state.run_answering_query([&] {
    ++state.counts_of_minimising["queries"];
    state.retire_query_clauses();
    state.drop_spent_constraints();
    state.encode_parities();
    state.session.tidy();
    Answer answer = State::Minimisation(state, assumed, on_solution, minimum).run();
    if (answer.verdict == Verdict::unsatisfiable) {
      std::vector<Lit>& failed = state.all_failed.emplace(assumed.begin(), assumed.end());
      std::sort(failed.begin(), failed.end());
      failed.erase(std::unique(failed.begin(), failed.end()), failed.end());
    }
    return answer;
  });
  minimum.result = api::result_of(state.answer.verdict);
  return minimum;
}

void Solver::set_target(std::optional<std::int64_t> cost) {
  state_->idle().steering.target = cost ? Cost(Decimal{*cost}) : Cost();
}

void Solver::set_gap(double gap) {
  if (!(gap >= 0 && gap <= std::numeric_limits<double>::max())) {
    throw std::invalid_argument("a gap is a number from 0 up");
  }
  std::array<char, 32> text{};
  state_->idle().steering.gap =
      gap == 0 ? std::nullopt
               : parse_decimal({text.data(), std::to_chars(text.begin(), text.end(), gap).ptr});
}

void Solver::set_bound_callback(std::function<void(std::int64_t lower_bound)> on_bound) {
  state_->idle().on_bound = std::move(on_bound);
}

}  // namespace satfolio
