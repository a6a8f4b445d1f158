// What a race has done so far, as its policy needs to know it.
#pragma once

#include "driver/selector/engine_progress.hpp"
#include "features/features.hpp"

namespace satfolio {

struct RaceHistory {
  struct Standing {
    EngineProgress progress{};
    bool has_given_up = false;
    bool has_unproved_clauses = false;  // The exchange had to drop them.
  };

  double time = 0;                    // In ticks of `cdcl`.
  std::vector<Standing> standings{};  // By entrant of the policy, as far as any has run.
  NamedValues probes{};
  std::size_t news = 0;  // How often something happened that calls for a new plan at once.
  bool first_try_has_failed = false;
  bool short_of_memory = false;
  bool has_simplified = false;  // An engine has offered its simplified formula.

  const Standing& of(std::size_t entrant) const {
    static const Standing unstarted;
    return entrant < standings.size() ? standings[entrant] : unstarted;
  }

  // A scout's first report is news, and so is a change of its kind.
  void note_slice(std::size_t entrant, bool scouts, double slice_time, const EngineProgress& shown,
                  bool gave_up) {
    standings.resize(std::max(standings.size(), entrant + 1));
    Standing& standing = standings[entrant];
    const bool changes = standing.progress.ticks == 0 || gave_up ||
                         standing.progress.latest.index() != shown.latest.index();
    news += (scouts && changes) || (shown.has_had_first_try && !first_try_has_failed) ? 1 : 0;
    first_try_has_failed = first_try_has_failed || shown.has_had_first_try;
    standing.progress = gave_up ? EngineProgress() : shown;
    standing.has_given_up = standing.has_given_up || gave_up;
    time += slice_time;
  }
};

}  // namespace satfolio
