// The public solver: stating costs, and reading them off a model.
#include "driver/api/state.hpp"

namespace satfolio {

void api::Costs::add(const Polynomial& terms, std::span<const PbConstraint> penalised) {
  Integer sum = total;
  for (const Integer& weight : terms.weights) {
    sum += abs(weight);
  }
  for (const PbConstraint& constraint : penalised) {
    sum += constraint.penalty.value_or(0);
  }
  if (sum > INT64_MAX) {
    throw std::invalid_argument("the costs must add up to less than 2^63");
  }
  total = sum;
  for (std::size_t index = 0; index < terms.size(); ++index) {
    objective.add(terms.weights[index], terms.product(index));
  }
  soft_constraints.insert(soft_constraints.end(), penalised.begin(), penalised.end());
}

std::int64_t api::Costs::of(const Model& model) const {
  Integer cost = objective.value(model);
  for (const PbConstraint& constraint : soft_constraints) {
    cost += constraint.holds(model) ? 0 : constraint.penalty.value_or(0);
  }
  return static_cast<std::int64_t>(cost);
}

std::int64_t api::Costs::least() const {
  Integer sum;
  for (const Integer& weight : objective.weights) {
    sum += std::min<Integer>(weight, 0);
  }
  return static_cast<std::int64_t>(sum);
}

// A priority exists only while it has costs.
void Solver::State::add_costs(unsigned priority, const Polynomial& terms,
                              std::span<const PbConstraint> penalised) {
  if (const auto known = costs.find(priority); known != costs.end()) {
    known->second.add(terms, penalised);
  } else if (terms.size() + penalised.size() != 0) {
    api::Costs first;
    first.add(terms, penalised);
    costs.emplace(priority, std::move(first));
  }
}

void Solver::add_soft_clause(std::span<const int> literals, std::int64_t weight) {
  add_soft_clause(literals, weight, 0);
}

void Solver::add_soft_clause(std::span<const int> literals, std::int64_t weight,
                             unsigned priority) {
  std::vector<Lit> falsified;
  std::ranges::transform(state_->idle().checked(literals), std::back_inserter(falsified),
                         std::bit_not());
  Polynomial cost;
  cost.add(weight, falsified);
  state_->add_costs(priority, cost);
}

void Solver::add_objective(std::span<const WeightedLiteral> terms) {
  add_objective(terms, 0);
}

void Solver::add_objective(std::span<const WeightedLiteral> terms, unsigned priority) {
  state_->add_costs(priority, state_->idle().checked_sum(terms));
}

void Solver::clear_costs() {
  state_->idle().costs.clear();
}

std::int64_t Solver::cost(unsigned priority) const {
  Model values(state_->variables);
  for (const int literal : model()) {
    values.make_true(Lit::from_dimacs(literal));
  }
  const auto found = state_->costs.find(priority);
  return found == state_->costs.end() ? 0 : found->second.of(values);
}

}  // namespace satfolio
