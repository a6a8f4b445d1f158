// The whole report as one HTML page, with no script and nothing to fetch.
#pragma once

#include <string>

#include "driver/study/report/comparison.hpp"

namespace satfolio::study {

std::string report_page(const Comparison& comparison, const std::string& title);

}  // namespace satfolio::study
