// Why the selector chose its shares, in plain words.
#pragma once

#include "driver/selector/policy.hpp"

namespace satfolio::selector {

// Each can follow "because".
struct Reasons {
  std::string main;  // Why the leading engine leads.
  std::string all;   // With "; " between them.
};

Reasons give_reasons(const Selector& selector, const std::vector<Entrant>& entrants,
                     const Features& features, const Similarity& similarity,
                     const Forecast& forecast, const RaceHistory& history,
                     const Division& division);
}  // namespace satfolio::selector
