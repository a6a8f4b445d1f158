// Evaluating a problem, in exact arithmetic.
#include "common/problem/problem.hpp"

namespace satfolio {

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

Integer Problem::cost(const Model& model) const {
  Integer sum = objective.value(model);
  for (const PbConstraint& constraint : constraints) {
    if (constraint.penalty && !constraint.holds(model)) {
      sum += *constraint.penalty;
    }
  }
  return sum;
}

std::string Problem::fault_in(const Model& model) const {
  if (const auto id = first_falsified_clause(clauses, model)) {
    return "it breaks hard clause " + std::to_string(clauses.number_of(*id));
  }
  for (std::size_t index = 0; index < constraints.size(); ++index) {
    if (!constraints[index].penalty && !constraints[index].holds(model)) {
      return "it breaks constraint " + std::to_string(index + 1);
    }
  }
  return top && cost(model) >= *top ? "its cost is not below " + top->str() : "";
}

// The library's own parser takes a leading zero for octal.
std::optional<Integer> parse_integer(std::string_view text) {
  constexpr std::size_t digits_in_a_word = 18;
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative || text.starts_with('+') ? 1 : 0);
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  Integer value;
  for (std::size_t start = 0; start < text.size(); start += digits_in_a_word) {
    std::uint64_t word = 0;
    std::uint64_t scale = 1;
    for (const char digit : text.substr(start, digits_in_a_word)) {
      word = 10 * word + static_cast<std::uint64_t>(digit - '0');
      scale *= 10;
    }
    value *= scale;
    value += word;
  }
  return negative ? -value : value;
}

}  // namespace satfolio
