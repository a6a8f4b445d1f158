// From features to weights, and from weights to shares.
#include "driver/selector/selector.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>

namespace satfolio::selector {
namespace {

double knob(const char* name, double usual) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::atof(text) : usual;
}

// Every example counts a little, so that no engine is ruled out by the forest's mistake.
const double doubt = knob("DOUBT", 0.03);
// An example that would have been solved n times over by now counts n^-patience as much.
const double patience = knob("PATIENCE", 0.8);
const double sharpness = knob("SHARP", 1.2);
const double size_power = knob("SIZE", 0.5);
const double instant = knob("INSTANT", 0.003);
constexpr double least_for_cdcl = 0.015;
constexpr double least_worth_starting = 0.004;

// Both children take part of the weight of a node whose input is not measured.
void spread(const Tree& tree, const std::vector<double>& values, double weight,
            std::vector<double>& weights) {
  std::vector<double> reached(tree.size());
  reached[0] = weight;
  for (std::size_t index = 0; index < tree.size(); ++index) {
    const Node& node = tree[index];
    for (const std::size_t example : node.examples) {
      weights[example] += reached[index] / node.examples.size();
    }
    if (node.examples.empty()) {
      const double value = values[node.input];
      const double lower = std::isnan(value) ? node.lower_share : value <= node.threshold ? 1 : 0;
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

void normalise(std::vector<double>& shares) {
  const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) {
    share = sum > 0 ? share / sum : 0;
  }
}

// An example as it might still be the formula at hand.
struct Scenario {
  double weight;
  std::vector<double> speeds;  // By candidate: one over the time still to come.
};

Scenario scenario_of(const Example& example, double weight, double literals,
                     const std::vector<double>& spent) {
  const double growth = std::pow(std::max(1.0, literals / example.literals), size_power);
  Scenario scenario{0, std::vector<double>(spent.size())};
  double overdue = 0;
  for (std::size_t candidate = 0; candidate < spent.size(); ++candidate) {
    const double expected = growth * example.seconds[candidate] + instant;
    overdue += spent[candidate] / expected;
    scenario.speeds[candidate] = 1 / (expected + spent[candidate]);
  }
  scenario.weight = weight * std::pow(1 + overdue, -patience);
  return scenario;
}

// One step of expectation maximisation: each scenario gives its weight to the candidates that would
// end it first under `shares`. The fixed point minimises the expected logarithm of the time.
std::vector<double> improved(const std::vector<double>& shares,
                             const std::vector<Scenario>& scenarios) {
  std::vector<double> next(shares.size());
  std::vector<double> claims(shares.size());
  for (const Scenario& scenario : scenarios) {
    for (std::size_t candidate = 0; candidate < shares.size(); ++candidate) {
      const double rate = shares[candidate] * scenario.speeds[candidate];
      claims[candidate] = rate * rate;
    }
    normalise(claims);
    for (std::size_t candidate = 0; candidate < shares.size(); ++candidate) {
      next[candidate] += scenario.weight * claims[candidate];
    }
  }
  normalise(next);
  return next;
}

}  // namespace

std::vector<double> input_values(const std::vector<Input>& inputs, const NamedValues& features) {
  std::vector<double> values;
  for (const Input& input : inputs) {
    values.push_back(value_of(features, input.name).value_or(unmeasured));
  }
  return values;
}

Likeness find_likeness(const Selector& selector, const NamedValues& features) {
  const std::vector<double> values = input_values(selector.inputs, features);
  const std::size_t examples = selector.examples.size();
  Likeness likeness{std::vector<double>(examples, doubt / examples),
                    novelty_of(selector.inputs, values),
                    value_of(features, "literals").value_or(0)};
  for (const Tree& tree : selector.trees) {
    spread(tree, values, (1 - doubt) / selector.trees.size(), likeness.weights);
  }
  return likeness;
}

std::vector<double> choose_shares(const Selector& selector, const Likeness& likeness,
                                  const std::vector<double>& seconds) {
  constexpr int steps = 6;
  constexpr double most_for_novelty = 0.8;
  std::vector<Scenario> scenarios;
  for (std::size_t index = 0; index < selector.examples.size(); ++index) {
    scenarios.push_back(
        scenario_of(selector.examples[index], likeness.weights[index], likeness.literals, seconds));
  }
  std::vector<double> shares(seconds.size(), 1);
  for (int step = 0; step < steps; ++step) {
    shares = improved(shares, scenarios);
  }
  for (double& share : shares) {
    share = share < least_worth_starting ? 0 : std::pow(share, sharpness);
  }
  normalise(shares);
  const double reserved = least_for_cdcl + most_for_novelty * likeness.novelty;
  for (double& share : shares) {
    share *= 1 - reserved;
  }
  shares[0] += reserved;
  normalise(shares);
  return shares;
}

}  // namespace satfolio::selector
