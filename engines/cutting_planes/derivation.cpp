// Saturation, weakening and division.
#include "engines/cutting_planes/derivation.hpp"

#include <numeric>

namespace satfolio::cutting_planes {

// `change(weight, lit)` gives the new weight; terms of weight 0 leave.
template <class Change>
void Derivation::change_weights(Change change) {
  auto kept = variables_.begin();
  for (const Var var : variables_) {
    Entry& entry = entries_[var];
    const bool negative = entry.weight < 0;
    const Weight weight = change(std::abs(entry.weight), Lit(var, negative));
    entry = {negative ? -weight : weight, weight != 0};
    *kept = var;
    kept += weight != 0 ? 1 : 0;
  }
  variables_.erase(kept, variables_.end());
}

void Derivation::prove_weakening(Weight weight, Lit lit, Weight lost) {
  if (steps_ && lost != 0) [[unlikely]] {
    lost == weight ? steps_->weaken(lit.var()) : steps_->add(~lit, lost);
  }
}

void Derivation::reset(Weight degree, ProofId id) {
  if (steps_) [[unlikely]] {
    steps_->clear();
    steps_->add(id);
  }
  for (const Var var : variables_) {
    entries_[var] = {};
  }
  variables_.clear();
  entries_.resize(assignment_.variable_count());
  degree_ = degree;
}

Weight Derivation::slack() const {
  Weight slack = -degree_;
  for_each_term([&](Weight weight, Lit lit) { slack += assignment_.is_false(lit) ? 0 : weight; });
  return slack;
}

void Derivation::saturate() {
  bool changes = false;
  change_weights([&](Weight weight, Lit /*lit*/) {
    changes |= weight > degree_;
    return std::min(weight, degree_);
  });
  if (steps_ && changes) [[unlikely]] {
    steps_->saturate();
  }
}

void Derivation::weaken_and_divide(Weight divisor) {
  change_weights([&](Weight weight, Lit lit) {
    if (assignment_.is_false(lit)) {
      return (weight + divisor - 1) / divisor;
    }
    degree_ -= weight % divisor;
    prove_weakening(weight, lit, weight % divisor);
    return weight / divisor;
  });
  degree_ = (degree_ + divisor - 1) / divisor;
  if (steps_) [[unlikely]] {
    steps_->divide(divisor);
  }
}

void Derivation::weaken_up_to(Weight limit) {
  change_weights([&](Weight weight, Lit lit) {
    const Weight lost = weight <= limit && !assignment_.is_false(lit) ? weight : 0;
    degree_ -= lost;
    prove_weakening(weight, lit, lost);
    return weight - lost;
  });
}

// The terms of a stored constraint come heaviest first, so the light ones go.
void Derivation::weaken_to_clause(Lit forced) {
  Weight missing = slack() - (forced == no_lit ? 0 : weight_of(forced)) + 1;
  for_each_term([&](Weight weight, Lit lit) { missing += assignment_.is_false(lit) ? weight : 0; });
  change_weights([&](Weight weight, Lit lit) -> Weight {
    const bool needed = missing > 0 && assignment_.is_false(lit);
    missing -= needed ? weight : 0;
    const bool stays = needed || lit == forced;
    prove_weakening(weight, lit, stays ? 0 : weight);
    return stays ? 1 : 0;
  });
  degree_ = 1;
  if (steps_) [[unlikely]] {
    steps_->divide(2 * max_total_weight);
  }
}

void Derivation::divide_by_common_factor() {
  Weight factor = 0;
  for (auto var = variables_.begin(); var != variables_.end() && factor != 1; ++var) {
    factor = std::gcd(factor, entries_[*var].weight);
  }
  if (factor > 1) {
    weaken_and_divide(factor);
  }
}

void Derivation::copy_to(LinearConstraint& constraint) const {
  constraint.degree = degree_;
  constraint.terms.clear();
  for_each_term([&](Weight weight, Lit lit) { constraint.terms.push_back({weight, lit}); });
}

}  // namespace satfolio::cutting_planes
