// The signal handler, and the only global state of the program.
#include "driver/cli/signals.hpp"

#include <csignal>

namespace satfolio::cli {
namespace {

StopFlag signalled;

void on_signal(int /*number*/) {
  signalled.raise(StopReason::interrupt);
  std::signal(SIGINT, SIG_DFL);
  std::signal(SIGTERM, SIG_DFL);
}

}  // namespace

StopFlag& stop_on_signals() {
  std::signal(SIGINT, on_signal);
  std::signal(SIGTERM, on_signal);
  return signalled;
}

}  // namespace satfolio::cli
