// Results of `bench`, as the selector learns from them.
#pragma once

#include <algorithm>

#include <map>
#include "driver/selector/selector.hpp"
#include "driver/study/results/record.hpp"

namespace satfolio::study {

// What `cdcl` is taken to need on a formula on which it ran out of time, in time limits.
inline constexpr double limits_for_the_unsolved = 4;

// One engine's run on one formula.
struct Recording {
  double seconds = selector::never;  // Until its answer.
  ProgressTrace trace{};             // Results of older releases have none.
  bool gives_up = false;             // At the end of the trace.
};

struct Sample {
  selector::Example example;  // Its times are the engines' own.
  NamedValues features;
  double overhead = 0;                        // Seconds for starting and reading.
  std::vector<double> cut_offs{};             // By candidate.
  std::map<std::string, Recording> scouts{};  // By engine.
  std::vector<Recording> recordings{};        // By candidate.

  // The time limit that ended its longest run; 0 if it solved the formula, gave up or did not run.
  double cut_off(std::size_t candidate) const {
    return candidate < cut_offs.size() ? cut_offs[candidate] : 0;
  }
  // Whether `cdcl` ran out of time, and no candidate had more. So it was the best hope.
  bool general_ran_longest() const {
    return cut_off(0) != 0 && cut_off(0) >= std::ranges::max(cut_offs);
  }
  // By a candidate.
  bool is_solved() const { return std::ranges::min(example.seconds) != selector::never; }
  // Of any engine.
  double best_seconds() const;
};

struct Dataset {
  std::vector<selector::Candidate> candidates;
  std::vector<std::string> names;  // Of the candidates, as the study called them.
  std::vector<Sample> samples;     // Some engine solved each, or `cdcl` ran longest.
  double limit = 0;                // The longest of the time limits.
  std::vector<std::string> notes;
};

// Candidates are the solvers that are one engine on one thread, other than scouts. One that did not
// run on a formula counts as not solving it. Throws Error if there is nothing to learn from.
Dataset make_dataset(const std::vector<Record>& records);

// To three significant digits, which keeps a model's file short.
double rounded(double value);

}  // namespace satfolio::study
