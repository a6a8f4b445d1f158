// Evaluating a problem, in exact arithmetic.
#include "common/problem/problem.hpp"

#include <cassert>

#include "common/problem/decimal.hpp"

namespace satfolio {
namespace {

std::vector<std::uint64_t> as_set(std::vector<std::uint64_t> numbers) {
  std::erase(numbers, 0);
  std::sort(numbers.begin(), numbers.end());
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  return numbers;
}

}  // namespace

void Polynomial::add(Integer weight, Literals product) {
  weights.push_back(std::move(weight));
  factors.insert(factors.end(), product.begin(), product.end());
  ends.push_back(factors.size());
}

Integer Polynomial::value(const Model& model) const {
  Integer sum;
  for (std::size_t index = 0; index < size(); ++index) {
    if (std::ranges::all_of(product(index), [&](Lit lit) { return model.is_true(lit); })) {
      sum += weights[index];
    }
  }
  return sum;
}

PbConstraint PbConstraint::of(const LinearConstraint& linear, std::uint64_t number) {
  PbConstraint constraint{{}, Relation::at_least, linear.degree, std::nullopt, number};
  for (const Term& term : linear.terms) {
    constraint.sum.add(term.weight, {&term.lit, 1});
  }
  return constraint;
}

bool PbConstraint::holds(const Model& model) const {
  const int order = sum.value(model).compare(bound);
  switch (relation) {
    case Relation::at_least:
      return order >= 0;
    case Relation::at_most:
      return order <= 0;
    case Relation::equal:
      return order == 0;
    default:
      return order != 0;
  }
}

Integer IntegerVariable::value(Literals values) const {
  Integer sum = lowest;
  for (const Lit lit : values) {
    sum += Integer(lit.negative() ? 0 : 1) << (lit.var() - first);
  }
  return sum;
}

void Problem::add_clause(Literals clause, std::uint64_t number) {
  assert(clause_numbers.size() == clauses.clause_count());
  clauses.add_clause(clause);
  clause_numbers.resize(clauses.clause_count(), number);
}

std::vector<std::uint64_t> Problem::numbers() const {
  std::vector<std::uint64_t> all;
  for (ClauseId id = 0; id < clauses.clause_count(); ++id) {
    all.push_back(number_of(id));
  }
  std::ranges::transform(constraints, std::back_inserter(all), &PbConstraint::number);
  return as_set(std::move(all));
}

std::vector<std::uint64_t> Problem::broken_by(const Model& model) const {
  std::vector<std::uint64_t> broken;
  for (ClauseId id = 0; id < clauses.clause_count(); ++id) {
    if (!model.satisfies(clauses[id])) {
      broken.push_back(number_of(id));
    }
  }
  for (const PbConstraint& constraint : constraints) {
    if (!constraint.holds(model)) {
      broken.push_back(constraint.number);
    }
  }
  return as_set(std::move(broken));
}

Problem Problem::with_only(const std::vector<std::uint64_t>& kept) const {
  assert(sense == Sense::decide);
  const auto stays = [&](std::uint64_t number) {
    return number == 0 || std::binary_search(kept.begin(), kept.end(), number);
  };
  Problem part;
  part.variables = variables;
  for (ClauseId id = 0; id < clauses.clause_count(); ++id) {
    if (stays(number_of(id))) {
      part.add_clause(clauses[id], number_of(id));
    }
  }
  std::ranges::copy_if(constraints, std::back_inserter(part.constraints), stays,
                       &PbConstraint::number);
  return part;
}

void Problem::replace_costs(Sense new_sense, Polynomial new_objective, unsigned places) {
  std::erase_if(constraints,
                [](const PbConstraint& constraint) { return constraint.penalty.has_value(); });
  sense = new_sense;
  objective = std::move(new_objective);
  top.reset();
  decimal_places = places;
}

Integer Problem::cost(const Model& model) const {
  Integer sum = objective.value(model);
  for (const PbConstraint& constraint : constraints) {
    if (constraint.penalty && !constraint.holds(model)) {
      sum += *constraint.penalty;
    }
  }
  return sum;
}

std::string Problem::cost_text(const Integer& units) const {
  return Decimal{units, decimal_places}.text();
}

std::string Problem::fault_in(const Model& model) const {
  if (const auto id = first_falsified_clause(clauses, model)) {
    return "it breaks hard clause " + std::to_string(number_of(*id));
  }
  for (std::size_t index = 0; index < constraints.size(); ++index) {
    if (!constraints[index].penalty && !constraints[index].holds(model)) {
      const std::uint64_t number = constraints[index].number;
      return number == 0 && !names.empty()
                 ? "it breaks the bounds of a variable"
                 : "it breaks constraint " + std::to_string(number != 0 ? number : index + 1);
    }
  }
  return top && cost(model) >= *top ? "its cost is not below " + cost_text(*top) : "";
}

}  // namespace satfolio
