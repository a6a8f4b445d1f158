// A run that reached its time limit is censored: it says only that the time is longer than that.
#pragma once

#include "driver/study/train/dataset.hpp"

namespace satfolio::study {

// The samples' examples, with an estimate for each censored time that longer runs give a basis for.
// Each has at least one time.
std::vector<selector::Example> with_estimates(const std::vector<const Sample*>& samples);

}  // namespace satfolio::study
