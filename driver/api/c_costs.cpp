// The C interface: optimisation.
#include "driver/api/c_arguments.hpp"
#include "driver/api/c_handle.hpp"

namespace c = satfolio::c_interface;

int satfolio_add_soft_clause(satfolio_solver* solver, const int32_t* literals, size_t count,
                             int64_t weight) {
  return satfolio_add_soft_clause_at(solver, literals, count, weight, 0);
}

int satfolio_add_objective(satfolio_solver* solver, const int32_t* literals, const int64_t* weights,
                           size_t count) {
  return satfolio_add_objective_at(solver, literals, weights, count, 0);
}

int satfolio_add_soft_clause_at(satfolio_solver* solver, const int32_t* literals, size_t count,
                                int64_t weight, unsigned priority) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    handle.solver.add_soft_clause(c::array_of(literals, count), weight, priority);
  });
}

int satfolio_add_objective_at(satfolio_solver* solver, const int32_t* literals,
                              const int64_t* weights, size_t count, unsigned priority) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    handle.solver.add_objective(c::terms_of(literals, weights, count), priority);
  });
}

int satfolio_clear_costs(satfolio_solver* solver) {
  return c::status_of(solver, [](satfolio_solver& handle) { handle.solver.clear_costs(); });
}

int satfolio_cost(satfolio_solver* solver, unsigned priority, int64_t* cost) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    c::required(cost, "the place for the cost");
    *cost = handle.solver.cost(priority);
  });
}

int satfolio_set_target(satfolio_solver* solver, const int64_t* cost) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    handle.solver.set_target(cost != nullptr ? std::optional(*cost) : std::nullopt);
  });
}

int satfolio_set_gap(satfolio_solver* solver, double gap) {
  return c::status_of(solver, [&](satfolio_solver& handle) { handle.solver.set_gap(gap); });
}

int satfolio_set_bound_callback(satfolio_solver* solver, void* data,
                                void (*on_bound)(void* data, int64_t lower_bound)) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    std::function<void(std::int64_t)> forward;
    if (on_bound != nullptr) {
      forward = [=](std::int64_t lower_bound) { on_bound(data, lower_bound); };
    }
    handle.solver.set_bound_callback(std::move(forward));
  });
}

int satfolio_minimize(satfolio_solver* solver, const int32_t* assumptions, size_t count, void* data,
                      int (*on_solution)(void* data, int64_t cost), satfolio_minimum* minimum) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    c::required(minimum, "the place for the minimum");
    handle.require_whole_formula();
    std::function<bool(std::int64_t)> forward;
    if (on_solution != nullptr) {
      forward = [&](std::int64_t cost) { return on_solution(data, cost) != 0; };
    }
    const satfolio::Minimum found =
        handle.solver.minimize(c::array_of(assumptions, count), forward);
    *minimum = {found.cost, found.lower_bound, found.optimal ? 1 : 0};
    return found.result;
  });
}
