// Folds of whole families.
#include "driver/study/train/validation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>

#include "common/base/error.hpp"
#include "driver/study/train/fit_policy.hpp"
#include "driver/study/train/forest.hpp"

namespace satfolio::study {
namespace {

using Samples = std::vector<const Sample*>;

// Families go round the folds in the order of their names, so that kindred ones are spread.
std::vector<Samples> folds_of(const Samples& samples) {
  constexpr std::size_t most_folds = 5;
  std::map<std::string, Samples> families;
  for (const Sample* sample : samples) {
    families[sample->example.family].push_back(sample);
  }
  std::vector<Samples> folds(std::min(most_folds, families.size()));
  std::size_t turn = 0;
  for (const auto& [name, members] : families) {
    Samples& fold = folds[turn++ % folds.size()];
    fold.insert(fold.end(), members.begin(), members.end());
  }
  return folds;
}

Samples without(Samples samples, const Samples& fold) {
  std::erase_if(samples,
                [&](const Sample* sample) { return std::ranges::count(fold, sample) != 0; });
  return samples;
}

struct Totals {
  std::size_t formulas = 0;
  double single = 0;
  double best = 0;
  double selected = 0;
  double worst = 1;  // The largest factor over the best engine, among the runs of over a second.
};

std::vector<Entry> line_of(const std::string& name, const Totals& totals) {
  constexpr double least_telling_gap = 0.1;  // As a share of the single best.
  const double gap = totals.single - totals.best;
  const double closed = (totals.single - totals.selected) / gap;
  return {name,
          totals.formulas,
          totals.single / totals.formulas,
          totals.best / totals.formulas,
          totals.selected / totals.formulas,
          gap > least_telling_gap * totals.single ? Entry(100 * closed) : Entry(),
          totals.worst};
}

double par(const Dataset& dataset, const Sample& sample, double seconds) {
  return seconds + sample.overhead < dataset.limit ? seconds + sample.overhead : 2 * dataset.limit;
}

}  // namespace

selector::Selector train_selector(const std::vector<selector::Candidate>& candidates,
                                  const Samples& samples, std::uint64_t seed) {
  std::deque<selector::Selector> forests;
  std::deque<Replay> replays;
  std::vector<Replay*> all;
  const std::vector<Samples> folds = folds_of(samples);
  for (const Samples& fold : folds) {
    forests.push_back(
        fit_selector(candidates, folds.size() == 1 ? fold : without(samples, fold), seed));
    for (const Sample* sample : fold) {
      all.push_back(&replays.emplace_back(forests.back(), *sample));
    }
  }
  selector::Selector model = fit_selector(candidates, samples, seed);
  model.weights = fit_policy(all);
  return model;
}

Table cross_validate(const Dataset& dataset, const std::vector<std::string>& scored,
                     std::uint64_t seed) {
  const auto is_scored = [&](const Sample* sample) {
    return sample->best_seconds() != selector::never &&
           (scored.empty() || std::ranges::count(scored, sample->example.family) != 0);
  };
  Samples samples;
  std::map<std::string, Totals> families;
  std::vector<double> singles(dataset.candidates.size());
  for (const Sample& sample : dataset.samples) {
    if (is_scored(samples.emplace_back(&sample))) {
      families[sample.example.family] = {};
      for (std::size_t index = 0; index < singles.size(); ++index) {
        singles[index] += par(dataset, sample, sample.example.seconds[index]);
      }
    }
  }
  for (const std::string& name : scored) {
    if (!families.contains(name)) {
      throw Error("the results have no solved formula of the family '" + name + "'");
    }
  }
  const std::size_t single = std::ranges::min_element(singles) - singles.begin();
  Table table{fmt::format("PAR-2 at {} s, with each family left out of training", dataset.limit),
              {"family", "formulas", "single best: " + dataset.names[single], "virtual best",
               "selector", "% of gap closed", "worst factor"}};
  const std::vector<Samples> folds = folds_of(samples);
  if (folds.size() == 1) {
    table.notes = {
        "There is only one family, so none can be left out. A formula's family is its folder."};
    return table;
  }
  Totals all;
  for (const Samples& fold : folds) {
    if (std::ranges::none_of(fold, is_scored)) {
      continue;
    }
    const selector::Selector model =
        train_selector(dataset.candidates, without(samples, fold), seed);
    for (const Sample* sample : fold) {
      if (!is_scored(sample)) {
        continue;
      }
      const double seconds = Replay(model, *sample).seconds(model.weights, 10 * dataset.limit);
      const double factor =
          (seconds + sample->overhead) / (sample->best_seconds() + sample->overhead);
      for (Totals* totals : {&families[sample->example.family], &all}) {
        ++totals->formulas;
        totals->single += par(dataset, *sample, sample->example.seconds[single]);
        totals->best += par(dataset, *sample, sample->best_seconds());
        totals->selected += par(dataset, *sample, seconds);
        totals->worst = std::max(totals->worst, seconds > 1 ? factor : 1);
      }
    }
  }
  for (const auto& [family, totals] : families) {
    table.rows.push_back(line_of(family, totals));
  }
  table.rows.push_back(line_of("(all)", all));
  table.notes = {
      "The selector's times are replayed from the engines' traces. The worst factor is "
      "its time over the best engine's, where it takes over a second."};
  return table;
}

}  // namespace satfolio::study
