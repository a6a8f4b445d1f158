// What a race has done so far, as its planner needs to know it.
#pragma once

#include <optional>
#include <set>

#include "driver/portfolio/engine_progress.hpp"
#include "driver/portfolio/plan.hpp"

namespace satfolio {

struct RaceHistory {
  Ticks spent = 0;                         // In ticks of `cdcl`.
  std::vector<Ticks> ticks{};              // By candidate of `RaceCandidates`.
  std::vector<EngineProgress> progress{};  // Likewise.
  NamedValues probes{};
  std::set<std::size_t> given_up{};               // Candidates.
  std::set<std::size_t> with_unproved_clauses{};  // Likewise.
  std::size_t reports = 0;  // How often there was news of the scouts, or for them.
  bool first_try_has_failed = false;
  bool short_of_memory = false;
  bool has_simplified = false;         // An engine has offered its simplified formula.
  std::optional<PlanEntry> refuter{};  // It has refuted the formula without the proof that is due.
};

}  // namespace satfolio
