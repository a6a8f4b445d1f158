// Results of `bench`, as the selector learns from them.
#pragma once

#include <algorithm>

#include "driver/selector/selector.hpp"
#include "driver/study/results/record.hpp"

namespace satfolio::study {

struct Sample {
  selector::Example example;  // Its times are the engines' own.
  NamedValues features;
  double overhead = 0;             // Seconds for starting and reading.
  std::vector<double> cut_offs{};  // By candidate.

  // The time limit that ended its longest run; 0 if it solved the formula, gave up or did not run.
  double cut_off(std::size_t candidate) const {
    return candidate < cut_offs.size() ? cut_offs[candidate] : 0;
  }
  bool is_solved() const { return std::ranges::min(example.seconds) != selector::never; }
};

struct Dataset {
  std::vector<selector::Candidate> candidates;
  std::vector<std::string> names;  // Of the candidates, as the study called them.
  std::vector<Sample> samples;     // Some candidate solved each, or `cdcl` ran out of time.
  double limit = 0;                // The longest of the time limits.
  std::vector<std::string> notes;
};

// Candidates are the solvers that are one engine on one thread. One that did not run on a formula
// counts as not solving it. Throws Error if there is nothing to learn from.
Dataset make_dataset(const std::vector<Record>& records);

// To three significant digits, which keeps a model's file short.
double rounded(double value);

}  // namespace satfolio::study
