// What a race has done so far, as its planner needs to know it.
#pragma once

#include <optional>
#include <set>

#include "driver/portfolio/plan.hpp"
#include "driver/portfolio/signs.hpp"

namespace satfolio {

struct Tried {
  Ticks spent = 0;             // In ticks of `cdcl`.
  std::vector<Ticks> ticks{};  // By candidate of the roster.
  std::vector<Signs> signs{};  // Likewise.
  NamedValues probes{};
  std::set<std::size_t> given_up{};                // Candidates.
  std::set<std::size_t> with_unproved_findings{};  // Likewise.
  bool short_of_memory = false;
  bool has_simplified = false;         // An engine has lent its simplified formula.
  std::optional<PlanEntry> refuter{};  // It has refuted the formula without the proof that is due.
};

}  // namespace satfolio
