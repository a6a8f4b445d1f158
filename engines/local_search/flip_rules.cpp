// The defaults of the flip rules, by clause length and ratio.
#include "engines/local_search/flip_rules.hpp"

#include <cmath>

#include "common/core/threshold.hpp"
#include "engines/local_search/walk_state.hpp"

namespace satfolio::local_search {
namespace {

using ByLength = std::array<double, 5>;  // For the lengths 3 to 7.

// Interpolates at the formula's mean clause length.
double at_mean_length(const Formula& formula, const ByLength& table) {
  const double mean =
      static_cast<double>(formula.literal_count()) / std::max(formula.clause_count(), 1U);
  const double place = std::clamp(mean - 3, 0.0, 4.0);
  const auto below = std::min<std::size_t>(static_cast<std::size_t>(place), 3);
  return std::lerp(table[below], table[below + 1], place - static_cast<double>(below));
}

ClauseOrder chosen_order(const Options& options, ClauseOrder automatic) {
  return options.order == ClauseOrder::automatic ? automatic : options.order;
}

}  // namespace

WalkSatRule::WalkSatRule(const Formula& formula, const Options& options)
    : noise_(options.noise >= 0 ? options.noise
                                : at_mean_length(formula, {0.567, 0.39, 0.25, 0.16, 0.11})),
      order_(chosen_order(options, ClauseOrder::random)),
      best_(longest_clause(formula) + 1) {}

ProbSatRule::ProbSatRule(const Formula& formula, const Options& options)
    : order_(chosen_order(options, ClauseOrder::oldest)), sums_(longest_clause(formula)) {
  const bool polynomial = sums_.size() <= 3;
  double cb = options.cb;
  if (cb == 0) {
    cb = polynomial ? 2.06 : at_mean_length(formula, {2.5, 2.85, 3.7, 5.1, 5.4});
  }
  constexpr double smallest = 1e-30;
  constexpr double largest = 1e30;
  for (std::size_t count = 0; count < weights_.size(); ++count) {
    const auto breaks = static_cast<double>(count);
    const double weight = polynomial ? std::pow(0.9 + breaks, -cb) : std::pow(cb, -breaks);
    weights_[count] = static_cast<float>(std::clamp(weight, smallest, largest));
  }
}

}  // namespace satfolio::local_search
