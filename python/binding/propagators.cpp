// Methods that connect and steer a propagator.
#include "python/binding/bound_solver.hpp"

namespace satfolio::python {
namespace {

using namespace nb::literals;

PropagatorBridge& connected(const Call& call) {
  if (!call->bridge) {
    throw std::logic_error("no propagator is connected");
  }
  return *call->bridge;
}

void connect_propagator(BoundSolver& self, nb::handle propagator) {
  const PropagatorBridge::Traits traits(propagator);
  const Call call(self);
  auto bridge = std::make_unique<PropagatorBridge>(self.gate, call->solver, call->literals,
                                                   propagator, traits);
  call->solver.set_propagator(bridge.get());
  call->bridge = std::move(bridge);
  call->callbacks.propagator = nb::borrow(propagator);
}

void disconnect_propagator(BoundSolver& self) {
  const Call call(self);
  if (call->bridge) {
    call->solver.set_propagator(nullptr);
    call->bridge = nullptr;
    call->callbacks.propagator = nb::none();
  }
}

void observe(BoundSolver& self, nb::handle variable) {
  const int number = to_literal(variable);
  const Call call(self, may::extend);
  TrailCopy& trail = connected(call).trail();
  call->solver.observe(number);
  trail.hear(number);
}

void ignore(BoundSolver& self, nb::handle variable) {
  const int number = to_literal(variable);
  connected(Call(self, may::extend)).trail().ignore(number);
}

bool is_decision(BoundSolver& self, nb::handle literal) {
  const int number = to_literal(literal);
  const Call call(self, may::extend);
  const auto is_decided = [&](int signed_number) {
    return call->bridge ? call->bridge->is_decision(signed_number)
                        : call->solver.is_decision(signed_number);
  };
  return is_decided(number) || is_decided(-number);
}

template <bool enabled>
void set_enabled(BoundSolver& self) {
  connected(Call(self, may::extend)).set_enabled(enabled);
}

bool propagator_active(BoundSolver& self) {
  const Call call(self, may::extend);
  return call->bridge && call->bridge->active();
}

}  // namespace

void bind_propagators(SolverClass& solver) {
  solver
      .def("connect_propagator", connect_propagator, "propagator"_a,
           "Joins a Propagator to the search, in place of any other. It observes nothing yet.")
      .def("disconnect_propagator", disconnect_propagator,
           "Removes the propagator. The clauses that it added stay.")
      .def("observe", observe, "var"_a, "From now on the propagator hears of the variable.")
      .def("ignore", ignore, "var"_a, "The propagator no longer hears of the variable.")
      .def(
          "reset_observed", [](BoundSolver& self) { connected(Call(self)).trail().ignore_all(); },
          "The propagator no longer hears of any variable.")
      .def("is_decision", is_decision, "lit"_a,
           "For a propagator: whether the literal's variable has its value from a decision or an "
           "assumption.")
      .def("enable_propagator", set_enabled<true>, "Undoes disable_propagator().")
      .def("disable_propagator", set_enabled<false>,
           "From now on the propagator only checks models.")
      .def("propagator_active", propagator_active,
           "Whether there is a propagator that does more than check models.");
}

}  // namespace satfolio::python
