// What is left of a constraint under the unit clauses, and when a look at that is due.
#include "driver/api/side_constraints.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <tuple>
#include <utility>

namespace satfolio::api {
namespace {

using Parity = SideConstraints::Parity;
using ValueOf = SideConstraints::ValueOf;

std::size_t size_of(const Parity& parity) {
  return parity.literals.size();
}

std::size_t size_of(const PbConstraint& constraint) {
  return constraint.sum.size();
}

// The open variables, and whether an odd number of them is true. Absent if it always holds.
std::optional<std::pair<std::vector<Var>, bool>> residual(const Parity& parity,
                                                          const ValueOf& unit) {
  std::vector<Var> open;
  bool odd = true;
  for (const Lit lit : parity.literals) {
    const Value value = unit(lit);
    odd = odd != (value == Value::unset ? lit.negative() : value == Value::yes);
    if (value == Value::unset) {
      open.push_back(lit.var());
    }
  }
  std::ranges::sort(open);
  return open.empty() && !odd ? std::nullopt : std::optional(std::pair(std::move(open), odd));
}

using OpenTerms = std::vector<std::pair<std::vector<Lit>, Integer>>;

// The open terms, with the relation and the bound on their sum. Absent if it always holds.
std::optional<std::tuple<OpenTerms, Relation, Integer>> residual(const PbConstraint& constraint,
                                                                 const ValueOf& unit) {
  OpenTerms open;
  Integer bound = constraint.bound;
  Integer least;
  Integer most;
  for (std::size_t index = 0; index < constraint.sum.size(); ++index) {
    const Literals product = constraint.sum.product(index);
    const Integer& weight = constraint.sum.weights[index];
    if (std::ranges::count(product, Value::yes, unit) == std::ssize(product)) {
      bound -= weight;
    } else if (std::ranges::count(product, Value::no, unit) == 0) {
      open.emplace_back(std::vector(product.begin(), product.end()), weight);
      (weight < 0 ? least : most) += weight;
    }
  }
  const Relation relation = constraint.relation;
  const bool holds = relation == Relation::unequal
                         ? bound < least || bound > most
                         : (relation == Relation::at_most || least >= bound) &&
                               (relation == Relation::at_least || most <= bound);
  std::sort(open.begin(), open.end());
  return holds ? std::nullopt
               : std::optional(std::tuple(std::move(open), relation, std::move(bound)));
}

// Adds their terms to `spent_terms`.
template <class Constraint>
std::vector<bool> find_spent(const std::vector<Constraint>& constraints, const ValueOf& unit,
                             std::size_t& spent_terms) {
  std::set<typename decltype(residual(constraints.front(), unit))::value_type> seen;
  std::vector<bool> spent;
  for (const Constraint& constraint : constraints) {
    auto rest = residual(constraint, unit);
    spent.push_back(!rest || !seen.insert(std::move(*rest)).second);
    spent_terms += spent.back() ? size_of(constraint) : 0;
  }
  return spent;
}

}  // namespace

template <class Constraint>
void SideConstraints::List<Constraint>::set_aside(const std::vector<bool>& spent) {
  std::vector<Constraint> all = std::exchange(live, {});
  for (std::size_t index = 0; index < all.size(); ++index) {
    (spent[index] ? dormant : live).push_back(std::move(all[index]));
  }
  encoded = 0;
}

void SideConstraints::add(Parity parity) {
  terms_ += size_of(parity);
  parities_.live.push_back(std::move(parity));
}

void SideConstraints::add(PbConstraint constraint) {
  terms_ += size_of(constraint);
  sums_.live.push_back(std::move(constraint));
}

void SideConstraints::note_parities_encoded(std::size_t literals) {
  parities_.encoded = parities_.live.size();
  encoded_literals_ += literals;
}

void SideConstraints::note_sums_encoded(std::size_t literals) {
  sums_.encoded = sums_.live.size();
  encoded_literals_ += literals;
}

// The terms double between two looks, so all looks together cost little more than the adding.
bool SideConstraints::review(const ValueOf& unit, std::size_t formula_literals) {
  constexpr std::size_t few_terms = 256;
  if (terms_ < few_terms + 2 * terms_after_review_) {
    return false;
  }
  std::size_t spent_terms = 0;
  const std::vector<bool> spent_parities = find_spent(parities_.live, unit, spent_terms);
  const std::vector<bool> spent_sums = find_spent(sums_.live, unit, spent_terms);
  const bool had_encodings = parities_.encoded + sums_.encoded != 0;
  terms_after_review_ = terms_;
  if (2 * spent_terms < terms_ ||
      (had_encodings && 2 * (encoded_literals_ + terms_) < formula_literals)) {
    return false;
  }
  parities_.set_aside(spent_parities);
  sums_.set_aside(spent_sums);
  terms_after_review_ = terms_ -= spent_terms;
  encoded_literals_ = 0;
  return had_encodings;
}

}  // namespace satfolio::api
