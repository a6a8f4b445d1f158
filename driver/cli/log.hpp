// Messages for standard error.
#pragma once

#include <string_view>

namespace satfolio::cli {

void log_warning(std::string_view message);
void log_error(std::string_view message);

}  // namespace satfolio::cli
