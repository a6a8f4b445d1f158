// What racing engines tell each other: short clauses that the input formula implies.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "common/core/clause_list.hpp"

namespace satfolio {

// An equivalence is two binary clauses.
struct Findings {
  ClauseList clauses;
  std::vector<std::uint32_t> glues;
};

using SharedFindings = std::shared_ptr<const Findings>;

}  // namespace satfolio
