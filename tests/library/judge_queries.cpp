// The calls that ask something, and the checks of their answers.
#include <algorithm>

#include "tests/library/judge.hpp"

namespace satfolio::test::library {
namespace {

Clauses joined(Clauses first, const Clauses& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

void require_refusal(const std::function<void()>& question) {
  try {
    question();
  } catch (const std::logic_error&) {
    return;
  }
  require(false, "it gives a result that the last query did not");
}

}  // namespace

Clauses Judge::facts() const {
  return joined(joined(given_, constraints_), propagator_ ? propagator_->clauses() : Clauses());
}

Clauses Judge::take_query_facts() {
  return joined(facts(), std::exchange(query_clauses_, {}));
}

// Returns whether the query came to its end, and not by a callback's exception.
bool Judge::ask(const std::function<void()>& query) {
  must_stop_ = may_stop_ = std::exchange(interrupted_, false);
  threw_ = false;
  if (proof_) {
    proof_->begin_query();
  }
  try {
    query();
    require(!threw_, "the exception of a callback is lost");
  } catch (const Thrown&) {
    last_.is = Last::Is::unspecified;
  }
  // Refuting each of a large formula's clauses would take longer than all else.
  const std::size_t stride = size_ == Size::small ? 1 : learned_.size() / 2 + 1;
  for (std::size_t left = learned_.size(); left > 0; left -= std::min(left, stride)) {
    const Numbers& clause = learned_[left - 1];
    require(!is_satisfiable(facts(), negated(clause), size_), "a learned clause is not implied",
            clause);
  }
  learned_.clear();
  return !threw_;
}

// For work that throws if it is stopped. Returns whether it was done.
bool Judge::attempt(const std::function<void()>& work) {
  try {
    return ask(work);
  } catch (const std::runtime_error&) {
    if (!may_stop_ && limits_["microseconds"] == 0) {
      throw;
    }
    return false;
  }
}

void Judge::require_excuse(bool counts_apply) const {
  require(may_stop_ || std::ranges::any_of(limits_,
                                           [&](const auto& limit) {
                                             return limit.second != 0 &&
                                                    (counts_apply || limit.first == "microseconds");
                                           }),
          "a query ends early without a cause");
  require(!solver_.reason().empty(), "an early end has no reason");
}

void Judge::solve(const Numbers& assumptions) {
  name(assumptions, false);
  last_ = {Last::Is::unknown, take_query_facts(), assumptions};
  Result answer = Result::unknown;
  if (!ask([&] { answer = solver_.solve(assumptions); })) {
    return;
  }
  if (answer == Result::unknown) {
    return require_excuse(true);
  }
  ++solves_;
  require(!must_stop_, "an interruption is lost");
  last_.is = answer == Result::satisfiable ? Last::Is::model : Last::Is::core;
  // Reading a result may change the solver, so that is left to calls of its own where it can be.
  if (size_ == Size::small) {
    require(is_satisfiable(last_.clauses, assumptions, size_) == (answer == Result::satisfiable),
            "the answer is wrong", {static_cast<int>(answer)});
  }
  if (answer == Result::unsatisfiable && (proof_ || size_ == Size::large)) {
    check_core();
    require(!proof_ || proof_->concludes(negated(solver_.failed_assumptions())),
            "the proof lacks the clause of the failed assumptions", solver_.failed_assumptions());
  }
}

bool Judge::value(int literal) {
  const bool is_true = solver_.value(literal);
  const bool positive = is_true == (literal > 0);
  require(last_.values.try_emplace(std::abs(literal), positive).first->second == positive,
          "a value changes without a query", {literal});
  require(!positive || named_.contains(std::abs(literal)), "a variable never named is true",
          {literal});
  return is_true;
}

void Judge::result(std::int64_t order) {
  if (last_.is == Last::Is::unspecified) {
    return;
  }
  if (last_.is == Last::Is::model) {
    check_model(order);
  } else {
    require_refusal([&] { solver_.value(1); });
    require_refusal([&] { solver_.model(); });
  }
  if (last_.is == Last::Is::core) {
    check_core();
  } else {
    require_refusal([&] { solver_.failed_assumptions(); });
    require_refusal([&] { solver_.failed(1); });
  }
}

// Values may be worked out on demand, so they are read in several orders.
void Judge::check_model(std::int64_t order) {
  if (order == 1) {
    std::for_each(named_.rbegin(), named_.rend(), [&](int variable) { value(variable); });
  }
  if (constexpr int most_listed = 5000; order == 2 && solver_.highest_variable() < most_listed) {
    int variable = 0;
    for (const int literal : solver_.model()) {
      require(std::abs(literal) == ++variable && value(literal), "the model is not the values",
              {literal});
    }
    require(variable == solver_.highest_variable(), "the model has the wrong length");
  }
  const auto is_true = [&](int literal) { return value(literal); };
  for (const Numbers& clause : last_.clauses) {
    require(std::ranges::any_of(clause, is_true), "the model breaks a clause", clause);
  }
  require(std::ranges::all_of(last_.assumptions, is_true), "the model breaks an assumption");
}

void Judge::check_core() {
  const Numbers failed = solver_.failed_assumptions();
  for (const int literal : failed) {
    require(std::ranges::count(last_.assumptions, literal) != 0, "a failed literal was not assumed",
            {literal});
  }
  for (const int literal : last_.assumptions) {
    require(solver_.failed(literal) == (std::ranges::count(failed, literal) != 0),
            "`failed` differs from the list", {literal});
  }
  require(
      std::exchange(last_.core_is_checked, true) || !is_satisfiable(last_.clauses, failed, size_),
      "the failed assumptions can hold", failed);
}

std::int64_t Judge::cost_of(const Truth& is_true) const {
  std::int64_t cost = 0;
  for (const Call& call : costs_) {
    if (call.kind == Kind::add_soft_clause && std::ranges::none_of(call.literals, is_true)) {
      cost += call.number;
    }
    for (std::size_t index = 0; index < call.weights.size(); ++index) {
      cost += is_true(call.literals[index]) ? call.weights[index] : 0;
    }
  }
  return cost;
}

// It stops after `call.number` solutions, unless that is 0.
void Judge::minimize(const Call& call) {
  if (propagator_) {
    return;
  }
  name(call.literals, false);
  last_ = {Last::Is::unknown, take_query_facts(), call.literals};
  const Truth is_true = [&](int literal) { return value(literal); };
  std::vector<std::int64_t> costs;
  Minimum found;
  const auto on_solution = [&](std::int64_t cost) {
    require_own_thread();
    require(costs.empty() || cost < costs.back(), "a solution is no better than the last");
    costs.push_back(cost);
    check_model(0);
    require(cost_of(is_true) == cost, "a solution has another cost than reported");
    last_.values.clear();
    return std::ssize(costs) != call.number;
  };
  if (!ask([&] { found = solver_.minimize(call.literals, on_solution); })) {
    return;
  }
  if (found.result == Result::unknown) {
    require(costs.empty(), "a solution is forgotten");
    return require_excuse(false);
  }
  Numbers costly;
  for (const Call& cost : costs_) {
    costly.insert(costly.end(), cost.literals.begin(), cost.literals.end());
  }
  std::int64_t least = INT64_MAX;
  for (const Numbers& row : projections_of(last_.clauses, call.literals, variables_of(costly))) {
    least = std::min(least, cost_of([&](int lit) { return std::ranges::count(row, lit) != 0; }));
  }
  if (found.result == Result::unsatisfiable) {
    last_.is = Last::Is::core;
    return require(least == INT64_MAX, "`minimize` misses all solutions");
  }
  last_.is = Last::Is::model;
  check_model(0);
  require(cost_of(is_true) == found.cost, "the best solution has another cost than reported");
  require(!costs.empty() && found.cost <= costs.back(), "the best solution is not reported");
  require(found.lower_bound <= least, "the lower bound is too high");
  if (found.optimal) {
    require(found.cost == least && found.lower_bound == least, "the optimum is wrong");
  } else if (std::ssize(costs) != call.number) {
    require(may_stop_ || limits_["microseconds"] != 0, "`minimize` ends early without a cause");
  }
}

// It stops after `call.number` models, unless that is 0.
void Judge::enumerate(const Call& call) {
  name(call.literals, false);
  const Clauses expected = projections_of(facts(), {}, call.literals);
  std::set<Numbers> seen;
  ModelCount count;
  last_ = {};
  const auto on_model = [&](std::span<const int> literals) {
    require_own_thread();
    const Numbers row(literals.begin(), literals.end());
    require(std::ranges::count(expected, row) == 1, "what is enumerated is no model", row);
    require(seen.insert(row).second, "a model is enumerated twice", row);
    return std::ssize(seen) != call.number;
  };
  if (!ask([&] { count = solver_.enumerate(call.literals, on_model); })) {
    return;
  }
  require(count.models == seen.size(), "the count of models is wrong");
  require(call.number == 0 || std::ssize(seen) <= call.number, "enumeration does not stop");
  if (count.complete) {
    require(seen.size() == expected.size(), "a model is not enumerated");
  } else if (call.number == 0 || std::ssize(seen) != call.number) {
    require_excuse(false);
  }
}

void Judge::minimal_core() {
  if (propagator_) {
    return;
  }
  UnsatCore core;
  last_ = {};
  if (!ask([&] { core = solver_.minimal_core(); })) {
    return;
  }
  if (core.result == Result::satisfiable) {
    return require(is_satisfiable(facts(), {}, size_), "there is a core, but none is found");
  }
  if (core.result == Result::unknown) {
    return require_excuse(false);
  }
  const Numbers numbers(core.clauses.begin(), core.clauses.end());
  const auto holds_without = [&](int dropped) {
    Clauses kept = constraints_;
    for (const int number : numbers) {
      require(number >= 1 && number <= std::ssize(given_), "a core has a bad number", numbers);
      if (number != dropped) {
        kept.push_back(given_[number - 1]);
      }
    }
    return is_satisfiable(kept, {}, size_);
  };
  require(!holds_without(0), "the clauses of a core can hold", numbers);
  if (core.minimal) {
    require(std::ranges::all_of(numbers, holds_without), "a core is not minimal", numbers);
  } else {
    require_excuse(false);
  }
}

void Judge::backbone() {
  Backbone found;
  if (!ask([&] { found = solver_.backbone(); })) {
    return;
  }
  if (!found.complete) {
    return require_excuse(false);
  }
  const bool has_model = is_satisfiable(facts(), {}, size_);
  Numbers expected;
  for (const int variable : has_model ? in_formula_ : std::set<int>()) {
    for (const int literal : {variable, -variable}) {
      expected.insert(expected.end(), is_satisfiable(facts(), {-literal}, size_) ? 0 : 1, literal);
    }
  }
  require(has_model == (found.result == Result::satisfiable), "a backbone has the wrong result");
  require(found.literals == expected, "the backbone is wrong", found.literals);
}

void Judge::repair() {
  Repair found;
  if (!ask([&] { found = solver_.repair(); }) || found.result != Result::satisfiable) {
    return;
  }
  Clauses kept = found.constraints.empty() ? constraints_ : Clauses();
  for (std::size_t index = 0; index < given_.size(); ++index) {
    kept.insert(kept.end(), std::ranges::count(found.clauses, index + 1) == 0 ? 1 : 0,
                given_[index]);
  }
  require(is_satisfiable(kept, {}, size_), "a repair leaves no model");
  require(!found.smallest || (found.clauses.empty() && found.constraints.empty()) ==
                                 is_satisfiable(facts(), {}, size_),
          "a repair is needless or empty");
}

void Judge::sample() {
  Numbers variables(in_formula_.begin(), in_formula_.end());
  variables.resize(std::min<std::size_t>(variables.size(), 4));
  Samples found;
  if (!ask([&] { found = solver_.sample(variables, 99); })) {
    return;
  }
  if (!found.complete) {
    return require_excuse(false);
  }
  require(std::ranges::is_permutation(found.models, projections_of(facts(), {}, variables)),
          "the samples are not the models");
}

// If every choice follows a model, so does all that the choices force.
void Judge::follow_phases(const Numbers& assumptions) {
  const std::optional<std::set<int>> model = search_for_model(given_, assumptions);
  if (!model || !only_clauses_ || propagator_ || engine_ != "cdcl" || threads_ > 1) {
    return;
  }
  name(assumptions, false);
  Numbers phases;
  for (const int variable : in_formula_) {
    phases.push_back(model->contains(variable) ? variable : -variable);
    solver_.set_phase(phases.back());
  }
  solve({});
  for (const int phase : phases) {
    require(last_.is != Last::Is::model || value(phase), "phases that form a model are not kept",
            phases);
    solver_.clear_phase(std::abs(phase));
  }
}

void Judge::fixed(int literal) {
  name({literal}, false);
  if (solver_.fixed(literal)) {
    require(!is_satisfiable(facts(), {-literal}, size_), "a fixed literal may be false", {literal});
  } else {
    const std::optional<std::set<int>> units = closure_of(given_, {});
    require(!units || !units->contains(literal), "a unit is not fixed", {literal});
  }
}

// The solver may know more than the given clauses propagate, but not less.
void Judge::propagate(const Numbers& assumptions) {
  name(assumptions, false);
  const Propagation found = solver_.propagate(assumptions);
  const std::optional<std::set<int>> expected = closure_of(given_, assumptions);
  if (!found.consistent) {
    return require(!is_satisfiable(facts(), assumptions, size_), "propagation invents a conflict");
  }
  require(expected.has_value(), "propagation misses a conflict");
  require(variables_of(found.literals).size() == found.literals.size(),
          "a variable is propagated twice", found.literals);
  const std::set<int> units = closure_of(given_, {}).value_or(std::set<int>());
  for (const int literal : found.literals) {
    Numbers denied = assumptions;
    denied.push_back(-literal);
    require(expected->contains(literal) || !is_satisfiable(facts(), denied, size_),
            "a propagated literal is not implied", {literal});
    require(!units.contains(literal), "what the clauses force alone is propagated", {literal});
  }
  for (const int literal : *expected) {
    require(std::ranges::count(found.literals, literal) != 0 || solver_.fixed(literal),
            "propagation misses a literal", {literal});
  }
}

}  // namespace satfolio::test::library
