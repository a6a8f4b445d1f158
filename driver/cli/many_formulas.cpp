// Runs a child for each formula, and sums up the JSON that it prints. The child is a fork and no
// new program, so it has the options as they were parsed, also those of other solvers.
#include "driver/cli/many_formulas.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <nlohmann/json.hpp>
#include <sstream>

#include "common/base/error.hpp"
#include "driver/cli/failures.hpp"
#include "driver/cli/log.hpp"
#include "driver/cli/operands.hpp"
#include "driver/cli/signals.hpp"
#include "driver/cli/wording.hpp"
#include "driver/cli/writing.hpp"
#include "driver/text/escape.hpp"

namespace satfolio::cli {
namespace {

struct ChildRun {
  std::string output{};
  bool failed = false;
};

// Passes a stop on to the child, which then prints what it knows.
std::string read_from_child(int descriptor, pid_t child, const StopFlag& stop) {
  constexpr int poll_milliseconds = 10;
  std::string output;
  std::vector<char> piece(1 << 16);
  for (bool told = false;;) {
    if (stop.raised() && !std::exchange(told, true)) {
      kill(child, SIGTERM);
    }
    if (pollfd request{descriptor, POLLIN, 0}; poll(&request, 1, poll_milliseconds) > 0) {
      const ssize_t count = read(descriptor, piece.data(), piece.size());
      if (count <= 0) {
        return output;
      }
      output.append(piece.data(), count);
    }
  }
}

ChildRun run_child(CommandLine& line, const std::string& file, const std::function<int()>& solve,
                   const StopFlag& stop) {
  std::array<int, 2> ends{};
  const pid_t child = pipe2(ends.data(), O_CLOEXEC) == 0 ? fork() : -1;
  if (child < 0) {
    throw system_failure("cannot start a run", errno);
  }
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    dup2(ends[1], STDOUT_FILENO);
    close(ends[0]);
    std::_Exit(run_logging_failures([&] {
      line.replace("operand", {file});
      return solve();
    }));
  }
  close(ends[1]);
  ChildRun run{read_from_child(ends[0], child, stop)};
  close(ends[0]);
  int status = 0;
  waitpid(child, &status, 0);
  run.failed = WIFSIGNALED(status) ? !stop.raised() : WEXITSTATUS(status) == 1;
  if (run.failed && WIFSIGNALED(status)) {
    log_error(fmt::format("signal {} ended the run on {}", WTERMSIG(status), printable(file)));
  }
  return run;
}

// Of several queries: the first that is satisfiable, or else the first that is open, or the last.
nlohmann::json deciding_answer(const std::string& output) {
  const auto rank = [](const nlohmann::json& answer) {
    return answer.at("status") == "SATISFIABLE" ? 2 : answer.at("status") == "UNKNOWN" ? 1 : 0;
  };
  nlohmann::json deciding;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    nlohmann::json answer = nlohmann::json::parse(line, nullptr, false);
    if (answer.contains("status") &&
        (deciding.is_null() || rank(deciding) == 0 || rank(answer) > rank(deciding))) {
      deciding = std::move(answer);
    }
  }
  return deciding.is_null() ? nlohmann::json{{"status", "UNKNOWN"}, {"reason", "interrupted"}}
                            : deciding;
}

std::string text_in(const nlohmann::json& answer, const char* field) {
  const nlohmann::json value = answer.value(field, nlohmann::json());
  return value.is_null() ? "" : value.is_string() ? value.get<std::string>() : value.dump();
}

std::string line_of_text(const std::string& file, const ChildRun& run, bool is_quiet) {
  if (run.failed) {
    return fmt::format("{:<13}  {}\n", "ERROR", printable(file));
  }
  const nlohmann::json answer = deciding_answer(run.output);
  std::vector<std::string> details;
  if (const std::string cost = text_in(answer, "cost"); !cost.empty()) {
    details.push_back("cost " + cost);
  }
  if (!is_quiet && answer.contains("count")) {
    details.push_back(count_of(answer.at("count"), "model") +
                      (answer.at("complete") ? " in all" : ""));
  }
  if (const std::string reason = text_in(answer, "reason"); !is_quiet && !reason.empty()) {
    details.push_back(reason);
  } else if (const std::string engine = text_in(answer, "engine"); !is_quiet && !engine.empty()) {
    details.push_back(
        fmt::format("answered by {} in {:.3f} s", engine, answer.value("seconds", 0.0)));
  }
  return fmt::format("{:<13}  {:<{}}{}{}\n", text_in(answer, "status"), printable(file),
                     details.empty() ? 1 : 38, details.empty() ? "" : "  ",
                     fmt::join(details, "; "));
}

// The field goes in as text, since a parser would round large costs.
std::string lines_of_json(const std::string& file, const ChildRun& run) {
  const std::string opening = R"({"file":)" + nlohmann::json(valid_utf8(file)).dump() + ",";
  if (run.failed || run.output.empty()) {
    return opening + R"("version":1,"status":")" + (run.failed ? "ERROR" : "UNKNOWN") + "\"}\n";
  }
  std::string text;
  std::istringstream lines(run.output);
  for (std::string line; std::getline(lines, line);) {
    text += opening + line.substr(1) + "\n";
  }
  return text;
}

}  // namespace

int solve_each(CommandLine& line, const std::function<int()>& solve) {
  for (const char* option : {"proof", "result", "solution"}) {
    if (line.has(option)) {
      throw Error(fmt::format("--{} names one file, so it takes one formula at a time", option));
    }
  }
  const std::vector<std::string> files =
      formulas_at(line.has("operand") ? line.operands() : std::vector<std::string>{"-"});
  // A bad option is reported once, and not for each file.
  line.request();
  const bool as_json = line.has("json");
  if (!as_json) {
    line.replace("json", {});
    line.replace("no-model", {});
  }
  std::signal(SIGCHLD, SIG_DFL);  // If the caller ignores it, no child's status can be read.
  const StopFlag& stop = stop_on_signals();
  bool failed = false;
  for (const std::string& file : files) {
    const ChildRun run = stop.raised() ? ChildRun() : run_child(line, file, solve, stop);
    print(as_json ? lines_of_json(file, run) : line_of_text(file, run, line.has("quiet")));
    failed = failed || run.failed;
  }
  return failed ? 1 : 0;
}

}  // namespace satfolio::cli
