// Estimates by Kaplan and Meier, from the same engine's runs on other formulas.
#include "driver/study/train/censoring.hpp"

#include <algorithm>

namespace satfolio::study {
namespace {

struct Observation {
  double seconds;
  bool solved;
};

bool looks_random(const Sample& sample) {
  return value_of(sample.features, "looks_random") == 1;
}

// An engine's times on random formulas say nothing of those on others.
std::vector<Observation> observations_of(const std::vector<const Sample*>& samples,
                                         std::size_t candidate, bool random) {
  std::vector<Observation> observations;
  for (const Sample* sample : samples) {
    const bool solved = sample->example.seconds[candidate] != selector::never;
    if (looks_random(*sample) == random) {
      observations.push_back(
          {solved ? sample->example.seconds[candidate] : sample->cut_off(candidate), solved});
    }
  }
  std::ranges::sort(observations, {}, &Observation::seconds);
  return observations;
}

// When half of the runs that last longer than `limit` are solved.
double median_beyond(double limit, const std::vector<Observation>& observations) {
  double surviving = 1;
  for (std::size_t index = 0; index < observations.size(); ++index) {
    if (observations[index].solved && observations[index].seconds > limit) {
      surviving *= 1 - 1 / static_cast<double>(observations.size() - index);
      if (surviving <= 0.5) {
        return observations[index].seconds;
      }
    }
  }
  return selector::never;
}

}  // namespace

// A formula that nothing solved still shows that no specialist is quick, and `cdcl` is complete.
std::vector<selector::Example> with_estimates(const std::vector<const Sample*>& samples) {
  std::vector<selector::Example> examples;
  for (const Sample* sample : samples) {
    std::vector<double>& seconds = examples.emplace_back(sample->example).seconds;
    for (std::size_t candidate = 0; candidate < seconds.size(); ++candidate) {
      if (const double limit = sample->cut_off(candidate); limit != 0) {
        seconds[candidate] =
            median_beyond(limit, observations_of(samples, candidate, looks_random(*sample)));
      }
    }
    if (!sample->is_solved() && sample->cut_off(0) != 0) {
      seconds[0] = std::min(seconds[0], rounded(limits_for_the_unsolved * sample->cut_off(0)));
    }
  }
  return examples;
}

}  // namespace satfolio::study
