// Grows extremely randomised trees (Geurts, Ernst and Wehenkel) that keep together the formulas on
// which the same choices of engine cost the same.
#pragma once

#include "driver/study/train/dataset.hpp"

namespace satfolio::study {

// `samples` must not be empty.
selector::Selector fit_selector(const std::vector<selector::Candidate>& candidates,
                                const std::vector<const Sample*>& samples, std::uint64_t seed);

}  // namespace satfolio::study
