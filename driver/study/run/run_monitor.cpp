// Both ends of the monitor, and the one place that knows Boost.Process.
#include "driver/study/run/run_monitor.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>

#include <algorithm>
#include <boost/process/args.hpp>
#include <boost/process/child.hpp>
#include <boost/process/exe.hpp>
#include <boost/process/extend.hpp>
#include <boost/process/io.hpp>
#include <boost/process/search_path.hpp>
#include <csignal>
#include <sstream>

#include "common/base/error.hpp"
#include "common/io/output_file.hpp"
#include "driver/study/run/process_tree.hpp"
#include "driver/study/run/study_folder.hpp"

namespace satfolio::study {
namespace {

namespace bp = boost::process;

constexpr double megabyte = 1 << 20;

sigset_t awaited_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGCHLD, SIGTERM, SIGINT, SIGHUP}) {
    sigaddset(&signals, number);
  }
  return signals;
}

pid_t start_solver(const Job& job) {
  const auto restore_signals = [](auto& /*executor*/) {
    const sigset_t signals = awaited_signals();
    sigprocmask(SIG_UNBLOCK, &signals, nullptr);
    std::signal(SIGPIPE, SIG_DFL);
    std::signal(SIGXFSZ, SIG_DFL);
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
  };
  bp::child solver(bp::exe = job.command[0],
                   bp::args = Command(job.command.begin() + 1, job.command.end()),
                   (bp::std_in < bp::null), (bp::std_out > job.out().string()),
                   (bp::std_err > job.err().string()), bp::extend::on_exec_setup = restore_signals);
  solver.detach();
  return solver.id();
}

bool has_flooded(const Job& job) {
  const auto size = [](const std::filesystem::path& path) {
    std::error_code missing;
    const std::uintmax_t bytes = std::filesystem::file_size(path, missing);
    return missing ? 0 : bytes;
  };
  return size(job.out()) + size(job.err()) > job.output_bytes;
}

bool exceeds_memory(const Job& job, const Usage& usage) {
  return job.limits.megabytes != 0 && usage.memory_mb > job.limits.megabytes;
}

// An anytime solver prints its best solution on SIGTERM. It may be the child of a script that ends
// at once, so the wait is for all processes.
void ask_to_end(const Job& job, pid_t solver, Usage& usage) {
  constexpr double patience_seconds = 1;
  constexpr timespec pause{0, 20'000'000};
  const sigset_t signals = awaited_signals();
  for (const pid_t id : list_descendants().ids) {
    kill(id, SIGTERM);
  }
  for (const Stopwatch clock; clock.seconds() < patience_seconds;) {
    sigtimedwait(&signals, nullptr, &pause);
    int status = 0;
    pid_t ended = 0;
    while ((ended = waitpid(-1, &status, WNOHANG)) > 0) {
      usage.exited_on_request = usage.exited_on_request || (ended == solver && WIFEXITED(status));
    }
    if (ended < 0) {
      return;
    }
    usage.memory_mb = std::max(usage.memory_mb, list_descendants().resident_bytes / megabyte);
    if (exceeds_memory(job, usage) || has_flooded(job)) {
      break;
    }
  }
  usage.exited_on_request = false;
}

double seconds_in(const rusage& accounts) {
  return accounts.ru_utime.tv_sec + accounts.ru_stime.tv_sec +
         (accounts.ru_utime.tv_usec + accounts.ru_stime.tv_usec) * 1e-6;
}

// Those that have ended, and that this process has waited for.
rusage accounts_of_children() {
  rusage accounts{};
  getrusage(RUSAGE_CHILDREN, &accounts);
  return accounts;
}

// Polls the memory and the processor time often at first, and then so seldom that it costs nothing.
Usage watch(const Job& job, pid_t solver, const Stopwatch& clock) {
  constexpr double first_poll = 0.01;
  constexpr double run_per_gap = 10;
  constexpr double shortest_gap = 0.02;
  constexpr double longest_gap = 0.1;
  constexpr double longest_pause = 0.5;  // It must fit in the nanoseconds of a timespec.
  const sigset_t signals = awaited_signals();
  Usage usage;
  for (double next_poll = first_poll;;) {
    const double pause =
        std::clamp(std::min(next_poll, job.limits.seconds) - clock.seconds(), 0.0, longest_pause);
    const timespec time{0, static_cast<long>(pause * 1e9)};
    const int signal = sigtimedwait(&signals, nullptr, &time);
    usage.wall_seconds = clock.seconds();
    int status = 0;
    for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
      if (ended == solver) {
        usage.ending = WIFEXITED(status) ? Ending::exited : Ending::signalled;
        usage.code = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
        return usage;
      }
    }
    if (usage.wall_seconds >= next_poll) {
      const Descendants living = list_descendants();
      usage.memory_mb = std::max(usage.memory_mb, living.resident_bytes / megabyte);
      usage.cpu_seconds = living.processor_seconds + seconds_in(accounts_of_children());
      next_poll =
          clock.seconds() + std::clamp(usage.wall_seconds / run_per_gap, shortest_gap, longest_gap);
    }
    if (signal > 0 && signal != SIGCHLD) {
      usage.ending = Ending::interrupted;
    } else if (is_out_of_time(job.limits, usage)) {
      usage.ending = Ending::timeout;
    } else if (exceeds_memory(job, usage)) {
      usage.ending = Ending::memory;
    } else if (has_flooded(job)) {
      usage.ending = Ending::flood;
    } else {
      continue;
    }
    if (usage.ending == Ending::timeout || usage.ending == Ending::interrupted) {
      ask_to_end(job, solver, usage);
    } else {
      kill(-solver, SIGKILL);
    }
    return usage;
  }
}

