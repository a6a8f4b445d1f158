// Runs every solver on every formula with every seed, except where the results file has it.
#pragma once

#include <functional>

#include "driver/study/results/results_file.hpp"
#include "driver/study/run/trial.hpp"

namespace satfolio::study {

struct Study {
  std::vector<BenchedSolver> benched_solvers;
  std::vector<Item> items;
  std::uint64_t first_seed = 0;
  std::uint64_t repeats = 1;
  Limits limits;
  unsigned jobs = 1;
  bool shuffles = false;  // Each formula, by the seed of the repeat.
};

struct Tally {
  std::size_t total = 0;
  std::size_t earlier = 0;  // Found in the file.
  std::size_t finished = 0;
  std::size_t unreadable = 0;  // Runs that were left out, because their file is no formula.

  std::size_t left() const { return total - earlier - finished - unreadable; }
};

// Never called twice at once.
struct StudyHooks {
  std::function<void(const Tally&)> on_progress;
  std::function<void(const std::string&)> on_warning;
};

// Throws Error, before it runs anything, if the file has other settings under a solver's name.
// When `stop` is raised, the runs under way are dropped.
Tally run_study(const Study& study, ResultsFile& file, StopFlag& stop, const StudyHooks& hooks);

}  // namespace satfolio::study
