// The rule of the tuned DPLL on formulas too large for bit vectors: each clause weighs by its
// length, and the variable with the largest product of its two signs' weights splits the search
// most evenly.
#pragma once

#include <algorithm>
#include <array>

#include "common/base/formula.hpp"
#include "engines/dpll/lists/rule.hpp"
#include "engines/dpll/space.hpp"

namespace satfolio::dpll {

class ProductRule : public Rule {
 public:
  explicit ProductRule(const Formula& formula) : weights_(formula.variable_count()) {}

  Choice choose(const Residual& formula, Place place) override {
    // A clause weighs four times as much as one that is a literal longer, up to six literals.
    constexpr std::array by_length{0.0F, 0.0F, 256.0F, 64.0F, 16.0F, 4.0F, 1.0F};
    weights_.fill(1);
    for (const Literals clause : formula) {
      for (const Lit lit : clause) {
        weights_[lit] += by_length[std::min(clause.size(), by_length.size() - 1)];
      }
    }
    const auto product = [this](Lit lit) { return weights_[lit] * weights_[~lit]; };
    Lit best(place.variables.front());
    for (const Var var : place.variables) {
      best = product(Lit(var)) > product(best) ? Lit(var) : best;
    }
    return {weights_[best] >= weights_[~best] ? best : ~best, {}, largest_product};
  }

 private:
  LitMap<float> weights_;
};

}  // namespace satfolio::dpll
