// The selector guesses from other formulas. On one with structure, the engines' signs of progress
// then correct the guess: a specialist that stalls fades, and its time goes to `cdcl`.
#pragma once

#include "driver/portfolio/engine_progress.hpp"
#include "driver/selector/selector.hpp"

namespace satfolio {

// On a random formula a walk stalls long before it succeeds, and `cdcl` is no refuge. So the only
// sign that counts is the size of a tree. One whose end is nowhere in sight loses its share. Beside
// any other, the best walk gets half of the time until it has had a thirtieth of what the tree
// still needs.
void weigh_trees(const std::vector<selector::Candidate>& candidates,
                 const std::vector<EngineProgress>& shown, std::vector<double>& shares);
// `shown` is by candidate, and `index` is the scout's. It leads for the ticks of its `first_look`,
// and then as far as it has something to show.
double share_of_scout(const selector::Candidate& scout, std::size_t index,
                      std::vector<EngineProgress> shown, Ticks first_look);

// `shown` and `shares` are by candidate. Returns the reasons for the larger changes, each after
// "; ".
std::string follow_evidence(const std::vector<selector::Candidate>& candidates,
                            const std::vector<EngineProgress>& shown, std::vector<double>& shares);

}  // namespace satfolio
