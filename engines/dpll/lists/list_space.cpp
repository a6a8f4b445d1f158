// One node of list-based DPLL.
#include "engines/dpll/lists/list_space.hpp"

#include <algorithm>
#include <numeric>
#include "common/base/tie_order.hpp"

namespace satfolio::dpll {

ListSpace::ListSpace(const Formula& formula, std::unique_ptr<Rule> rule, std::uint64_t seed,
                     const StopFlag& stop)
    : formula_(formula),
      rule_(std::move(rule)),
      variables_(tie_order(0, formula.variable_count(), seed)),
      values_(formula.variable_count(), Value::unset),
      watches_(formula.variable_count()),
      watched_(formula.clause_count()),
      order_(tie_order(0, formula.clause_count(), seed)),
      closed_(formula.clause_count()),
      open_count_(formula.clause_count()),
      residual_(formula.variable_count(), formula.clause_count(), formula.literal_count()) {
  for (const ClauseId id : order_) {
    stop.throw_if_raised();
    if (const Literals clause = formula[id]; clause.size() >= 2) {
      watched_[id] = {clause[0], clause[1]};
      watches_[clause[0]].push_back({clause[1], id});
      watches_[clause[1]].push_back({clause[0], id});
    }
  }
}

Node ListSpace::descend(Lit decision) {
  const Place place{levels_.size(), decision, variables_};
  levels_.push_back({trail_.size(), open_count_});
  bool consistent = decision == no_lit ? assign_units() : assign(decision);
  while (consistent && propagate()) {
    gather_open_clauses();
    if (residual_.empty()) {
      guessed = 0;
      return Node::satisfied();
    }
    if (const std::vector<Lit> implied = rule_->deduce(residual_, place); !implied.empty()) {
      consistent = assign_implied(implied);
      continue;
    }
    residual_.count_literals();
    if (rule_->uses_pure_literals() && assign_pure_literals()) {
      continue;
    }
    const Choice choice = rule_->choose(residual_, place);
    reason = choice.reason;
    guessed = choice.model.size();
    if (choice.first != no_lit) {
      return Node::branch(choice.first);
    }
    for (const Lit lit : choice.model) {
      assign(lit);
    }
    return Node::satisfied();
  }
  return Node::conflict();
}

void ListSpace::ascend() {
  const Level level = levels_.back();
  levels_.pop_back();
  for (const Lit lit : Literals(trail_).subspan(level.trail_size)) {
    values_[lit] = Value::unset;
    values_[~lit] = Value::unset;
  }
  trail_.resize(level.trail_size);
  propagated_ = level.trail_size;
  open_count_ = level.open_count;
}

// Returns false if `lit` is false.
bool ListSpace::assign(Lit lit) {
  if (values_[lit] == Value::unset) {
    values_[lit] = Value::yes;
    values_[~lit] = Value::no;
    trail_.push_back(lit);
  }
  return values_[lit] == Value::yes;
}

bool ListSpace::assign_units() {
  for (const Literals clause : formula_) {
    if (clause.empty() || (clause.size() == 1 && !assign(clause[0]))) {
      return false;
    }
  }
  work.propagations += trail_.size();
  return true;
}

bool ListSpace::move_watch(ClauseId id, Lit other) {
  for (const Lit lit : formula_[id]) {
    if (values_[lit] != Value::no && lit != other) {
      watched_[id] = {other, lit};
      watches_[lit].push_back({other, id});
      return true;
    }
  }
  return false;
}

bool ListSpace::propagate() {
  const std::size_t before = trail_.size();
  bool consistent = true;
  while (consistent && propagated_ < trail_.size()) {
    const Lit falsified = ~trail_[propagated_++];
    std::vector<Watch>& list = watches_[falsified];
    work.ticks += 1 + list.size() / 2;
    auto kept = list.begin();
    for (const Watch watch : list) {
      if (!consistent || values_[watch.blocker] == Value::yes) {
        *kept++ = watch;
        continue;
      }
      const Lit other = falsified.other_of(watched_[watch.clause][0], watched_[watch.clause][1]);
      if (values_[other] == Value::yes || !move_watch(watch.clause, other)) {
        *kept++ = {other, watch.clause};
        consistent = assign(other);
      }
    }
    list.erase(kept, list.end());
  }
  work.propagations += trail_.size() - before;
  return consistent;
}

void ListSpace::gather_open_clauses() {
  residual_.clear();
  std::size_t closed = 0;
  for (const ClauseId id : std::span(order_).first(open_count_)) {
    Lit* end = residual_.room();
    bool open = true;
    for (const Lit lit : formula_[id]) {
      *end = lit;
      end += values_[lit] == Value::unset ? 1 : 0;
      open &= values_[lit] != Value::yes;
    }
    order_[residual_.size()] = id;
    closed_[closed] = id;
    closed += open ? 0 : 1;
    residual_.close_clause(end, open);
  }
  work.ticks += open_count_ + formula_.variable_count() / 4;
  open_count_ = residual_.size();
  std::copy_n(closed_.data(), closed, order_.data() + open_count_);
}

bool ListSpace::assign_implied(Literals implied) {
  return std::all_of(implied.begin(), implied.end(), [this](Lit lit) {
    ++work.failed_literals;
    inferences.push_back({lit});
    return assign(lit);
  });
}

// A pure literal only satisfies clauses, so no conflict depends on it and a proof needs no step.
bool ListSpace::assign_pure_literals() {
  const std::size_t before = trail_.size();
  for (const Lit lit : AllLiterals(formula_.variable_count())) {
    if (residual_.count(lit) != 0 && residual_.count(~lit) == 0) [[unlikely]] {
      assign(lit);
    }
  }
  work.pure_literals += trail_.size() - before;
  return trail_.size() != before;
}

}  // namespace satfolio::dpll
