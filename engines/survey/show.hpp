// Shows the messages and the biases of a small formula to an observer.
#pragma once

#include <algorithm>

#include "engines/observer.hpp"
#include "engines/survey/equations.hpp"
#include "engines/survey/factor_graph.hpp"
#include "engines/survey/partial_assignment.hpp"

namespace satfolio::survey {

inline void show_messages(const FactorGraph& graph, const PartialAssignment& assignment,
                          Observer& observer) {
  constexpr std::size_t most_edges = 10'000;
  constexpr std::size_t shown = 10;
  if (graph.edge_count() > most_edges) {
    return;
  }
  std::vector<std::vector<Survey>> by_clause;
  graph.for_each_clause([&](std::span<const Edge> clause) {
    std::vector<Survey>& surveys = by_clause.emplace_back();
    for (const Edge edge : clause) {
      surveys.push_back({edge.lit, survey_of(edge.strength)});
    }
  });
  observer.show_surveys(by_clause);

  std::vector<Bias> biases(assignment.fixed_count() + assignment.free_count());
  graph.compute_biases(0, biases);
  std::vector<Score> scores;
  for (Var var = 0; var < biases.size(); ++var) {
    if (assignment.value(Lit(var)) == Value::unset) {
      scores.push_back({Lit(var), {biases[var].positive, biases[var].negative}});
    }
  }
  std::ranges::stable_sort(scores, std::greater(), [](const Score& score) {
    return std::abs(score.values[0] - score.values[1]);
  });
  scores.resize(std::min(scores.size(), shown));
  observer.rank(Scoring::biases, scores);
}

}  // namespace satfolio::survey
