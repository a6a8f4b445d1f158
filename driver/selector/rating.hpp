// How much time an engine deserves, as a weighted sum of signs. Shares follow the exponential of
// it.
#pragma once

#include "driver/selector/engine_progress.hpp"
#include "driver/selector/selector.hpp"

namespace satfolio::selector {

struct Contender {
  const EngineProgress& own;
  double ticks_per_second;
  Prospect prospect;
  bool walks;
};

// What its rating depends on among the others.
struct Field {
  const EngineProgress& general;
  double nearest_walk;  // The least `false_clauses_of` any walk.
  double longest_walk;  // In seconds.
  bool is_early;        // The others' first steps are long, and cannot be cut.
};

// The false clauses that a walk is expected to be left with. Null for any other engine.
std::optional<double> false_clauses_of(const EngineProgress& progress);

class Rater {
 public:
  Rater(const Weights& weights, bool looks_random) : weights_(weights), random_(looks_random) {}

  // For `cdcl` and its variants, whose stalling says nothing.
  double general(const Contender& contender, double novelty) const;
  double specialist(const Contender& contender, const Field& field) const;
  // What an engine that takes the file's constraints as stated has over `cdcl`, at least.
  double edge_for_stated(const Contender& contender) const;

 private:
  double weight(Sign sign) const { return weights_[static_cast<std::size_t>(sign)]; }
  double log_chance(const Contender& contender) const;
  double on_random(const Contender& contender, const Field& field) const;
  double on_structure(const Contender& contender, const Field& field) const;
  double of_walk(const Contender& contender, const Field& field) const;

  const Weights& weights_;
  bool random_;
};

}  // namespace satfolio::selector
