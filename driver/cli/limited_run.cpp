// The watchdog ends the process, but never between the replacing of one file and the next.
#include "driver/cli/limited_run.hpp"

#include <cstdlib>

#include "driver/cli/log.hpp"
#include "driver/cli/signals.hpp"

namespace satfolio::cli {

LimitedRun::LimitedRun(const CommandLine& line)
    : stop_(stop_on_signals()), watchdog_(within_the_machine(line.limits()), stop_, [this] {
        const std::lock_guard lock(committing_);
        if (!committed_) {
          log_error(describe(stop_.reason()));
          remove_partial_files();
          std::_Exit(1);
        }
      }) {}

// What goes to a pipe may have to wait for its reader, so it goes before the lock is taken.
void LimitedRun::commit(const std::vector<OutputFile*>& files) {
  for (OutputFile* file : files) {
    if (file != nullptr) {
      file->flush();
    }
  }
  const std::lock_guard lock(committing_);
  stop_.throw_if_raised();
  OutputFile::commit_together(files);
  committed_ = true;
}

}  // namespace satfolio::cli
