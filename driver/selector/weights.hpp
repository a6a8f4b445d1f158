// The signs by which the policy rates an engine, and their weights, which `train` fits.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <string_view>

namespace satfolio::selector {

// An engine's share is proportional to the exponential of its weighted signs. A name without an
// ending is a constant, `_time` grows with the engine's time, and `_stall` with the time since its
// distance from an answer last fell. The groups:
//   forecast, overdue  the chance of answering, which falls once the usual time has passed
//   novelty            for `cdcl`: how far a feature lies outside the range seen in training
//   stated             the least lead over `cdcl` if the file states the engine's constraints
//   silent             it has not started, or has nothing to show
//   clauses            its clause learning has far fewer variables left, or has broken symmetries
//   walk               false clauses, also against other walks; the time since its best; the glue
//                      of `cdcl`, which is high where clause learning is lost
//   inequalities       how much of what it learns says more than a clause
//   surveys, tree      whether a try has failed; the time that the rest of the tree would take
//   diagrams           the most variables that the clauses done share with the others
//   sweep, countdown   gates that seem equal; the time for trying all inputs
//   bounds             the clauses that one of its constraints stands for
//   random             these replace the others on a formula that looks random, where a walk stalls
//                      long before it succeeds
enum class Sign : std::size_t {
  novelty,
  stated,
  stated_search,
  stated_stall,
  forecast,
  general_forecast,
  overdue,
  specialist,
  silent,
  silent_time,
  clauses,
  clauses_time,
  clauses_easier,
  clauses_easier_time,
  clauses_easier_forecast,
  clauses_symmetric,
  walk,
  walk_forecast,
  walk_time,
  walk_stuck,
  walk_stuck_at_one,
  walk_false,
  walk_trailing,
  walk_glue,
  walk_hopeful,
  inequalities,
  inequalities_stall,
  inequalities_counting,
  surveys_stall,
  surveys_failed,
  tree,
  tree_time,
  tree_in_sight,
  diagrams,
  diagrams_stall,
  diagrams_narrow,
  sweep,
  sweep_stall,
  sweep_time,
  sweep_matching,
  countdown,
  countdown_near,
  bounds,
  bounds_compressing,
  scout_early,
  random_forecast,
  random_overdue,
  random_general,
  random_walk,
  random_walk_time,
  random_surveys,
  random_surveys_failed,
  random_tree_endless,
  random_tree_long,
  random_tree_near,
  count
};

inline constexpr std::size_t sign_count = static_cast<std::size_t>(Sign::count);

struct SignInfo {
  Sign sign;
  std::string_view name;  // In model files.
  double start;           // The weight before any fitting.
  double scale;           // A change of the weight that matters about as much as any other's.
};

inline constexpr auto signs =
    std::to_array<SignInfo>({{Sign::novelty, "novelty", 3, 1},
                             {Sign::stated, "stated", 0, 1},
                             {Sign::stated_search, "stated_search", 1.4, 1},
                             {Sign::stated_stall, "stated_stall", -1, 0.3},
                             {Sign::forecast, "forecast", 0.9, 0.2},
                             {Sign::general_forecast, "general_forecast", 0.3, 0.2},
                             {Sign::overdue, "overdue", -0.7, 0.4},
                             {Sign::specialist, "specialist", 0.3, 0.7},
                             {Sign::silent, "silent", 0.85, 0.7},
                             {Sign::silent_time, "silent_time", -1, 0.4},
                             {Sign::clauses, "clauses", 1, 1},
                             {Sign::clauses_time, "clauses_time", -1.6, 0.3},
                             {Sign::clauses_easier, "clauses_easier", 3.5, 1},
                             {Sign::clauses_easier_time, "clauses_easier_time", 1.4, 0.3},
                             {Sign::clauses_easier_forecast, "clauses_easier_forecast", -0.6, 0.2},
                             {Sign::clauses_symmetric, "clauses_symmetric", 4, 1},
                             {Sign::walk, "walk", 0.3, 1},
                             {Sign::walk_forecast, "walk_forecast", -0.4, 0.2},
                             {Sign::walk_time, "walk_time", -0.3, 0.2},
                             {Sign::walk_stuck, "walk_stuck", -0.3, 0.3},
                             {Sign::walk_stuck_at_one, "walk_stuck_at_one", -0.4, 0.3},
                             {Sign::walk_false, "walk_false", -1, 0.4},
                             {Sign::walk_trailing, "walk_trailing", -1, 0.5},
                             {Sign::walk_glue, "walk_glue", 1, 0.6},
                             {Sign::walk_hopeful, "walk_hopeful", 3.5, 1},
                             {Sign::inequalities, "inequalities", -1.3, 1},
                             {Sign::inequalities_stall, "inequalities_stall", -1, 0.3},
                             {Sign::inequalities_counting, "inequalities_counting", 1, 1},
                             {Sign::surveys_stall, "surveys_stall", -1, 0.3},
                             {Sign::surveys_failed, "surveys_failed", -1.4, 1},
                             {Sign::tree, "tree", -2, 1},
                             {Sign::tree_time, "tree_time", -1, 0.3},
                             {Sign::tree_in_sight, "tree_in_sight", 3, 1},
                             {Sign::diagrams, "diagrams", -0.7, 1},
                             {Sign::diagrams_stall, "diagrams_stall", -1, 0.3},
                             {Sign::diagrams_narrow, "diagrams_narrow", 5, 1},
                             {Sign::sweep, "sweep", -2, 1},
                             {Sign::sweep_stall, "sweep_stall", -0.5, 0.3},
                             {Sign::sweep_time, "sweep_time", -0.8, 0.3},
                             {Sign::sweep_matching, "sweep_matching", 9, 1},
                             {Sign::countdown, "countdown", -5, 1},
                             {Sign::countdown_near, "countdown_near", 10, 1},
                             {Sign::bounds, "bounds", 1.4, 1},
                             {Sign::bounds_compressing, "bounds_compressing", 3, 1},
                             {Sign::scout_early, "scout_early", 6, 1},
                             {Sign::random_forecast, "random_forecast", 1.8, 0.4},
                             {Sign::random_overdue, "random_overdue", -0.6, 0.3},
                             {Sign::random_general, "random_general", 0, 1},
                             {Sign::random_walk, "random_walk", 0, 0.7},
                             {Sign::random_walk_time, "random_walk_time", 0, 0.2},
                             {Sign::random_surveys, "random_surveys", 0, 0.7},
                             {Sign::random_surveys_failed, "random_surveys_failed", 0, 1},
                             {Sign::random_tree_endless, "random_tree_endless", -5, 1.5},
                             {Sign::random_tree_long, "random_tree_long", -0.7, 0.4},
                             {Sign::random_tree_near, "random_tree_near", 1, 0.4}});
static_assert(signs.size() == sign_count &&
                  std::ranges::adjacent_find(signs, std::greater_equal(), &SignInfo::sign) ==
                      signs.end(),
              "the table is indexed by Sign");

using Weights = std::array<double, sign_count>;

constexpr Weights starting_weights() {
  Weights weights{};
  for (std::size_t sign = 0; sign < sign_count; ++sign) {
    weights[sign] = signs[sign].start;
  }
  return weights;
}

// A model may know signs that this release does not.
constexpr void set_weight(Weights& weights, std::string_view name, double weight) {
  for (std::size_t sign = 0; sign < sign_count; ++sign) {
    weights[sign] = signs[sign].name == name ? weight : weights[sign];
  }
}

}  // namespace satfolio::selector
