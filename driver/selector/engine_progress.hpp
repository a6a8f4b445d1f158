// How an engine is getting on, and for how long it has not.
#pragma once

#include <limits>

#include "engines/engine.hpp"

namespace satfolio {

// 0 if the engine has no such number.
double number_in(const Statistics& statistics, std::string_view name);

struct EngineProgress {
  Progress latest;
  Ticks ticks = 0;
  Ticks stalled = 0;  // Since what is left last fell by a hundredth.
  bool has_had_first_try = false;

  // Null unless that is what it shows.
  template <class Kind>
  const Kind* as() const {
    return std::get_if<Kind>(&latest);
  }
  void note(const Progress& now, Ticks ticks_so_far);
  bool is_stuck() const { return 2 * stalled > ticks; }
  // In plain words, to follow the engine's name.
  std::string describe() const;

 private:
  double last_notable_ = std::numeric_limits<double>::infinity();
};

struct TracePoint {
  EngineProgress progress;
  double seconds = 0;
};

// A run of one engine, from its first slice to its last.
using ProgressTrace = std::vector<TracePoint>;

// Keeps a point whenever the ticks have grown by a fifth or the kind of progress has changed.
void extend(ProgressTrace& trace, const TracePoint& point);

}  // namespace satfolio
