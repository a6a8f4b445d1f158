// The built-in model. The build turns default.json into constants, since parsing it would take
// longer than many a search.
#include <initializer_list>

#include "driver/selector/selector_file.hpp"

namespace satfolio::selector {
namespace {

template <class Item>
using Constants = std::initializer_list<Item>;

// The members stand in the order of the file.
struct ConstantSelector {
  struct Setting {
    const char* key;
    const char* value;
  };
  struct Candidate {
    const char* engine;
    Constants<Setting> settings;
    double ticks_per_second;
  };
  struct Input {
    double highest;
    double lowest;
    const char* name;
  };
  struct Example {
    const char* family;
    double literals;
    Constants<double> seconds;
  };
  struct Node {
    std::size_t input;
    double threshold;
    double lower_share;
    std::size_t upper;
    Constants<std::size_t> examples{};
  };

  struct Weight {
    const char* sign;
    double value;
  };

  Constants<Candidate> candidates;
  Constants<Input> inputs;
  Constants<Example> examples;
  Constants<Constants<Node>> trees;
  Constants<Weight> weights;
};

constexpr ConstantSelector built_in =
#include "default.json.inc"
    ;

Selector unpack(const ConstantSelector& constants) {
  Selector selector;
  for (const auto& [engine, settings, ticks_per_second] : constants.candidates) {
    selector.candidates.push_back({engine, {}, ticks_per_second});
    for (const auto& [key, value] : settings) {
      selector.candidates.back().settings[key] = value;
    }
  }
  for (const auto& [highest, lowest, name] : constants.inputs) {
    selector.inputs.push_back({name, lowest, highest});
  }
  for (const auto& [family, literals, seconds] : constants.examples) {
    selector.examples.push_back({family, literals, seconds});
  }
  for (const auto& nodes : constants.trees) {
    Tree& tree = selector.trees.emplace_back();
    tree.reserve(nodes.size());
    for (const auto& [input, threshold, lower_share, upper, examples] : nodes) {
      tree.push_back({input, threshold, lower_share, upper, examples});
    }
  }
  for (const auto& [sign, value] : constants.weights) {
    set_weight(selector.weights, sign, value);
  }
  return selector;
}

}  // namespace

const Selector& default_selector() {
  static const Selector selector = unpack(built_in);
  return selector;
}

}  // namespace satfolio::selector
