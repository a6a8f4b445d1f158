// The learned model: a forest that finds the training formulas most like a new one, what each
// engine needed for those, and the weights of the policy.
#pragma once

#include <limits>
#include <memory>
#include <string>
#include <vector>

#include "driver/selector/weights.hpp"
#include "engines/parameters.hpp"
#include "features/features.hpp"

namespace satfolio::selector {

inline constexpr double never = std::numeric_limits<double>::infinity();
inline constexpr double unmeasured = std::numeric_limits<double>::quiet_NaN();

// On a larger formula, starting every candidate would cost too much memory.
inline constexpr std::size_t most_literals_to_explore = 2'000'000;

struct Candidate {
  std::string engine;
  Settings settings;
  double ticks_per_second;
};

// A feature, with its range in training.
struct Input {
  std::string name;
  double lowest;
  double highest;
};

struct Example {
  std::string family;
  double literals;
  std::vector<double> seconds;  // By candidate; `never` if it did not solve the formula.
};

// A leaf has examples. Any other node has its lower child right after it.
struct Node {
  std::size_t input = 0;
  double threshold = 0;
  double lower_share = 0;  // Of its examples, for a formula whose input is not yet measured.
  std::size_t upper = 0;
  std::vector<std::size_t> examples{};
};

using Tree = std::vector<Node>;

struct Selector {
  std::vector<Candidate> candidates;  // The first is `cdcl`.
  std::vector<Input> inputs;
  std::vector<Example> examples;
  std::vector<Tree> trees;
  Weights weights = starting_weights();
};

struct Similarity {
  std::vector<double> weights;  // By example; they sum to 1.
  double novelty = 0;           // 0 within the ranges of training, up to 1 far outside.
  double literals = 0;
};

Similarity find_similarity(const Selector& selector, const NamedValues& features);

struct Prospect {
  double chance;   // That it is the one to answer.
  double seconds;  // That it then needs.
};

struct Forecast {
  std::vector<Prospect> prospects;  // By candidate.
  double novelty;
};

Forecast make_forecast(const Selector& selector, const Similarity& similarity);
// Scales them to a sum of 1, unless all are 0.
void normalise(std::vector<double>& shares);

// By input; `unmeasured` for those that `features` lacks.
std::vector<double> input_values(const std::vector<Input>& inputs, const NamedValues& features);

}  // namespace satfolio::selector
