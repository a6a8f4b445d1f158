// Quantiles, and bootstrap intervals.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "common/base/random.hpp"
#include "driver/text/table.hpp"

namespace satfolio::study {

// By nearest rank, so that it is one of the values even when others are infinite. `values` must
// not be empty.
inline double quantile(std::vector<double> values, double fraction) {
  const auto rank = static_cast<std::size_t>(std::ceil(fraction * values.size()));
  const auto place = values.begin() + std::max<std::size_t>(rank, 1) - 1;
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

struct Interval {
  double low;
  double high;
};

inline std::string spelled(const std::optional<Interval>& interval) {
  return interval ? Entry(interval->low).text + " to " + Entry(interval->high).text : "";
}

// The 95% percentile interval of sum(above) / sum(below), resampling the pairs. None for fewer
// than five pairs, where it would mislead.
inline std::optional<Interval> bootstrap_ratio(const std::vector<double>& above,
                                               const std::vector<double>& below) {
  constexpr std::size_t fewest = 5;
  constexpr std::size_t resamples = 1000;
  if (above.size() < fewest) {
    return std::nullopt;
  }
  Random random(stream_of("bootstrap", 0));
  std::vector<double> ratios(resamples);
  for (double& ratio : ratios) {
    double numerator = 0;
    double denominator = 0;
    for (std::size_t draw = 0; draw < above.size(); ++draw) {
      const std::size_t pick = random.below(above.size());
      numerator += above[pick];
      denominator += below[pick];
    }
    ratio = numerator == denominator ? 1 : numerator / denominator;
  }
  return Interval{quantile(ratios, 0.025), quantile(ratios, 0.975)};
}

}  // namespace satfolio::study
