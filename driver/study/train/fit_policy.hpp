// Finds the weights with which the policy does best in replays.
#pragma once

#include "driver/study/train/replay.hpp"

namespace satfolio::study {

// A weight leaves its starting value only as far as several formulas speak for that.
selector::Weights fit_policy(const std::vector<Replay*>& replays);

}  // namespace satfolio::study
