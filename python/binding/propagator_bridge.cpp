// PySAT's propagator gives clauses when it is asked, where the library's adds them itself.
#include "python/binding/propagator_bridge.hpp"

#include <stdexcept>
#include <string>

namespace satfolio::python {

PropagatorBridge::Traits::Traits(nb::handle propagator)
    : lazy(is_true(nb::getattr(propagator, "is_lazy", nb::none()))),
      announces_clauses(nb::hasattr(propagator, "has_clause")) {
  for (const char* method : {"on_assignment", "on_new_level", "on_backtrack", "check_model",
                             "decide", "propagate", "provide_reason", "add_clause"}) {
    if (!nb::hasattr(propagator, method)) {
      throw nb::type_error((std::string("a propagator needs the method ") + method).c_str());
    }
  }
}

PropagatorBridge::PropagatorBridge(Gate& gate, Solver& solver, LiteralObjects& literals,
                                   nb::handle propagator, Traits traits)
    : gate_(gate), solver_(solver), literals_(literals), propagator_(propagator), traits_(traits) {}

void PropagatorBridge::on_backtrack(std::size_t level) {
  if (level < trail_.level()) {
    implied_.clear();
  }
  trail_.backtrack(level);
}

int PropagatorBridge::propagate() {
  if (const int literal = next_implied(); literal != 0 || !active()) {
    return literal;
  }
  gate_.in_python(may::extend, [&] {
    catch_up();
    const LiteralList implied = to_literals_or_none(propagator_.attr("propagate")());
    if (std::ranges::count(implied, 0) != 0) {
      throw std::invalid_argument("propagate() returned 0, which is no literal");
    }
    implied_.assign(implied.begin(), implied.end());
    collect_clauses();
  });
  return next_implied();
}

std::vector<int> PropagatorBridge::reason(int literal) {
  return gate_.in_python(may::extend, [&] {
    const LiteralList clause = to_literals(propagator_.attr("provide_reason")(literal));
    return std::vector<int>(clause.begin(), clause.end());
  });
}

int PropagatorBridge::decide() {
  if (!active()) {
    return 0;
  }
  return gate_.in_python(may::extend, [&] {
    catch_up();
    const nb::object choice = propagator_.attr("decide")();
    return choice.is_none() ? 0 : to_literal(choice);
  });
}

void PropagatorBridge::check_model(std::span<const int> literals) {
  std::vector<int> heard;
  std::ranges::copy_if(literals, std::back_inserter(heard),
                       [&](int literal) { return trail_.is_heard(literal); });
  std::ranges::sort(heard, {}, [](int literal) { return std::abs(literal); });
  gate_.in_python(may::extend, [&] {
    if (active()) {
      catch_up();
    }
    const std::uint64_t clauses = solver_.clause_count();
    if (is_true(propagator_.attr("check_model")(literals_.list_of(heard)))) {
      return;
    }
    collect_clauses();
    if (solver_.clause_count() == clauses) {
      throw std::logic_error("check_model() refused a model, but the propagator gave no clause");
    }
  });
}

// The search has its own trail, which the propagator hears again when the search goes on.
Propagation PropagatorBridge::propagate_under(std::span<const int> assumptions) {
  struct Detour {
    PropagatorBridge& bridge;
    TrailCopy::Levels searched = bridge.trail_.lift();
    ~Detour() {
      bridge.implied_.clear();
      bridge.decisions_.reset();
      bridge.trail_.put_back(searched);
    }
  };
  const Detour detour{*this};
  implied_.clear();
  decisions_.emplace();
  std::vector<int> forced;
  Propagation result = solver_.propagate({});
  for (const int variable : result.consistent ? trail_.heard_variables() : std::vector<int>()) {
    for (const int literal : {variable, -variable}) {
      if (solver_.fixed(literal)) {
        trail_.assign(literal);
      }
    }
  }
  for (const int assumption : assumptions) {
    if (!result.consistent) {
      break;
    }
    trail_.open_level();
    if (!trail_.is_true(assumption)) {
      decisions_->push_back(assumption);
    }
    for (int next = assumption; next != 0 && result.consistent;
         next = result.consistent ? propagate() : 0) {
      if (next != assumption && !trail_.is_heard(next)) {
        throw std::logic_error("the propagator's propagate gave " + std::to_string(next) +
                               ", which is no observed literal");
      }
      forced.push_back(next);
      result = solver_.propagate(forced);
      for (const int literal : result.literals) {
        if (trail_.is_heard(literal) && !trail_.is_true(-literal)) {
          trail_.assign(literal);
        }
      }
      if (result.consistent && trail_.is_heard(next)) {
        trail_.assign(next);  // The clauses alone may force it, and then it is not listed.
      }
    }
  }
  // The propagator may have added clauses in its last turn.
  return result.consistent ? solver_.propagate(forced) : result;
}

bool PropagatorBridge::is_decision(int literal) const {
  return decisions_ ? std::ranges::count(*decisions_, literal) != 0 : solver_.is_decision(literal);
}

void PropagatorBridge::catch_up() {
  trail_.tell([&](std::size_t level) { propagator_.attr("on_backtrack")(level); },
              [&] { propagator_.attr("on_new_level")(); },
              [&](int literal, bool fixed) { propagator_.attr("on_assignment")(literal, fixed); });
}

// Without `has_clause`, an empty list means that there is none.
void PropagatorBridge::collect_clauses() {
  while (!traits_.announces_clauses || is_true(propagator_.attr("has_clause")())) {
    const LiteralList clause = to_literals_or_none(propagator_.attr("add_clause")());
    if (clause.empty() && !traits_.announces_clauses) {
      return;
    }
    solver_.add_clause(view(clause));
    if (clause.empty()) {
      return;
    }
  }
}

int PropagatorBridge::next_implied() {
  while (!implied_.empty()) {
    const int literal = implied_.front();
    implied_.pop_front();
    if (!trail_.is_true(literal)) {
      return literal;
    }
  }
  return 0;
}

}  // namespace satfolio::python
