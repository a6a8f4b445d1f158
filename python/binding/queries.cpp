// Methods that ask a query, and those that read its result.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "python/binding/bound_solver.hpp"

namespace satfolio::python {
namespace {

using namespace nb::literals;

std::optional<bool> status_of(Result result) {
  return result == Result::unknown ? std::nullopt : std::optional(result == Result::satisfiable);
}

// A callback that returns nothing goes on.
bool goes_on(const nb::object& answer) {
  return answer.is_none() || is_true(answer);
}

// The library's limits hold for every query, and PySAT's only for the limited ones.
class BudgetsInForce {
 public:
  BudgetsInForce(Solver& solver, Budgets budgets) : solver_(solver) { apply(budgets); }
  BudgetsInForce(const BudgetsInForce&) = delete;
  ~BudgetsInForce() { apply({}); }

 private:
  void apply(Budgets budgets) {
    solver_.set_conflict_limit(budgets.conflicts);
    solver_.set_decision_limit(budgets.decisions);
    solver_.set_propagation_limit(budgets.propagations);
  }

  Solver& solver_;
};

std::optional<bool> decide(const Call& call, const LiteralList& assumptions) {
  call->status = call.query([&] { return call->solver.solve(view(assumptions)); });
  return status_of(call->status);
}

std::optional<bool> solve(BoundSolver& self, nb::handle assumptions) {
  const LiteralList literals = to_literals_or_none(assumptions);
  return decide(Call(self), literals);
}

std::optional<bool> solve_limited(BoundSolver& self, nb::handle assumptions,
                                  nb::handle /*expect_interrupt*/) {
  const LiteralList literals = to_literals_or_none(assumptions);
  const Call call(self);
  const BudgetsInForce budgets(call->solver, call->budgets);
  return decide(call, literals);
}

// As in PySAT, clauses with which unit propagation fails are a refutation of their own. That is
// found out only when somebody asks.
Result current_status(BoundSolver& self) {
  Contents& contents = self.alive();
  if (self.gate.is_free() && std::exchange(contents.has_grown, false) &&
      contents.status != Result::unsatisfiable && !Call(self)->solver.propagate({}).consistent) {
    contents.status = Result::unsatisfiable;
    contents.has_core = false;
  }
  return contents.status;
}

nb::object get_model(BoundSolver& self) {
  current_status(self);
  const Call call(self, may::read_model);
  return call->status == Result::satisfiable ? call->literals.list_of(call->solver.model())
                                             : nb::none();
}

// PySAT gives None for an empty core too.
nb::object get_core(BoundSolver& self) {
  const Call call(self);
  if (call->status != Result::unsatisfiable || !call->has_core) {
    return nb::none();
  }
  const std::vector<int> core = call->solver.failed_assumptions();
  return core.empty() ? nb::none() : call->literals.list_of(core);
}

nb::tuple propagate(BoundSolver& self, nb::handle assumptions, nb::handle /*phase_saving*/) {
  const LiteralList literals = to_literals_or_none(assumptions);
  const Call call(self);
  const Stopwatch::Lap lap(call->stopwatch);
  const Propagation result = call->bridge && call->bridge->active()
                                 ? call->bridge->propagate_under(view(literals))
                                 : call->solver.propagate(view(literals));
  return nb::make_tuple(result.consistent, call->literals.list_of(result.literals));
}

nb::tuple minimize(BoundSolver& self, nb::handle assumptions, nb::handle on_solution,
                   nb::handle on_bound, nb::handle target, double gap) {
  const LiteralList literals = to_literals_or_none(assumptions);
  check_callback(on_solution);
  check_callback(on_bound);
  const std::optional enough =
      target.is_none() ? std::nullopt : std::optional(to_integer(target, "a target"));
  const Call call(self);
  call->solver.set_gap(gap);
  call->solver.set_target(enough);
  // It outlives `on_bound`, but only the next call would use it, and that replaces it.
  call->solver.set_bound_callback([&self, on_bound](std::int64_t bound) {
    if (!on_bound.is_none()) {
      self.gate.in_python(may::nothing, [&] { on_bound(bound); });
    }
  });
  std::function<bool(std::int64_t)> listener;
  if (!on_solution.is_none()) {
    listener = [&](std::int64_t cost) {
      return self.gate.in_python(may::read_model, [&] {
        call->status = Result::satisfiable;
        return goes_on(on_solution(cost));
      });
    };
  }
  Minimum minimum;
  try {
    call.query([&] { return minimum = call->solver.minimize(view(literals), listener); });
  } catch (const std::exception&) {
    call->status = minimum.result;  // After Ctrl-C the best solution is still there.
    throw;
  }
  call->status = minimum.result;
  return nb::make_tuple(status_of(minimum.result), minimum.optimal, minimum.cost,
                        minimum.lower_bound);
}

nb::tuple enumerate(BoundSolver& self, nb::handle variables, nb::handle on_model) {
  const LiteralList projection = to_literals(variables);
  check_callback(on_model);
  const Call call(self);
  const auto listener = [&](std::span<const int> model) {
    return on_model.is_none() || self.gate.in_python(may::nothing, [&] {
      return goes_on(on_model(call->literals.list_of(model)));
    });
  };
  const ModelCount count =
      call.query([&] { return call->solver.enumerate(view(projection), listener); });
  return nb::make_tuple(count.models, count.complete);
}

nb::tuple minimal_core(BoundSolver& self) {
  const Call call(self);
  const UnsatCore core = call.query([&] { return call->solver.minimal_core(); });
  return nb::make_tuple(status_of(core.result), core.clauses, core.minimal,
                        call->solver.core_constraints());
}

nb::tuple backbone(BoundSolver& self, nb::handle assumptions) {
  const LiteralList literals = to_literals_or_none(assumptions);
  const Call call(self);
  const Backbone found = call.query([&] { return call->solver.backbone(view(literals)); });
  return nb::make_tuple(status_of(found.result), call->literals.list_of(found.literals),
                        found.complete);
}

nb::tuple repair(BoundSolver& self, nb::handle assumptions) {
  const LiteralList literals = to_literals_or_none(assumptions);
  const Call call(self);
  const Repair found = call.query([&] { return call->solver.repair(view(literals)); });
  return nb::make_tuple(status_of(found.result), found.assumptions, found.clauses,
                        found.constraints, found.smallest);
}

nb::tuple sample(BoundSolver& self, nb::handle variables, nb::handle count,
                 nb::handle assumptions) {
  const LiteralList projection = to_literals(variables);
  const std::uint64_t most = to_count(count, "the number of samples");
  const LiteralList literals = to_literals_or_none(assumptions);
  const Call call(self);
  const Samples found =
      call.query([&] { return call->solver.sample(view(projection), most, view(literals)); });
  nb::list models;
  for (const std::vector<int>& model : found.models) {
    models.append(call->literals.list_of(model));
  }
  return nb::make_tuple(models, found.complete);
}

// A method that asks one thing about a literal.
template <auto question, Rights need = may::use>
bool ask(BoundSolver& self, nb::handle literal) {
  const int number = to_literal(literal);
  return (Call(self, need)->solver.*question)(number);
}

}  // namespace

void bind_queries(SolverClass& solver) {
  solver
      .def("solve", solve, "assumptions"_a = nb::none(),
           "Whether the formula has a model with the assumptions true; None if it was stopped.")
      .def("solve_limited", solve_limited, "assumptions"_a = nb::none(),
           "expect_interrupt"_a = false, "As solve(), within the budgets.")
      .def("propagate", propagate, "assumptions"_a = nb::none(), "phase_saving"_a = 0,
           "Whether unit propagation ends without a conflict, and the literals that it sets.")
      .def("_minimize", minimize, "assumptions"_a.none(), "on_solution"_a.none(),
           "on_bound"_a.none(), "target"_a.none(), "gap"_a)
      .def(
          "cost",
          [](BoundSolver& self, nb::handle priority) {
            const unsigned rank = to_priority(priority);
            return Call(self, may::read_model)->solver.cost(rank);
          },
          "priority"_a = 0, "What the model costs at that priority.")
      .def("_enumerate", enumerate, "variables"_a, "on_model"_a.none())
      .def("_minimal_core", minimal_core)
      .def("_backbone", backbone, "assumptions"_a.none())
      .def("_repair", repair, "assumptions"_a.none())
      .def("_sample", sample, "variables"_a, "count"_a, "assumptions"_a.none())
      .def(
          "get_status", [](BoundSolver& self) { return status_of(current_status(self)); },
          "What the last query returned; False if unit propagation fails on the clauses since.")
      .def("get_model", get_model,
           "The true literal of each variable, or None unless the last query found a model.")
      .def("get_core", get_core,
           "Assumptions that refute the last query, or None if there are none.")
      .def("value", ask<&Solver::value, may::read_model>, "lit"_a,
           "Whether the literal is true in the last query's model.")
      .def("failed", ask<&Solver::failed>, "lit"_a, "Whether the assumption is in the core.")
      .def("fixed", ask<&Solver::fixed>, "lit"_a,
           "Whether the literal is known to hold in every model.")
      .def(
          "reason", [](BoundSolver& self) { return Call(self)->solver.reason(); },
          "Why the last query returned None.");
}

}  // namespace satfolio::python
