// Random splits, judged by the regret that they explain.
#include "driver/study/train/forest.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "common/base/random.hpp"
#include "driver/study/train/censoring.hpp"

namespace satfolio::study {
namespace {

using selector::Node;
using Members = std::vector<std::size_t>;

// What betting on each candidate costs: the logarithm of its time over the best, within bounds.
std::vector<double> regrets_of(const selector::Example& example) {
  constexpr double instant = 0.01;
  constexpr double worst = 100;
  const double best = std::ranges::min(example.seconds);
  std::vector<double> regrets;
  for (const double seconds : example.seconds) {
    regrets.push_back(std::log(std::min((seconds + instant) / (best + instant), worst)));
  }
  return regrets;
}

// Counts of clauses by length repeat what the sizes and shares say, and would outnumber them.
std::vector<selector::Input> inputs_of(const std::vector<const Sample*>& samples) {
  std::map<std::string, std::pair<double, double>> ranges;
  for (const Sample* sample : samples) {
    for (const auto& [name, value] : sample->features) {
      auto& [lowest, highest] = ranges.try_emplace(name, value, value).first->second;
      lowest = std::min(lowest, value);
      highest = std::max(highest, value);
    }
  }
  std::vector<selector::Input> inputs;
  for (const auto& [name, range] : ranges) {
    if (!name.starts_with("length_")) {
      inputs.push_back({name, rounded(range.first), rounded(range.second)});
    }
  }
  return inputs;
}

class Grower {
 public:
  Grower(const selector::Selector& selector, const std::vector<const Sample*>& samples,
         std::uint64_t seed)
      : inputs_(selector.inputs.size()), random_(stream_of("forest", seed)) {
    for (const Sample* sample : samples) {
      values_.push_back(input_values(selector.inputs, sample->features));
    }
    std::ranges::transform(selector.examples, std::back_inserter(regrets_), regrets_of);
  }

  selector::Tree grow() {
    Members all(values_.size());
    std::iota(all.begin(), all.end(), 0);
    selector::Tree tree;
    add_node(all, 0, tree);
    return tree;
  }

 private:
  struct Split {
    std::size_t input = 0;
    double threshold = 0;
    Members lower{};
    Members upper{};
  };

  // The depth is bounded, and so is the recursion.
  void add_node(const Members& members, unsigned depth, selector::Tree& tree) {
    constexpr unsigned deepest = 16;
    const std::optional<Split> split = depth < deepest ? best_split(members) : std::nullopt;
    if (!split) {
      tree.push_back({.examples = members});
      return;
    }
    const std::size_t place = tree.size();
    tree.push_back(
        {split->input, split->threshold, rounded(ratio(split->lower.size(), members.size()))});
    add_node(split->lower, depth + 1, tree);
    tree[place].upper = tree.size();
    add_node(split->upper, depth + 1, tree);
  }

  std::optional<Split> best_split(const Members& members) {
    constexpr double least_gain = 5;
    constexpr std::size_t tries = 60;
    std::optional<Split> best;
    double least_error = error(members) - least_gain;
    for (std::size_t attempt = 0; attempt < tries && inputs_ != 0; ++attempt) {
      Split split = random_split(members);
      if (split.lower.empty() || split.upper.empty()) {
        continue;
      }
      if (const double left = error(split.lower) + error(split.upper); left < least_error) {
        least_error = left;
        best = std::move(split);
      }
    }
    return best;
  }

  // Between the values of two members. It is empty if any member lacks the input.
  Split random_split(const Members& members) {
    Split split{random_.below(inputs_)};
    const auto value = [&](std::size_t member) { return values_[member][split.input]; };
    if (std::ranges::any_of(members,
                            [&](std::size_t member) { return std::isnan(value(member)); })) {
      return split;
    }
    const double first = std::asinh(value(members[random_.below(members.size())]));
    const double second = std::asinh(value(members[random_.below(members.size())]));
    split.threshold = rounded(std::sinh(std::lerp(first, second, random_.real())));
    for (const std::size_t member : members) {
      (value(member) <= split.threshold ? split.lower : split.upper).push_back(member);
    }
    return split;
  }

  // The squared distances of the members' regrets from their mean.
  double error(const Members& members) const {
    double total = 0;
    for (std::size_t candidate = 0; candidate < regrets_[0].size(); ++candidate) {
      double sum = 0;
      for (const std::size_t member : members) {
        sum += regrets_[member][candidate];
        total += regrets_[member][candidate] * regrets_[member][candidate];
      }
      total -= sum * sum / members.size();
    }
    return total;
  }

  std::size_t inputs_;
  Random random_;
  std::vector<std::vector<double>> values_;   // By sample and input.
  std::vector<std::vector<double>> regrets_;  // By sample and candidate.
};

}  // namespace

selector::Selector fit_selector(const std::vector<selector::Candidate>& candidates,
                                const std::vector<const Sample*>& samples, std::uint64_t seed) {
  constexpr std::size_t trees = 24;
  selector::Selector result{candidates, inputs_of(samples), with_estimates(samples), {}};
  Grower grower(result, samples, seed);
  while (result.trees.size() < trees) {
    result.trees.push_back(grower.grow());
  }
  return result;
}

}  // namespace satfolio::study
