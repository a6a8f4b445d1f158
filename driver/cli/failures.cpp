// The last handlers of exceptions.
#include "driver/cli/failures.hpp"

#include <csignal>
#include <exception>
#include <new>

#include "common/base/thread.hpp"
#include "driver/cli/log.hpp"
#include "driver/cli/signals.hpp"
#include "driver/limits/limits.hpp"

namespace satfolio::cli {

int run_logging_failures(const std::function<int()>& program) {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  end_cleanly_on_signals();
  try {
    int code = 0;
    with_ample_stack([&] { code = program(); });
    return code;
  } catch (const std::bad_alloc&) {
    log_error("out of memory");
  } catch (const Interrupted&) {
    log_error(describe(reason_to_stop()));
  } catch (const std::exception& error) {
    log_error(error.what());
  }
  return 1;
}

}  // namespace satfolio::cli
