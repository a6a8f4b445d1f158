// Reads /proc.
#include "driver/study/run/process_tree.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>
#include <thread>

namespace satfolio::study {
namespace {

struct Process {
  pid_t id;
  std::uint64_t resident_pages;
  double clock_ticks = 0;
};

// A process may end at any moment, and is then left out.
std::multimap<pid_t, Process> processes_by_parent() {
  constexpr int fields_between_parent_and_pages = 19;
  constexpr int first_time = 9;  // In user and system mode, its own and its children's.
  std::multimap<pid_t, Process> processes;
  std::error_code gone;
  for (std::filesystem::directory_iterator entry("/proc", gone), end; entry != end;
       entry.increment(gone)) {
    Process process{std::atoi(entry->path().filename().c_str()), 0};
    std::string status;
    if (process.id == 0 || !std::getline(std::ifstream(entry->path() / "stat"), status, '\0')) {
      continue;
    }
    std::istringstream fields(status.substr(status.rfind(')') + 1));
    std::string skipped;
    pid_t parent = 0;
    fields >> skipped >> parent;
    for (int field = 0; field < fields_between_parent_and_pages; ++field) {
      fields >> skipped;
      process.clock_ticks +=
          field >= first_time && field < first_time + 4 ? std::atof(skipped.c_str()) : 0;
    }
    if (fields >> process.resident_pages) {
      processes.emplace(parent, process);
    }
  }
  return processes;
}

}  // namespace

Descendants list_descendants() {
  std::multimap<pid_t, Process> processes = processes_by_parent();
  Descendants found;
  for (std::vector<pid_t> parents{getpid()}; !parents.empty();) {
    const auto [first, last] = processes.equal_range(parents.back());
    parents.pop_back();
    for (auto child = first; child != last; child = processes.erase(child)) {
      parents.push_back(found.ids.emplace_back(child->second.id));
      found.resident_bytes += child->second.resident_pages * sysconf(_SC_PAGESIZE);
      found.processor_seconds += child->second.clock_ticks / sysconf(_SC_CLK_TCK);
    }
  }
  return found;
}

void end_descendants() {
  for (pid_t reaped = 0; (reaped = waitpid(-1, nullptr, WNOHANG)) >= 0;) {
    if (reaped == 0) {
      for (const pid_t id : list_descendants().ids) {
        kill(id, SIGKILL);
      }
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  }
}

}  // namespace satfolio::study
