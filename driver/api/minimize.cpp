// The public solver: costs, and the search for the cheapest solution.
#include <deque>

#include "driver/api/state.hpp"
#include "driver/optimise/optimise.hpp"

namespace satfolio {
namespace {

std::int64_t whole_cost(const Cost& cost) {
  return cost.value().floor_at(0).convert_to<std::int64_t>();
}

// Better solutions, on their way from the threads of a race to the caller's.
class Improvements {
 public:
  void put(const Optimum& optimum) {
    const std::lock_guard lock(mutex_);
    if (optimum.solution && std::exchange(last_cost_, optimum.cost) != optimum.cost) {
      waiting_.push_back(optimum);
    }
  }
  std::deque<Optimum> take() {
    const std::lock_guard lock(mutex_);
    return std::exchange(waiting_, {});
  }

 private:
  std::mutex mutex_;
  Cost last_cost_;
  std::deque<Optimum> waiting_;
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

}  // namespace

void Solver::State::add_costs(const Polynomial& costs, std::span<const PbConstraint> penalised) {
  Integer total = total_cost;
  for (const Integer& weight : costs.weights) {
    total += abs(weight);
  }
  for (const PbConstraint& constraint : penalised) {
    total += abs(constraint.penalty.value_or(0));
  }
  if (total > INT64_MAX) {
    throw std::invalid_argument("the costs must add up to less than 2^63");
  }
  total_cost = total;
  for (std::size_t index = 0; index < costs.size(); ++index) {
    objective.add(costs.weights[index], costs.product(index));
    least_cost += std::min<Integer>(costs.weights[index], 0);
  }
  for (const PbConstraint& constraint : penalised) {
    least_cost += std::min<Integer>(constraint.penalty.value_or(0), 0);
  }
  soft_constraints.insert(soft_constraints.end(), penalised.begin(), penalised.end());
}

Problem Solver::State::as_problem(Literals assumptions) {
  incremental::GivenClauses& given = session.given();
  const auto densify = [&](std::vector<Lit>& named) {
    std::ranges::transform(named, named.begin(), [&](Lit lit) { return given.densify(lit); });
  };
  Problem problem;
  problem.sense = Sense::minimise;
  problem.objective = objective;
  problem.top = top;
  problem.constraints.assign(side_constraints.new_sums().begin(),
                             side_constraints.new_sums().end());
  problem.constraints.insert(problem.constraints.end(), soft_constraints.begin(),
                             soft_constraints.end());
  for (PbConstraint& constraint : problem.constraints) {
    densify(constraint.sum.factors);
  }
  densify(problem.objective.factors);
  std::vector<Lit> units(assumptions.begin(), assumptions.end());
  densify(units);
  problem.clauses = with_units(given.formula(), units);
  problem.variables = given.variables().size();
  return problem;
}

void Solver::State::adopt_solution(const Model& model) {
  const incremental::GivenClauses& given = session.given();
  std::vector<Var> true_variables;
  for (Var var = 0; var < given.variables().size(); ++var) {
    if (model.is_true(Lit(var))) {
      true_variables.push_back(given.variables().name_of(var));
    }
  }
  std::ranges::sort(true_variables);
  solution = std::move(true_variables);
  answer.verdict = Verdict::satisfiable;
}

void Solver::add_soft_clause(std::span<const int> literals, std::int64_t weight) {
  std::vector<Lit> falsified;
  std::ranges::transform(state_->idle().checked(literals), std::back_inserter(falsified),
                         std::bit_not());
  Polynomial cost;
  cost.add(weight, falsified);
  state_->add_costs(cost);
}

void Solver::add_objective(std::span<const WeightedLiteral> terms) {
  state_->add_costs(state_->idle().checked_sum(terms));
}

Minimum Solver::minimize(std::span<const int> assumptions,
                         const std::function<bool(std::int64_t cost)>& on_solution) {
  State& state = *state_;
  if (state.has_propagator) {
    throw std::logic_error("minimize cannot go with a propagator");
  }
  const Literals assumed = state.with_query_clauses(assumptions);
  Optimum optimum;
  Minimum minimum;
  state.run_answering_query([&] {
    state.retire_query_clauses();
    state.drop_spent_constraints();
    state.encode_parities();
    state.session.tidy();
    Input input;
    input.problem = std::make_shared<const Problem>(state.as_problem(assumed));
    Improvements improvements;
    bool goes_on = true;
    const auto report = [&] {
      for (const Optimum& better : improvements.take()) {
        if (goes_on) {
          state.adopt_solution(std::get<Model>(*better.solution));
          minimum.cost = whole_cost(better.cost);
          goes_on = !on_solution || on_solution(minimum.cost);
        }
        if (!goes_on) {
          state.supervisor.interrupt();
        }
      }
    };
    const OptimiseHooks hooks{.steering = {state.session.preferred()},
                              .on_progress = [&](const Optimum& now) { improvements.put(now); }};
    state.supervisor.poll();
    state.supervisor.run_aside(
        [&] {
          optimum = find_optimum(input, std::nullopt,
                                 for_optimising(state.session.request(), state.methods),
                                 state.supervisor.stop(), hooks);
        },
        false, report);
    improvements.put(optimum);
    report();
    if (optimum.verdict == Verdict::unsatisfiable) {
      std::vector<Lit>& failed = state.all_failed.emplace(assumed.begin(), assumed.end());
      std::sort(failed.begin(), failed.end());
      failed.erase(std::unique(failed.begin(), failed.end()), failed.end());
    }
    return Answer{optimum.verdict, optimum.reason};
  });
  minimum.result = api::result_of(state.answer.verdict);
  minimum.lower_bound = optimum.lower_bound ? whole_cost(optimum.lower_bound)
                                            : static_cast<std::int64_t>(state.least_cost);
  minimum.optimal = minimum.result == Result::satisfiable && minimum.cost == minimum.lower_bound;
  return minimum;
}

}  // namespace satfolio
