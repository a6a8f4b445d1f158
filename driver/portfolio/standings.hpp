// Whose turn it is in a race, for an answer or for an optimum: the racer's that is furthest behind
// its share of the time.
#pragma once

#include <optional>
#include <vector>

namespace satfolio {

struct Standing {
  double share = 0;
  double credit = 0;  // What its shares have earned it, less what it has used.
  double stake = 0;   // The credit at which its turn is due. So a small share starts late.
  bool claimed = false;
  bool finished = false;

  bool is_live() const { return !finished && share > 0; }
};

using Standings = std::vector<Standing>;

// Among the live racers that are not claimed.
inline std::optional<std::size_t> furthest_behind(const Standings& standings) {
  const auto wait = [&](std::size_t index) {
    return (standings[index].stake - standings[index].credit) / standings[index].share;
  };
  std::optional<std::size_t> next;
  for (std::size_t index = 0; index < standings.size(); ++index) {
    if (standings[index].is_live() && !standings[index].claimed &&
        (!next || wait(index) < wait(*next))) {
      next = index;
    }
  }
  return next;
}

// The racer pays for its time, and all the live ones earn their shares of it.
inline void end_turn(Standings& standings, std::size_t racer, double time) {
  double shares = 0;
  for (const Standing& standing : standings) {
    shares += standing.is_live() ? standing.share : 0;
  }
  for (Standing& standing : standings) {
    standing.credit += standing.is_live() ? time * standing.share / shares : 0;
  }
  standings[racer].credit -= time;
  standings[racer].claimed = false;
}

}  // namespace satfolio