void add_accounts(const Job& job, Usage& usage) {
  const rusage accounts = accounts_of_children();
  usage.cpu_seconds = std::max(usage.cpu_seconds, seconds_in(accounts));
  usage.memory_mb = std::max(usage.memory_mb, accounts.ru_maxrss / 1024.0);
  if ((usage.ending == Ending::exited || usage.ending == Ending::timeout) && has_flooded(job)) {
    usage.ending = Ending::flood;
  } else if (usage.ending == Ending::exited && exceeds_memory(job, usage)) {
    usage.ending = Ending::memory;
  }
}

// Boost.Process opens descriptors that another thread's child would inherit, so one starts at a
// time.
bp::child start_monitor(const Job& job, bp::pipe& pipe) {
  static std::mutex starting;
  const std::lock_guard lock(starting);
  Command arguments{std::string(monitor_argument),
                    std::to_string(getpid()),
                    fmt::to_string(job.limits.seconds),
                    std::to_string(job.limits.megabytes),
                    std::to_string(job.output_bytes),
                    job.folder,
                    fmt::to_string(job.limits.processor_seconds)};
  arguments.insert(arguments.end(), job.command.begin(), job.command.end());
  return bp::child(
      bp::exe = this_program(), bp::args = arguments, (bp::std_out > pipe),
      bp::extend::on_exec_setup = [](auto& /*executor*/) { setpgid(0, 0); });
}

}  // namespace

std::string this_program() {
  static const std::string path = std::filesystem::read_symlink("/proc/self/exe");
  return path;
}

std::string find_program(const std::string& name) {
  std::string path = name.find('/') == std::string::npos ? bp::search_path(name).string() : name;
  std::error_code missing;
  if (!std::filesystem::is_regular_file(path, missing) || access(path.c_str(), X_OK) != 0) {
    throw Error("cannot run '" + name + "': there is no such program");
  }
  return path;
}

// In a session of its own and with all signals blocked, it outlives whatever ends the study.
pid_t start_cleaner(int socket) {
  const auto set_apart = [socket](auto& /*executor*/) {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, nullptr);
    setsid();
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
      dup2(socket, stream);
      fcntl(stream, F_SETFD, 0);
    }
  };
  bp::child cleaner(
      bp::exe = this_program(),
      bp::args = Command{std::string(monitor_argument), std::string(cleaner_argument)},
      bp::extend::on_exec_setup = set_apart);
  cleaner.detach();
  return cleaner.id();
}

Usage run_monitored(const Job& job, const StopFlag& stop) {
  constexpr int patience_ms = 20;
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw system_failure("cannot start a run", errno);
  }
  bp::pipe pipe(ends[0], ends[1]);
  bp::child monitor = start_monitor(job, pipe);
  for (pollfd ready{ends[0], POLLIN, 0}; poll(&ready, 1, patience_ms) <= 0;) {
    if (stop.raised()) {
      kill(monitor.id(), SIGTERM);
    }
  }
  std::array<char, 256> line{};
  pipe.read(line.data(), line.size() - 1);
  monitor.wait();
  Usage usage;
  int ending = 0;
  const bool reported = static_cast<bool>(std::istringstream(line.data()) >> ending >> usage.code >>
                                          usage.exited_on_request >> usage.wall_seconds >>
                                          usage.cpu_seconds >> usage.memory_mb);
  usage.ending = static_cast<Ending>(ending);
  stop.throw_if_raised();
  if (!reported || usage.ending == Ending::interrupted) {
    throw Error("lost control of a run of " + job.command[0] +
                "; the same command resumes the study");
  }
  return usage;
}

int monitor_run(const std::vector<std::string>& arguments) {
  constexpr std::size_t command_start = 6;
  constexpr int cannot_run = 126;
  if (arguments.size() == 1 && arguments[0] == cleaner_argument) {
    return run_cleaner();
  }
  if (arguments.size() <= command_start) {
    throw Error("this option is not for users; see --help");
  }
  const Job job{{arguments.begin() + command_start, arguments.end()},
                {std::stod(arguments[1]), std::stoull(arguments[2]), std::stod(arguments[5])},
                std::stoull(arguments[3]),
                arguments[4]};
  setenv("TMPDIR", job.folder.c_str(), 1);
  const sigset_t signals = awaited_signals();
  sigprocmask(SIG_BLOCK, &signals, nullptr);
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  if (getppid() != std::stoi(arguments[0])) {
    return 1;
  }
  Usage usage{.code = cannot_run};
  try {
    const Stopwatch clock;
    usage = watch(job, start_solver(job), clock);
  } catch (const bp::process_error& error) {
    OutputFile err(job.err());
    err.write(error.what());
    err.commit();
  }
  end_descendants();
  add_accounts(job, usage);
  // With the study gone, nobody reads this.
  const std::string line =
      fmt::format("{} {} {:d} {:.6f} {:.6f} {:.1f}\n", static_cast<int>(usage.ending), usage.code,
                  usage.exited_on_request, usage.wall_seconds, usage.cpu_seconds, usage.memory_mb);
  return write(STDOUT_FILENO, line.data(), line.size()) < 0 ? 1 : 0;
}

}  // namespace satfolio::study
