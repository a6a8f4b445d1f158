// Training a whole model, and how well that does on families that it has not seen.
#pragma once

#include "driver/study/train/dataset.hpp"
#include "driver/text/table.hpp"

namespace satfolio::study {

// The policy is fitted to replays under forests that have not seen the replayed family, so it
// trusts a forecast only as far as it holds for new ones. `samples` must not be empty.
selector::Selector train_selector(const std::vector<selector::Candidate>& candidates,
                                  const std::vector<const Sample*>& samples, std::uint64_t seed);

// Leaves each group of families out of training in turn, and replays it. `scored` names the
// families to list; empty for all. The table has no rows if there is only one family.
Table cross_validate(const Dataset& dataset, const std::vector<std::string>& scored,
                     std::uint64_t seed);

}  // namespace satfolio::study
