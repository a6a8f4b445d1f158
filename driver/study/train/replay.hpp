// What `auto` would take on one thread, if each engine did what it did alone. The policy and the
// roster are the real ones. What engines give each other is missing.
#pragma once

#include <map>

#include "driver/selector/policy.hpp"
#include "driver/study/train/dataset.hpp"

namespace satfolio::study {

class Replay {
 public:
  // Only the forest of `model` is used. Both must outlive the replay.
  Replay(const selector::Selector& model, const Sample& sample);

  const Sample& sample() const { return sample_; }
  bool looks_random() const { return features_.looks_random; }
  // The least that any engine takes. `cdcl` is taken to need four times a limit that it ran into.
  double best_seconds() const { return std::min(sample_.best_seconds(), general_seconds()); }
  // It gives up at `limit`, and returns that.
  double seconds(const selector::Weights& weights, double limit);

 private:
  double general_seconds() const;
  const selector::Forecast& forecast(const RaceHistory& history);

  const selector::Selector& model_;
  const Sample& sample_;
  Features features_;
  std::vector<selector::Entrant> entrants_;
  std::array<Ticks, 2> stages_due_at_{};
  std::map<std::vector<bool>, selector::Forecast> forecasts_;  // By the stages and probes known.
};

}  // namespace satfolio::study
