// The answers that a user expects, from a table with a line for each formula.
#pragma once

#include "driver/study/run/workload.hpp"

namespace satfolio::study {

// A line opens with a file's name or path, which ends as the formula's does or the other way round.
// Returns how many of the items have an answer. Throws Error.
std::size_t read_expected(const std::string& path, std::vector<Item>& items);

}  // namespace satfolio::study
