// The limits and signals of a subcommand that has no partial answer to give.
#pragma once

#include <functional>
#include <mutex>
#include <vector>

#include "common/io/output_file.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/limits/limits.hpp"

namespace satfolio::cli {

// A stop ends the command with its cause and exit code 1, and replaces no file. Work that does not
// look at the stop flag is not waited for.
class LimitedRun {
 public:
  explicit LimitedRun(const CommandLine& line);

  const StopFlag& stop() const { return stop_; }
  // Replaces the earlier files together, unless there was a stop. Some may be null.
  void commit(const std::vector<OutputFile*>& files);

 private:
  StopFlag& stop_;
  std::mutex committing_;
  bool committed_ = false;
  Watchdog watchdog_;
};

}  // namespace satfolio::cli
