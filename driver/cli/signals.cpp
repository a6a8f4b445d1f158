// The signal handlers, and the only global state of the program.
#include "driver/cli/signals.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <ctime>

#include "common/io/destination.hpp"

namespace satfolio::cli {
namespace {

constexpr std::array ending_signals{SIGINT,  SIGTERM, SIGHUP,  SIGXCPU,
                                    SIGUSR1, SIGUSR2, SIGALRM, SIGVTALRM};

StopFlag signalled;
std::atomic<std::int64_t> first_signal_at{0};  // In milliseconds; 0 before any.

void end_by_signal(int number) {
  constexpr int code_of_signal_zero = 128;
  remove_partial_files();
  std::signal(number, SIG_DFL);
  sigset_t own;
  sigemptyset(&own);
  sigaddset(&own, number);
  pthread_sigmask(SIG_UNBLOCK, &own, nullptr);
  std::raise(number);
  _exit(code_of_signal_zero + number);  // The first process of a container survives that.
}

// A scheduler signals a process and then its group, and SIGXCPU repeats by itself. Neither is a
// user who has lost patience.
void raise_stop(int number) {
  constexpr std::int64_t moment = 1000;
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = 1 + time.tv_sec * 1000 + time.tv_nsec / 1'000'000;
  if (std::int64_t first = 0; !first_signal_at.compare_exchange_strong(first, now) &&
                              now - first >= moment && (number == SIGINT || number == SIGTERM)) {
    end_by_signal(number);
  }
  // A race may lower the flag after a stop for memory, which would lose the signal.
  signalled.clear_if(StopReason::memory);
  signalled.raise(number == SIGXCPU ? StopReason::timeout : StopReason::interrupt);
}

void handle_signal(int number, void (*handler)(int), bool even_if_ignored = false) {
  struct sigaction action {};
  if (sigaction(number, nullptr, &action) == 0 &&
      (action.sa_handler != SIG_IGN || even_if_ignored)) {
    action = {};
    action.sa_handler = handler;
    action.sa_flags = SA_RESTART;
    sigaction(number, &action, nullptr);
  }
}

}  // namespace

void end_cleanly_on_signals() {
  for (const int number : ending_signals) {
    handle_signal(number, end_by_signal);
  }
  handle_signal(SIGQUIT, end_by_signal);
}

// A shell ignores SIGINT in its background jobs, and a script may still send it to one.
StopFlag& stop_on_signals() {
  for (const int number : ending_signals) {
    handle_signal(number, raise_stop, number == SIGINT || number == SIGTERM);
  }
  return signalled;
}

StopReason reason_to_stop() {
  return signalled.reason();
}

}  // namespace satfolio::cli
