// Runs a command under limits that cover all its descendants.
//
// Between the study and the solver stands a small process of our own program. It adopts orphans, so
// a solver cannot escape by forking; the system's accounts of its children are those of one run;
// and it cleans up even when the study is killed.
//
// At a time limit, or when the study ends, every process of the run gets SIGTERM, and a second
// later SIGKILL. One that exceeds the limit on memory or output gets SIGKILL at once.
#pragma once

#include <sys/types.h>

#include <filesystem>

#include "driver/limits/limits.hpp"
#include "driver/study/run/command.hpp"

namespace satfolio::study {

enum class Ending { exited, signalled, timeout, memory, flood, interrupted };

struct Usage {
  Ending ending = Ending::exited;
  int code = 0;                    // The exit code, or the signal.
  bool exited_on_request = false;  // After SIGTERM, and not by a signal: its output is whole.
  double wall_seconds = 0;         // Until it ended, or was asked to.
  double cpu_seconds = 0;
  double memory_mb = 0;
};

inline bool is_out_of_time(const Limits& limits, const Usage& usage) {
  return usage.wall_seconds >= limits.seconds ||
         (limits.processor_seconds != 0 && usage.cpu_seconds >= limits.processor_seconds);
}

struct Job {
  Command command;  // The first word is the path of a program.
  Limits limits;
  std::uint64_t output_bytes;  // On both streams together.
  // An empty folder for its output, which is also its TMPDIR.
  std::filesystem::path folder;

  std::filesystem::path out() const { return folder / "satfolio-stdout"; }
  std::filesystem::path err() const { return folder / "satfolio-stderr"; }
};

std::string this_program();
// Looks on PATH for a name without a slash. Throws Error if it cannot be run.
std::string find_program(const std::string& name);

// Starts the process that `run_cleaner` runs in, with `socket` for its streams.
pid_t start_cleaner(int socket);

// Safe to call from several threads. Throws Interrupted if `stop` is raised meanwhile.
Usage run_monitored(const Job& job, const StopFlag& stop);

// The program must hand the arguments after this one to `monitor_run`, and return its result.
inline constexpr std::string_view monitor_argument = "--internal-supervisor";
int monitor_run(const std::vector<std::string>& arguments);

}  // namespace satfolio::study
