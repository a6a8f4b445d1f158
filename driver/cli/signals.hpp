// SIGINT and SIGTERM: the first raises a stop flag, and the second ends the process.
#pragma once

#include "common/core/budget.hpp"

namespace satfolio::cli {

// Installs the handlers and returns the flag that they raise.
StopFlag& stop_on_signals();

}  // namespace satfolio::cli
