// The parameters of the local searches. A value of 0 often means "follow the formula".
#pragma once

#include <cstdint>

#include "engines/parameters.hpp"

namespace satfolio::local_search {

enum class Rule { walksat, probsat, gsat, ddfw };
enum class Policy { bold, gentle, near, varied };
enum class ClauseOrder { automatic, random, oldest };

struct Options {
  Rule rule;
  double noise = -1;
  double cb = 0;
  ClauseOrder order = ClauseOrder::automatic;
  bool weighting = false;
  unsigned weight_period = 10;
  Policy policy = Policy::varied;
  unsigned tabu = 0;
  double restart = rule == Rule::gsat ? 100 : 0;
  std::uint64_t max_flips = 0;

  void declare(ParameterTable& table) {
    if (rule == Rule::walksat) {
      table.number("noise", noise, -1, 1, "chance of a random flip; negative: by clause length");
    } else if (rule == Rule::probsat) {
      table.number("cb", cb, 0, 100,
                   "how strongly break counts deter; 0: by clause length and ratio");
    }
    if (rule == Rule::ddfw) {
      table.choice("policy", policy, {"bold", "gentle", "near", "varied"},
                   "how weight moves; varied: each of the others in turn, and the best more often");
    } else if (rule == Rule::gsat) {
      table.flag("weighting", weighting,
                 "escape local minima by weighing falsified clauses more, not by restarts");
      table.number(
          "weight-period", weight_period, 0, 1e9,
          "weight increases for each decrease; 0: several in turn, and the best more often");
    } else {
      table.choice("order", order, {"auto", "random", "oldest"}, "which falsified clause is next");
    }
    if (rule != Rule::ddfw) {
      table.number("tabu", tabu, 0, 1e6, "flips for which a flipped variable is avoided");
    }
    table.number("restart", restart, 0, 1e9, "flips a variable between restarts; 0: never");
    table.number("max-flips", max_flips, 0, 1e18, "flips before giving up; 0: 1000 * variables^3");
  }
};

}  // namespace satfolio::local_search
