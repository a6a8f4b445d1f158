// How an engine is getting on. One that has handed over to another shows that one's progress.
#pragma once

#include <string_view>
#include <variant>

namespace satfolio {

// In each of these, `left` falls as the engine gets closer to an answer. Results files hold them by
// `name`, with the members in this order, so all members are doubles and new ones go last.
namespace progress {

struct Clauses {
  static constexpr std::string_view name = "clauses";
  double left;   // Active variables.
  double kept;   // The share of the variables that simplification has not removed.
  double glue;   // The mean of the learned clauses.
  double trail;  // The mean number of variables assigned at a conflict.

  double broken_symmetries = 0;  // Also by fixing a literal.
};

struct Inequalities {
  static constexpr std::string_view name = "inequalities";
  double left;      // Active variables.
  double counting;  // The share of the learned constraints that are no clauses.
};

struct Walk {
  static constexpr std::string_view name = "walk";
  double left;  // False clauses in the best assignment.
};

struct Surveys {
  static constexpr std::string_view name = "surveys";
  double left;  // Free variables.
  double failed_tries;
};

struct Tree {
  static constexpr std::string_view name = "tree";
  double left;  // The open share of the tree.
  double done;  // The rest, which may be too small to show in `left`.
};

struct Diagrams {
  static constexpr std::string_view name = "diagrams";
  double left;     // Active variables.
  double width;    // Of the formula, in the order of the diagrams.
  double largest;  // In nodes.
};

struct Sweep {
  static constexpr std::string_view name = "sweep";
  double left;      // Gates that may yet be merged.
  double matched;   // The share of the gates that are merged, or may yet be.
  double failures;  // Comparisons that a serious search has left open.
};

// Work that is sure to give an answer.
struct Countdown {
  static constexpr std::string_view name = "countdown";
  double left;  // Ticks.
};

struct Bounds {
  static constexpr std::string_view name = "bounds";
  double left;         // Variables that are not fixed, each integer counting once.
  double compression;  // Clauses of the formula for each constraint that it works on.
};

}  // namespace progress

// The first is for an engine that has nothing to show.
using Progress = std::variant<std::monostate, progress::Clauses, progress::Inequalities,
                              progress::Walk, progress::Surveys, progress::Tree, progress::Diagrams,
                              progress::Sweep, progress::Countdown, progress::Bounds>;

}  // namespace satfolio
