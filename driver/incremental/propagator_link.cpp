// From the engine's events to the user's, and from the user's answers to clauses.
#include "driver/incremental/propagator_link.hpp"

#include <algorithm>
#include <stdexcept>

namespace satfolio::incremental {

void PropagatorLink::observe(Name name) {
  assert(!observes(name));
  observed_.emplace(name, Observed{names_.size()});
  names_.push_back(name);
}

void PropagatorLink::detach() {
  in_engine_.clear();
  backtrack(0);
}

// What the user heard on level 0 must stay true, though a new engine has not derived it. The user
// may observe more while hearing of a variable; those wait for the next call.
void PropagatorLink::catch_up() {
  while (in_engine_.size() < names_.size()) {
    const Lit dense = given_.find(NamedLit(names_[in_engine_.size()]));
    if (dense == no_lit || !persistent_->has(dense.var())) {
      return;
    }
    in_engine_.push_back(untyped(persistent_->in_engine(dense).var()));
    if (const Value heard = value(NamedLit(names_[in_engine_.size() - 1])); heard != Value::unset) {
      persistent_->solver().add_clause(std::array{Lit(in_engine_.back(), heard == Value::no)});
    }
    persistent_->solver().observe(in_engine_.back());
  }
}

Value PropagatorLink::value(NamedLit named) const {
  const Value of_variable = observed_.at(named.var()).value;
  return of_variable == Value::unset ? of_variable
                                     : value_of((of_variable == Value::yes) != named.negative());
}

// The engine tells level 0 again after each simplification.
void PropagatorLink::assign(Lit lit) {
  const NamedLit named = persistent_->named(EngineLit(lit));
  if (Value& known = observed_.at(named.var()).value; known == Value::unset) {
    known = value_of(!named.negative());
    trail_.push_back(named);
    user_.on_assignment(untyped(named).dimacs());
  }
}

void PropagatorLink::open_level() {
  level_starts_.push_back(trail_.size());
  user_.on_new_level();
}

void PropagatorLink::backtrack(std::uint32_t level) {
  if (level < level_starts_.size()) {
    for (; trail_.size() > level_starts_[level]; trail_.pop_back()) {
      observed_.at(trail_.back().var()).value = Value::unset;
    }
    level_starts_.resize(level);
    user_.on_backtrack(level);
  }
}

NamedLit PropagatorLink::observed_literal(int number, const char* source) const {
  if (number == 0 || number == INT32_MIN ||
      !observed_.contains(static_cast<Name>(std::abs(number) - 1))) {
    throw std::logic_error(std::string("the propagator's ") + source + " gave " +
                           std::to_string(number) + ", which is no observed literal");
  }
  return NamedLit(Lit::from_dimacs(number));
}

Lit PropagatorLink::decide() {
  const int number = user_.decide();
  if (number == 0) {
    return no_lit;
  }
  const NamedLit named = observed_literal(number, "decide");
  return is_in_engine(named) ? in_engine(named) : no_lit;
}

// One consequence at a time, so that the user hears of each before naming the next. A variable
// that was only just observed has to wait until the query is asked again.
Ticks PropagatorLink::propagate(std::vector<Lit>& implied) {
  constexpr Ticks ticks_per_call = 20;
  for (std::size_t calls = 0; calls <= names_.size(); ++calls) {
    const int number = user_.propagate();
    if (number == 0) {
      break;
    }
    const NamedLit forced = observed_literal(number, "propagate");
    if (value(forced) == Value::yes || !is_in_engine(forced)) {
      continue;
    }
    const std::vector<int> reason = user_.reason(number);
    std::vector<Lit> clause{in_engine(forced)};
    bool explains = std::ranges::count(reason, number) != 0;
    for (const int other : reason) {
      if (const NamedLit lit = observed_literal(other, "reason"); lit != forced) {
        explains = explains && value(lit) == Value::no && lit != ~forced;
        clause.push_back(explains ? in_engine(lit) : no_lit);
      }
    }
    if (!explains) {
      throw std::logic_error("the propagator's reason for " + std::to_string(number) +
                             " must hold that literal, and otherwise only false ones");
    }
    std::sort(clause.begin() + 1, clause.end());
    clause.erase(std::unique(clause.begin() + 1, clause.end()), clause.end());
    implied.push_back(clause.front());
    reason_ = std::move(clause);
    break;
  }
  return ticks_per_call;
}

void PropagatorLink::check_model() {
  std::vector<int> literals;
  literals.reserve(names_.size());
  for (const Name name : names_) {
    literals.push_back(Lit(untyped(name), value(NamedLit(name)) == Value::no).dimacs());
  }
  user_.check_model(literals);
}

}  // namespace satfolio::incremental
