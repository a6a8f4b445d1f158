// Results of `bench`, as the selector learns from them.
#pragma once

#include "driver/selector/selector.hpp"
#include "driver/study/results/record.hpp"

namespace satfolio::study {

struct Sample {
  selector::Example example;  // Its times are the engines' own.
  NamedValues features;
  double overhead = 0;  // Seconds for starting and reading.
};

struct Dataset {
  std::vector<selector::Candidate> candidates;
  std::vector<std::string> names;  // Of the candidates, as the study called them.
  std::vector<Sample> samples;     // The formulas that some candidate solved.
  double limit = 0;                // The longest of the time limits.
  std::vector<std::string> notes;
};

// Candidates are the solvers that are one engine on one thread. One that did not run on a formula
// counts as not solving it. Throws Error if there is nothing to learn from.
Dataset make_dataset(const std::vector<Record>& records);

// To three significant digits, which keeps a model's file short.
double rounded(double value);

}  // namespace satfolio::study
