// Picks the subcommand, and turns any failure into a message and exit code 1.
#include <algorithm>
#include <array>
#include <csignal>
#include <new>
#include <string_view>

#include "driver/cli/commands.hpp"
#include "driver/cli/log.hpp"
#include "driver/study/run/supervisor.hpp"

namespace satfolio::cli {
namespace {

struct Command {
  std::string_view name;
  int (*run)(const Arguments&);
};

constexpr std::array commands{
    Command{"solve", solve_command},       Command{"engines", engines_command},
    Command{"features", features_command}, Command{"simplify", simplify_command},
    Command{"cube", cube_command},         Command{"check", check_command},
    Command{"mus", mus_command},           Command{"gen", gen_command},
    Command{"bench", bench_command},       Command{"sweep", sweep_command},
    Command{"report", report_command},     Command{"train", train_command},
    Command{"explain", explain_command},   Command{study::supervisor_argument, study::supervise}};

int dispatch(Arguments arguments) {
  for (const Command& command : commands) {
    if (!arguments.empty() && arguments.front() == command.name) {
      arguments.erase(arguments.begin());
      return command.run(arguments);
    }
  }
  return solve_command(arguments);
}

}  // namespace
}  // namespace satfolio::cli

int main(int argc, char** argv) {
  // A closed pipe and an overlong file then show as failed writes, which have a message.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return satfolio::cli::dispatch({argv + 1, argv + argc});
  } catch (const std::bad_alloc&) {
    satfolio::cli::log_error("out of memory");
  } catch (const std::exception& error) {
    satfolio::cli::log_error(error.what());
  }
  return 1;
}
