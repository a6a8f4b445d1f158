// Formulas, models and learned clauses as words.
#pragma once

#include <deque>

#include "common/core/model.hpp"
#include "driver/cluster/link.hpp"
#include "engines/findings.hpp"

namespace satfolio::cluster {

Words pack(const Formula& formula);
Formula unpack_formula(const Words& words);

Words pack(const Model& model);
Model unpack_model(const Words& words, Var variables);

// Fills `block`, which is all zero, with the shortest clauses that fit. Returns how many words all
// would take, and how many it used.
std::pair<std::size_t, std::size_t> pack(const std::deque<SharedFindings>& parcels,
                                         std::span<std::uint32_t> block);
void unpack_findings(std::span<const std::uint32_t> block, Findings& findings);

}  // namespace satfolio::cluster
