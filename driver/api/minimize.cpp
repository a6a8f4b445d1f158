// The public solver: the search for the cheapest solution.
#include <array>
#include <charconv>
#include <deque>

#include "driver/api/state.hpp"
#include "driver/optimise/priorities.hpp"

namespace satfolio {
namespace {

std::int64_t whole_cost(const Cost& cost) {
  return cost.value().floor_at(0).convert_to<std::int64_t>();
}

// Better solutions and bounds, on their way from the threads of a race to the caller's.
class Improvements {
 public:
  struct News {
    std::deque<Optimum> solutions;
    Cost lower_bound;
  };

  void put(const Optimum& optimum) {
    const std::lock_guard lock(mutex_);
    if (std::exchange(last_solution_, optimum.solution) != optimum.solution) {
      news_.solutions.push_back(optimum);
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
  std::shared_ptr<const Solution> last_solution_;
  Cost last_bound_;
  News news_;
};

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

Problem Solver::State::as_problem(Literals assumptions, std::vector<Polynomial>& first) {
  incremental::GivenClauses& given = session.given();
  const auto densify = [&](std::vector<Lit>& named) { given.densify(NamedLiterals(named), named); };
  Problem problem;
  problem.sense = Sense::minimise;
  problem.constraints.assign(side_constraints.new_sums().begin(),
                             side_constraints.new_sums().end());
  for (const auto& [priority, level] : costs) {
    densify(first.emplace_back(level.objective).factors);
    problem.top = level.top;
    problem.constraints.insert(problem.constraints.end(), level.soft_constraints.begin(),
                               level.soft_constraints.end());
  }
  if (!first.empty()) {
    problem.objective = std::move(first.back());
    first.pop_back();
  }
  for (PbConstraint& constraint : problem.constraints) {
    densify(constraint.sum.factors);
  }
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
      true_variables.push_back(untyped(given.variables().name_of(var)));
    }
  }
  std::ranges::sort(true_variables);
  solution = std::move(true_variables);
  answer.verdict = Verdict::satisfiable;
}

Answer Solver::State::find_minimum(Literals assumptions,
                                   const std::function<bool(std::int64_t)>& on_solution,
                                   Minimum& minimum) {
  std::vector<Polynomial> first;
  Input input;
  input.problem = std::make_shared<const Problem>(as_problem(assumptions, first));
  Improvements improvements;
  bool goes_on = true;
  const auto report = [&] {
    const Improvements::News news = improvements.take();
    for (const Optimum& better : news.solutions) {
      if (goes_on) {
        adopt_solution(std::get<Model>(*better.solution));
        minimum.cost = whole_cost(better.cost);
        goes_on = !on_solution || on_solution(minimum.cost);
      }
      if (!goes_on) {
        supervisor.interrupt();
      }
    }
    minimum.lower_bound = news.lower_bound ? whole_cost(news.lower_bound) : minimum.lower_bound;
    if (news.lower_bound && on_bound) {
      on_bound(minimum.lower_bound);
    }
  };
  const OptimiseHooks hooks{.on_progress = [&](const Optimum& now) { improvements.put(now); }};
  steering.start = session.preferences().phases();
  Optimum optimum;
  supervisor.poll();
  supervisor.run_aside(
      [&] {
        optimum = find_optimum_after(first, input, std::nullopt,
                                     api::for_optimising(session.request(), methods),
                                     supervisor.stop(), hooks, steering);
      },
      false, report);
  improvements.put(optimum);
  report();
  add_counts(optimum, counts_of_minimising);
  // A callback may have stopped it at an earlier solution than the race's last.
  minimum.optimal = optimum.solution && optimum.lower_bound &&
                    minimum.cost == minimum.lower_bound && (goes_on || first.empty());
  return {optimum.verdict, optimum.reason};
}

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
    Answer answer = state.find_minimum(assumed, on_solution, minimum);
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
               : parse_decimal(
                     {text.data(), std::to_chars(text.data(), text.data() + text.size(), gap).ptr});
}

void Solver::set_bound_callback(std::function<void(std::int64_t lower_bound)> on_bound) {
  state_->idle().on_bound = std::move(on_bound);
}

}  // namespace satfolio
