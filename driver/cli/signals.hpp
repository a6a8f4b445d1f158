// The signals by which a user, a terminal or a scheduler asks a program to end. One that the caller
// has set to be ignored, as nohup does, stays ignored.
#pragma once

#include "common/base/budget.hpp"

namespace satfolio::cli {

// They end the process as they would by default, but leave no unfinished file.
void end_cleanly_on_signals();

// From now on they raise the returned flag. SIGINT or SIGTERM, a second or more after the first
// signal, ends the process.
StopFlag& stop_on_signals();

// Why that flag was raised, by a signal or a watchdog.
StopReason reason_to_stop();

}  // namespace satfolio::cli
