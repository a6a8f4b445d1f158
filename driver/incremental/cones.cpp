// Walking down the definitions.
#include "driver/incremental/cones.hpp"

#include <algorithm>
#include <boost/sort/spreadsort/integer_sort.hpp>
#include <utility>

namespace satfolio::incremental {

std::size_t Cones::new_literals() const {
  const Formula& formula = given_.formula();
  return has_new_clauses() ? formula.literals().end() - formula[seen_].begin() : 0;
}

// An engine may have drawn conclusions about a variable that it has, so its definition is closed.
void Cones::take_new_clauses() {
  const Formula& formula = given_.formula();
  if (states_.size() < formula.variable_count()) {
    states_.resize(formula.variable_count());
    reached_.resize(formula.variable_count());
    cone_.resize_raw(formula.variable_count() + 1);
    assumed_.resize(formula.variable_count());
    definitions_.resize(formula.variable_count());
  }
  for (; seen_ < formula.clause_count(); ++seen_) {
    const Literals clause = formula[seen_];
    const Lit head = clause.size() < 2 ? no_lit : definitions_.head_of(clause);
    binding_.push_back(false);
    if (head == no_lit || states_[head.var()] != State::unloaded ||
        !definitions_.extend(head, seen_)) {
      add_constraint(seen_);
    }
  }
}

void Cones::add_constraint(ClauseId id) {
  const Literals clause = given_.formula()[id];
  batch_.clauses.push_back(id);
  binding_[id] = true;
  unchecked_.push_back(id);
  if (clause.size() == 1 && states_[clause[0].var()] != State::required) {
    definitions_.drop_if_satisfied(clause[0]);
    mark_required(clause[0].var());
    open_required_.pop_back();
    new_units_.push_back(clause[0]);
  }
  for (const Lit lit : clause) {
    mark_required(lit.var());
  }
  require_inputs();
}

void Cones::require(Var var) {
  mark_required(var);
  require_inputs();
}

void Cones::load(Var var) {
  if (states_[var] == State::unloaded) {
    states_[var] = State::loaded;
    batch_.variables.push_back(var);
  }
}

void Cones::mark_required(Var var) {
  if (states_[var] != State::required) {
    load(var);
    states_[var] = State::required;
    reached_[var] = 1;
    batch_.required.push_back(var);
    open_required_.push_back(var);
    pending_.push_back(var);
  }
}

void Cones::require_inputs() {
  while (!pending_.empty()) {
    const Var var = pending_.back();
    pending_.pop_back();
    for (auto [id, end] = definitions_.of(var); id < end; ++id) {
      binding_[id] = true;
      unchecked_.push_back(id);
    }
    for (const Lit lit : definitions_.literals_of(var)) {
      mark_required(lit.var());
    }
  }
}

void Cones::summarise(Var var) {
  gates_.resize(states_.size());
  gates_[var] = definitions_.as_gate(var);
  states_[var] = State::summarised;
}

void Cones::reach(Var var) {
  cone_[cone_size_] = var;
  cone_size_ += 1 - std::exchange(reached_[var], 1);
}

// Whether an input is new is a coin toss for the branch predictor, so `reach` has no branch.
void Cones::close_cone() {
  for (std::size_t next = 0; next < cone_size_; ++next) {
    const Var var = cone_[next];
    if (states_[var] == State::loaded) [[unlikely]] {
      summarise(var);
    }
    load(var);
    if (const TwoInputGate gate = this->gate(var); gate.left != no_var) {
      reach(gate.left);
      reach(gate.right);
    } else {
      for (const Lit lit : definitions_.literals_of(var)) {
        reach(lit.var());
      }
    }
  }
}

void Cones::select(Literals assumptions) {
  assert(!has_new_clauses() && pending_.empty());
  cone_size_ = 0;
  for (const Lit lit : assumptions) {
    if (!definitions_.of(lit.var()).empty() || assumed_[~lit] != 0) {
      reach(lit.var());
    }
    assumed_[lit] = 1;
  }
  close_cone();
  relevant_.clear();
  idle_.clear();
  for (const Lit lit : assumptions) {
    assumed_[lit] = 0;
    (reached_[lit.var()] != 0 ? relevant_ : idle_).push_back(lit);
  }
  for (const Var var : cone()) {
    reached_[var] = 0;
  }
}

// Engines first decide the variable that they got last. The caller's order is usually a good one,
// but in cones that hardly any constraint touches, deciding the inputs first meets the fewest
// conflicts.
const Batch& Cones::batch() {
  keys_.clear();
  for (const Var var : batch_.variables) {
    keys_.push_back(std::uint64_t{untyped(given_.variables().name_of(var))} << 32 | var);
  }
  boost::sort::spreadsort::integer_sort(keys_.begin(), keys_.end());
  std::ranges::transform(keys_, batch_.variables.begin(),
                         [](std::uint64_t key) { return static_cast<Var>(key); });
  if (2 * batch_.required.size() < batch_.variables.size()) {
    std::ranges::reverse(batch_.variables);
  }
  for (const Var var : batch_.variables) {
    for (auto [id, end] = definitions_.of(var); id < end; ++id) {
      batch_.clauses.push_back(id);
    }
  }
  return batch_;
}

void Cones::clear_batch() {
  constexpr std::size_t worth_freeing = 1 << 16;
  if (batch_.clauses.size() > worth_freeing) {
    batch_ = {};
    keys_ = {};
  }
  batch_.variables.clear();
  batch_.clauses.clear();
  batch_.required.clear();
}

void Cones::follow(const Collection& collection) {
  assert(batch_.clauses.empty() && batch_.variables.empty() &&
         seen_ + 1 == collection.kept_before.size());
  definitions_.follow(collection);
  for (const Lit lit : collection.released) {
    states_[lit.var()] = State::unloaded;
    reached_[lit.var()] = 0;
  }
  std::replace(states_.begin(), states_.end(), State::summarised, State::loaded);
  std::erase_if(open_required_, [this](Var var) { return states_[var] != State::required; });
  std::erase_if(new_units_, [this](Lit unit) { return states_[unit.var()] != State::required; });
  const std::vector<ClauseId>& kept_before = collection.kept_before;
  unchecked_.clear();
  for (ClauseId id = 0; id < seen_; ++id) {
    if (kept_before[id] != kept_before[id + 1]) {
      binding_[kept_before[id]] = binding_[id];
      if (binding_[id]) {
        unchecked_.push_back(kept_before[id]);
      }
    }
  }
  seen_ = kept_before.back();
  binding_.resize(seen_);
}

void Cones::clear() {
  definitions_.clear();
  seen_ = 0;
  states_.clear();
  binding_.clear();
  open_required_.clear();
  new_units_.clear();
  unchecked_.clear();
  batch_ = {};
  pending_.clear();
  reached_.clear();
  assumed_ = {};
}

}  // namespace satfolio::incremental
