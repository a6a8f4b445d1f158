// The public solver: questions about all models. They see the formula as a problem in dense
// numbers, in which the constraints are numbered after the clauses.
#include "common/base/overloaded.hpp"
#include "common/encode/as_problem.hpp"
#include "driver/api/state.hpp"
#include "driver/queries/backbone.hpp"
#include "driver/queries/conflict.hpp"
#include "driver/queries/repair.hpp"
#include "driver/queries/sample.hpp"

namespace satfolio {
namespace {

std::vector<Var> sorted_variables(Literals literals) {
  std::vector<Var> variables(literals.size());
  std::ranges::transform(literals, variables.begin(), &Lit::var);
  std::sort(variables.begin(), variables.end());
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  return variables;
}

// Gives the number 0 to those that `always_hold`.
template <class Test>
Problem taking_for_granted(Problem problem, Test always_hold) {
  std::ranges::replace_if(problem.clause_numbers, always_hold, 0);
  for (PbConstraint& constraint : problem.constraints) {
    constraint.number = always_hold(constraint.number) ? 0 : constraint.number;
  }
  return problem;
}

// The clauses come first, so that none of them is needed even beside all constraints.
MinimalCore find_core_in_two_steps(const Problem& problem, std::uint64_t clauses,
                                   const Request& request, StopFlag& stop,
                                   std::vector<std::uint64_t>& constraints) {
  const auto is_clause = [&](std::uint64_t number) { return number <= clauses; };
  MinimalCore core =
      find_minimal_core(taking_for_granted(problem, std::not_fn(is_clause)), request, stop);
  if (core.answer.verdict != Verdict::unsatisfiable) {
    return core;
  }
  std::ranges::remove_copy_if(problem.numbers(), std::back_inserter(constraints), is_clause);
  if (core.minimal && !constraints.empty()) {
    std::vector<std::uint64_t> kept = core.groups;
    kept.insert(kept.end(), constraints.begin(), constraints.end());
    const MinimalCore second =
        find_minimal_core(taking_for_granted(problem.with_only(kept), is_clause), request, stop);
    constraints = second.answer.verdict == Verdict::unsatisfiable ? second.groups : constraints;
    core.minimal = second.minimal;
    core.answer.reason = second.answer.reason;
  }
  for (std::uint64_t& number : constraints) {
    number -= clauses;
  }
  return core;
}

}  // namespace

// The session's clauses of the number 0 are encodings and query clauses, and are left out.
Problem Solver::State::as_question(std::vector<Lit>& named) {
  incremental::GivenClauses& given = session.given();
  const auto densified = [&](Literals names) {
    std::vector<Lit> dense;
    given.densify(NamedLiterals(names), dense);
    return dense;
  };
  const auto after_clauses = [this](std::uint64_t number) {
    return number == 0 ? 0 : clauses + number;
  };
  named = densified(named);
  Problem problem;
  for (std::size_t index = 0; index < file_encodings.size(); ++index) {
    problem.add_clause(densified(file_encodings[index]));
  }
  std::vector<api::SideConstraints::Parity> parities;
  side_constraints.for_each(
      Overloaded{[&](const api::SideConstraints::Parity& parity) {
                   parities.push_back({densified(parity.literals), after_clauses(parity.number)});
                 },
                 [&](PbConstraint sum) {
                   sum.sum.factors = densified(sum.sum.factors);
                   sum.number = after_clauses(sum.number);
                   problem.constraints.push_back(std::move(sum));
                 }});
  const std::vector<std::uint64_t> numbers = given.numbers();
  for (ClauseId id = 0; id < numbers.size(); ++id) {
    if (numbers[id] != 0) {
      problem.add_clause(given.formula()[id], numbers[id]);
    }
  }
  problem.variables = given.variables().size();
  for (const auto& [equation, number] : parities) {
    add_parity(problem, equation, number, supervisor.stop());
  }
  return problem;
}

void Solver::State::ask_question(std::vector<Lit> named, const Asking& ask) {
  run_answering_query([&] {
    retire_query_clauses();
    session.tidy();
    Problem problem = as_question(named);
    const Request request = api::for_optimising(session.request(), {});
    std::string reason;
    supervisor.poll();
    supervisor.run_aside([&] { reason = ask(std::move(problem), named, request); }, false);
    return Answer{.reason = reason};
  });
}

std::vector<Lit> Solver::State::checked_for_question(std::span<const int> numbers) {
  refuse_inside_query();
  if (has_propagator) {
    throw std::logic_error("this question cannot go with a propagator");
  }
  const Literals valid = checked(numbers);
  return {valid.begin(), valid.end()};
}

UnsatCore Solver::minimal_core() {
  State& state = *state_;
  state.refuse_inside_query();
  state.core_constraints.clear();
  MinimalCore core;
  state.ask_question({}, [&](const Problem& problem, Literals /*none*/, const Request& request) {
    core = find_core_in_two_steps(problem, state.clauses, request, state.supervisor.stop(),
                                  state.core_constraints);
    return core.answer.reason;
  });
  return {api::result_of(core.answer.verdict), std::move(core.groups), core.minimal};
}

std::vector<std::uint64_t> Solver::core_constraints() const {
  state_->refuse_inside_query();
  return state_->core_constraints;
}

std::string Solver::label(std::uint64_t constraint) const {
  if (constraint == 0 || constraint > state_->constraints) {
    throw std::invalid_argument("there is no constraint " + std::to_string(constraint));
  }
  const auto found = state_->labels.find(constraint);
  return found != state_->labels.end() ? found->second : "";
}

Backbone Solver::backbone(std::span<const int> assumptions) {
  State& state = *state_;
  Backbone backbone;
  state.ask_question(state.checked_for_question(assumptions), [&](Problem problem, Literals assumed,
                                                                  const Request& request) {
    const incremental::GivenClauses& given = state.session.given();
    const auto is_callers = [&](Var var) {
      return var < given.variables().size() &&
             !incremental::is_auxiliary(untyped(given.named(Lit(var))));
    };
    FoundBackbone found = find_backbone(assuming(std::move(problem), assumed), is_callers, request,
                                        state.supervisor.stop());
    std::vector<Lit>& literals = found.literals;
    std::ranges::transform(literals, literals.begin(),
                           [&](Lit lit) { return untyped(given.named(lit)); });
    if (found.verdict == Verdict::satisfiable) {
      given.retired().for_each(
          [&](Lit unit, std::uint64_t /*number*/) { literals.push_back(unit); });
    }
    std::sort(literals.begin(), literals.end());
    literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
    backbone = {api::result_of(found.verdict), api::to_numbers(literals), found.reason.empty()};
    return found.reason;
  });
  return backbone;
}

// The session drops the clauses that a unit clause satisfies, so that cannot be given up.
Repair Solver::repair(std::span<const int> assumptions) {
  State& state = *state_;
  Repair repair;
  state.ask_question(state.checked_for_question(assumptions), [&](Problem problem, Literals assumed,
                                                                  const Request& request) {
    for (ClauseId id = 0; id < problem.clauses.clause_count(); ++id) {
      if (problem.clauses[id].size() == 1 && problem.clause_numbers[id] <= state.clauses) {
        problem.clause_numbers[id] = 0;
      }
    }
    const FoundRepair found =
        find_repair(assumed.empty() ? std::move(problem) : questioning(std::move(problem), assumed),
                    request, state.supervisor.stop());
    repair.result = api::result_of(found.answer.verdict);
    repair.smallest = found.is_smallest;
    for (const std::uint64_t number : found.numbers) {
      if (!assumed.empty()) {
        repair.assumptions.push_back(assumptions[number - 1]);
      } else if (number <= state.clauses) {
        repair.clauses.push_back(number);
      } else {
        repair.constraints.push_back(number - state.clauses);
      }
    }
    return found.answer.reason;
  });
  return repair;
}

Samples Solver::sample(std::span<const int> variables, std::uint64_t count,
                       std::span<const int> assumptions) {
  State& state = *state_;
  std::ranges::for_each(assumptions, api::checked_literal);
  const std::vector<Var> shown = sorted_variables(state.checked_for_question(variables));
  std::vector<Lit> named = state.checked_for_question(assumptions);
  std::ranges::transform(shown, std::back_inserter(named), [](Var var) { return Lit(var); });
  Samples samples;
  state.ask_question(std::move(named), [&](Problem problem, Literals dense,
                                           const Request& request) {
    std::vector<Var> projection(shown.size());
    std::ranges::transform(dense.last(shown.size()), projection.begin(), &Lit::var);
    const auto keep = [&](Literals values) {
      std::vector<int>& model = samples.models.emplace_back(shown.size());
      std::ranges::transform(shown, values, model.begin(), [](Var var, Lit value) {
        return Lit(var, value.negative()).dimacs();
      });
      return samples.models.size() < count;
    };
    const Enumerated result =
        count == 0 ? Enumerated()
                   : satfolio::sample(assuming(std::move(problem), dense.first(assumptions.size())),
                                      projection, keep, request, state.supervisor.stop());
    samples.complete = result.complete;
    return result.reason;
  });
  return samples;
}

ModelCount Solver::enumerate(std::span<const int> variables,
                             const std::function<bool(std::span<const int>)>& on_model) {
  State& state = *state_;
  state.refuse_inside_query();
  const std::vector<Var> projection = sorted_variables(state.checked(variables));
  const auto listener = [&](Literals model) {
    return !on_model || on_model(api::to_numbers(model));
  };
  Enumerated result;
  state.run_answering_query([&] {
    state.catch_up();
    result = satfolio::enumerate(state.session, projection, listener, state.hooks());
    return Answer{.reason = result.reason};
  });
  return {result.count, result.complete};
}

}  // namespace satfolio
