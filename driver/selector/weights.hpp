// The signs by which the policy rates an engine, and their weights, which `train` fits.
#pragma once

#include <array>
#include <string_view>

namespace satfolio::selector {

// docs/selector.md says what each one measures.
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
  clauses_symmetric,
  walk,
  walk_forecast,
  walk_time,
  walk_stuck,
  walk_false,
  walk_trailing,
  walk_glue,
  walk_kept,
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
  std::string_view name;  // In model files.
  double start;           // The weight before any fitting.
  double scale;           // A change of the weight that matters about as much as any other's.
};

// In the order of `Sign`.
inline constexpr auto signs = std::to_array<SignInfo>({{"novelty", 3, 1},
                                                       {"stated", 0, 1},
                                                       {"stated_search", 1.4, 1},
                                                       {"stated_stall", -1, 0.3},
                                                       {"forecast", 0.9, 0.2},
                                                       {"general_forecast", 0.3, 0.2},
                                                       {"overdue", -0.7, 0.4},
                                                       {"specialist", 0.3, 0.7},
                                                       {"silent", 0.5, 0.7},
                                                       {"silent_time", -1, 0.4},
                                                       {"clauses", 0, 1},
                                                       {"clauses_time", -1, 0.3},
                                                       {"clauses_easier", 4, 1},
                                                       {"clauses_easier_time", 0.9, 0.3},
                                                       {"clauses_symmetric", 3, 1},
                                                       {"walk", 0.8, 1},
                                                       {"walk_forecast", -0.4, 0.2},
                                                       {"walk_time", -0.3, 0.2},
                                                       {"walk_stuck", -0.6, 0.3},
                                                       {"walk_false", -1, 0.4},
                                                       {"walk_trailing", -1, 0.5},
                                                       {"walk_glue", 1, 0.6},
                                                       {"walk_kept", 2, 1},
                                                       {"inequalities", -0.3, 1},
                                                       {"inequalities_stall", -1, 0.3},
                                                       {"inequalities_counting", 1, 1},
                                                       {"surveys_stall", -1, 0.3},
                                                       {"surveys_failed", -1.4, 1},
                                                       {"tree", -2, 1},
                                                       {"tree_time", -1, 0.3},
                                                       {"tree_in_sight", 3, 1},
                                                       {"diagrams", -0.7, 1},
                                                       {"diagrams_stall", -1, 0.3},
                                                       {"diagrams_narrow", 5, 1},
                                                       {"sweep", -2, 1},
                                                       {"sweep_stall", -0.5, 0.3},
                                                       {"sweep_matching", 7.5, 1},
                                                       {"countdown", -5, 1},
                                                       {"countdown_near", 10, 1},
                                                       {"bounds", 1.4, 1},
                                                       {"bounds_compressing", 3, 1},
                                                       {"scout_early", 6, 1},
                                                       {"random_forecast", 1.8, 0.4},
                                                       {"random_overdue", -0.6, 0.3},
                                                       {"random_general", 0, 1},
                                                       {"random_walk", 0, 0.7},
                                                       {"random_walk_time", 0, 0.2},
                                                       {"random_surveys", 0, 0.7},
                                                       {"random_surveys_failed", 0, 1},
                                                       {"random_tree_endless", -5, 1.5},
                                                       {"random_tree_long", -0.7, 0.4},
                                                       {"random_tree_near", 1, 0.4}});
static_assert(signs.size() == sign_count);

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
