// The logger is made on first use, so a run without messages does not pay for it.
#include "driver/cli/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/ansicolor_sink.h>

namespace satfolio::cli {
namespace {

spdlog::logger& logger() {
  static spdlog::logger instance = [] {
    spdlog::logger made("satfolio", std::make_shared<spdlog::sinks::ansicolor_stderr_sink_mt>());
    made.set_pattern("%n: %^%l%$: %v");
    return made;
  }();
  return instance;
}

}  // namespace

void log_warning(std::string_view message) {
  logger().log(spdlog::level::warn, message);
}

void log_error(std::string_view message) {
  logger().log(spdlog::level::err, message);
}

}  // namespace satfolio::cli
