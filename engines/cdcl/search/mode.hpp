// The two search modes. The focused mode restarts often and suits refutation; the stable mode stays
// put and suits finding models (Oh). Nobody knows which a formula needs, so they alternate, with
// the same ticks for each.
#pragma once

#include <optional>

#include "engines/cdcl/search/intervals.hpp"
#include "engines/cdcl/search/restart.hpp"
#include "engines/cdcl/state/solver_state.hpp"

namespace satfolio::cdcl {

class Mode {
 public:
  explicit Mode(const Options& options)
      : options_(options),
        stable_(options.mode == Modes::stable),
        focused_span_(first_focused_conflicts * options.interval_scale, 4),
        focused_restarts_(options.restart, options.restart_unit) {}

  bool stable() const { return stable_; }
  // How many focused spans are over.
  std::uint64_t cycles() const { return cycles_; }
  Heuristic heuristic() const { return stable_ ? options_.stable_branching : options_.branching; }
  RestartPolicy& restarts() {
    return stable_ ? stable_restarts_ : calm_restarts_ ? *calm_restarts_ : focused_restarts_;
  }
  // In a short query each restart repeats much propagation for few conflicts, so Luby's sequence
  // takes the place of the restarts by glue.
  void begin_calm() {
    if (options_.restart == Restarts::glue) {
      calm_restarts_.emplace(Restarts::luby, calm_restart_unit);
    }
  }
  void end_calm() { calm_restarts_.reset(); }

  // The stable mode gets `stretch` times as long as the focused one had.
  bool switch_due(std::uint64_t conflicts, Ticks search_ticks, Ticks stretch) const {
    return (stable_ ? search_ticks >= started_ + stretch * focused_ticks_
                    : focused_span_.due(conflicts)) &&
           options_.mode == Modes::alternate;
  }

  void toggle(std::uint64_t conflicts, Ticks search_ticks) {
    if (stable_) {
      focused_span_.advance(conflicts);
    } else {
      ++cycles_;
      focused_ticks_ = search_ticks - started_;
      stable_restarts_ = RestartPolicy(Restarts::luby, stable_restart_unit);
    }
    started_ = search_ticks;
    stable_ = !stable_;
  }

 private:
  static constexpr double first_focused_conflicts = 1000;
  static constexpr unsigned stable_restart_unit = 1024;
  static constexpr unsigned calm_restart_unit = 300;  // Tuned on bounded model checking.

  const Options& options_;
  bool stable_;
  std::uint64_t cycles_ = 0;
  Interval focused_span_;
  Ticks started_ = 0;
  Ticks focused_ticks_ = 0;  // Of the last span.
  RestartPolicy focused_restarts_;
  std::optional<RestartPolicy> calm_restarts_;
  RestartPolicy stable_restarts_{Restarts::luby, stable_restart_unit};
};

}  // namespace satfolio::cdcl
