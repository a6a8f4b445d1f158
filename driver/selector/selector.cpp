// From features to similar examples, and from those to a forecast.
#include "driver/selector/selector.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace satfolio::selector {
namespace {

// Every example counts a little, so that no engine is ruled out by the forest's mistake.
constexpr double doubt = 0.005;
// Differences in time below this many seconds are noise.
constexpr double instant = 0.02;
// Several engines end in CDCL, and beat it by luck. It wins near ties, since it also proves.
constexpr double edge_of_cdcl = 2;
// By node: the weights of the examples below it, in all.
std::vector<double> masses_of(const Tree& tree, const std::vector<double>& weights) {
  std::vector<double> masses(tree.size());
  for (std::size_t index = tree.size(); index-- > 0;) {
    const Node& node = tree[index];
    masses[index] = node.examples.empty() ? masses[index + 1] + masses[node.upper] : 0;
    for (const std::size_t example : node.examples) {
      masses[index] += weights[example];
    }
  }
  return masses;
}

// Where an input is not measured, the children divide the weight as the examples below them do
// in `earlier`, which is empty in the first pass.
void spread(const Tree& tree, const std::vector<double>& values, const std::vector<double>& earlier,
            double weight, std::vector<double>& weights) {
  const std::vector<double> masses = earlier.empty() ? earlier : masses_of(tree, earlier);
  std::vector<double> reached(tree.size());
  reached[0] = weight;
  for (std::size_t index = 0; index < tree.size(); ++index) {
    const Node& node = tree[index];
    for (const std::size_t example : node.examples) {
      weights[example] += reached[index] / node.examples.size();
    }
    if (node.examples.empty()) {
      const double value = values[node.input];
      const double guess = masses.empty() ? node.lower_share : masses[index + 1] / masses[index];
      const double lower = std::isnan(value) ? guess : value <= node.threshold ? 1 : 0;
      reached[index + 1] += reached[index] * lower;
      reached[node.upper] += reached[index] * (1 - lower);
    }
  }
}

// How far the strangest input lies outside its range, in widths of that range on a log scale.
double novelty_of(const std::vector<Input>& inputs, const std::vector<double>& values) {
  constexpr double tolerated = 0.3;
  double farthest = 0;
  for (std::size_t index = 0; index < inputs.size(); ++index) {
    const double low = std::asinh(inputs[index].lowest);
    const double high = std::asinh(inputs[index].highest);
    const double value = std::asinh(values[index]);
    if (!std::isnan(value)) {
      farthest =
          std::max(farthest, std::max(low - value, value - high) / std::max(high - low, 0.5));
    }
  }
  return std::clamp(farthest - tolerated, 0.0, 1.0);
}

// One step of expectation maximisation: each example gives its weight to the candidates that would
// end it first with their chances as shares. The fixed point minimises the expected logarithm of
// the time.
std::vector<Prospect> improved(const std::vector<Prospect>& prospects, const Selector& selector,
                               const Similarity& similarity) {
  std::vector<Prospect> next(prospects.size(), {0, 0});
  std::vector<double> claims(prospects.size());
  for (std::size_t index = 0; index < selector.examples.size(); ++index) {
    const Example& example = selector.examples[index];
    const double growth = std::sqrt(std::max(1.0, similarity.literals / example.literals));
    const auto seconds = [&](std::size_t candidate) {
      return growth * example.seconds[candidate] + instant;
    };
    for (std::size_t candidate = 0; candidate < claims.size(); ++candidate) {
      const double rate =
          prospects[candidate].chance * (candidate == 0 ? edge_of_cdcl : 1) / seconds(candidate);
      claims[candidate] = rate * rate;
    }
    normalise(claims);
    for (std::size_t candidate = 0; candidate < claims.size(); ++candidate) {
      if (const double claim = similarity.weights[index] * claims[candidate]; claim > 0) {
        next[candidate].chance += claim;
        next[candidate].seconds += claim * std::sqrt(seconds(candidate));
      }
    }
  }
  for (Prospect& prospect : next) {
    prospect.seconds =
        prospect.chance > 0 ? std::pow(prospect.seconds / prospect.chance, 2) : never;
  }
  return next;
}

}  // namespace

void normalise(std::vector<double>& shares) {
  const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) {
    share = sum > 0 ? share / sum : 0;
  }
}

std::vector<double> input_values(const std::vector<Input>& inputs, const NamedValues& features) {
  std::vector<double> values;
  values.reserve(inputs.size());
  for (const Input& input : inputs) {
    values.push_back(value_of(features, input.name).value_or(unmeasured));
  }
  return values;
}

// Features go together, so what is measured says something about what is not. Each pass guesses the
// missing ones from the examples that the last pass found alike.
Similarity find_similarity(const Selector& selector, const NamedValues& features) {
  constexpr int passes = 6;  // Tuned by cross-validation on the built-in training set.
  const std::vector<double> values = input_values(selector.inputs, features);
  const std::size_t examples = selector.examples.size();
  Similarity similarity{
      {}, novelty_of(selector.inputs, values), value_of(features, "literals").value_or(0)};
  for (int pass = 0; pass < passes; ++pass) {
    std::vector<double> weights(examples, doubt / examples);
    for (const Tree& tree : selector.trees) {
      spread(tree, values, similarity.weights, (1 - doubt) / selector.trees.size(), weights);
    }
    similarity.weights = std::move(weights);
  }
  return similarity;
}

Forecast make_forecast(const Selector& selector, const Similarity& similarity) {
  constexpr int steps = 6;
  Forecast forecast{std::vector<Prospect>(selector.candidates.size(), {1, never}),
                    similarity.novelty};
  for (int step = 0; step < steps; ++step) {
    forecast.prospects = improved(forecast.prospects, selector, similarity);
  }
  return forecast;
}

}  // namespace satfolio::selector
