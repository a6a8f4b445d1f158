// Coordinate search. A replay is a step function of the weights, so there is no gradient to follow.
#include "driver/study/train/fit_policy.hpp"

#include <cmath>

namespace satfolio::study {
namespace {

// Grows with the factor by which the race is slower than the best engine, and faster than its
// logarithm does. Delays well below `patience` seconds hardly count, and long runs count more.
double regret(Replay& replay, const selector::Weights& weights) {
  constexpr double patience = 0.3;
  constexpr double worst = 20;
  constexpr double longest = 30;
  const double best = replay.best_seconds() + patience;
  const double factor = std::log((replay.seconds(weights, worst * best) + patience) / best);
  return std::pow(std::min(best, longest), 0.25) * (factor + factor * factor / 2);
}

// Over the formulas on which the sign counts.
double loss(const std::vector<Replay*>& replays, const selector::Weights& weights,
            std::size_t sign) {
  constexpr double caution = 0.6;
  const selector::SignInfo& info = selector::signs[sign];
  double total = caution * std::pow((weights[sign] - info.start) / info.scale, 2);
  for (Replay* replay : replays) {
    if (replay->looks_random() == info.name.starts_with("random_")) {
      total += regret(*replay, weights);
    }
  }
  return total;
}

}  // namespace

selector::Weights fit_policy(const std::vector<Replay*>& replays) {
  selector::Weights weights = selector::starting_weights();
  for (const double step : {1.0, 1.0, 0.5}) {
    for (std::size_t sign = 0; sign < weights.size(); ++sign) {
      double least = loss(replays, weights, sign);
      const auto improves = [&](double direction) {
        selector::Weights tried = weights;
        tried[sign] = rounded(tried[sign] + direction * step * selector::signs[sign].scale);
        const double found = loss(replays, tried, sign);
        weights = found < least ? tried : weights;
        return std::exchange(least, std::min(least, found)) > found;
      };
      if (!improves(1)) {
        improves(-1);
      }
    }
  }
  return weights;
}

}  // namespace satfolio::study
