// Records, arranged as formulas by solvers, with each answer checked against the others.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "driver/study/results/record.hpp"

namespace satfolio::study {

// The cost of a run that did not solve its formula.
inline constexpr double unsolved_cost = std::numeric_limits<double>::infinity();

struct ReportOptions {
  std::vector<std::string> solvers{};   // Empty for all.
  std::vector<std::string> counters{};  // Empty for all.
  std::string cost{};  // "wall", "cpu" or a counter. Empty for the time that was limited.
  double penalty = 2;  // The k of PAR-k.
  std::vector<std::string> peers{};  // Empty for the outside solvers.

  bool cost_is_time() const { return cost == "wall" || cost == "cpu"; }
};

enum class Truth { satisfiable, unsatisfiable, open, disputed };

struct Run {
  const Record* record;
  RunStatus status;  // The record's, unless the other runs or the common limit overrule it.
  std::string detail;
  bool solved = false;
  bool disputed = false;
  double seconds = 0;
  std::optional<double> cost{};  // None if the solver lacks the counter.
  bool unconfirmed = false;      // A refutation that no proof, expectation or other solver backs.

  // The time or the counter, whether or not it solved the formula.
  std::optional<double> spent(const ReportOptions& options) const {
    return options.cost_is_time() ? seconds : value_of(record->counters, options.cost);
  }
  // It stopped by itself before the limit, with no answer, or with a solution but no optimum.
  bool gave_up() const {
    return status == RunStatus::unknown ||
           (status == RunStatus::satisfiable && !record->answered());
  }
};

// One solver on one formula. The scores are means over its runs.
struct Cell {
  std::vector<Run> runs;
  double solved = 0;
  double timed_out = 0;
  double gave_up = 0;
  double seconds = 0;  // An unsolved run counts nothing here.
  double penalised = 0;
  double logarithm = 0;
  std::optional<double> cost;  // The median.

  bool mostly_gave_up() const { return gave_up > (1 - solved) / 2; }
};

struct Row {
  const Instance* instance;
  Truth truth = Truth::open;
  const Record* cheapest = nullptr;  // The run with the best verified solution, if there are costs.
  std::vector<Cell> cells{};         // By solver.
  std::string name{};                // The path, without the folders that all formulas are in.
  std::string expected{};            // As in Record, unless a solution or a proof refutes it.

  const Cell& best() const;
};

// It points into the records.
struct Comparison {
  ReportOptions options;
  std::vector<std::string> solvers{};
  std::vector<std::size_t> peers{};  // The solvers that the others are measured against.
  std::vector<Row> rows{};           // The formulas that every solver ran. Only these are scored.
  std::vector<Row> partial_rows{};   // The others.
  double limit = 0;                  // The shortest of the time limits.
  std::vector<std::string> notes{};
  bool limits_processor = false;  // The limit is on processor time, and not on wall time.

  double penalty_seconds() const { return options.penalty * limit; }
  std::string par_name() const;
  std::string cost_name() const;
  std::vector<const Row*> all_rows() const;
};

// "SAT", "UNSAT", "open" or "disputed".
const char* name_of(Truth truth);

// Throws Error if the options name a solver or a counter that the records lack.
Comparison compare(const std::vector<Record>& records, const ReportOptions& options);

}  // namespace satfolio::study
