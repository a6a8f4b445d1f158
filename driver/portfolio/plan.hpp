// Which engines run, with what share of the time, and why.
#pragma once

#include <string>
#include <vector>

#include "driver/portfolio/request.hpp"
#include "features/features.hpp"

namespace satfolio {

struct PlanEntry {
  std::string engine;
  double share = 1;  // Of the ticks, relative to the other entries.
  Settings settings{};
  unsigned threads = 1;  // That the engine itself uses.
};

struct Plan {
  std::vector<PlanEntry> entries;  // The first starts first.
  unsigned workers = 1;            // How many entries run at once.
  std::string reason;
};

// The plan of `auto`. It always holds a complete engine.
Plan automatic_plan(const Features& features, const Request& request);

// The engines that the request names, with equal shares.
Plan forced_plan(const Request& request);

}  // namespace satfolio
