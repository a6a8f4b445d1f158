// Picks the subcommand.
#include <algorithm>
#include <array>
#include <filesystem>
#include <string_view>

#include "common/base/error.hpp"
#include "driver/cli/commands.hpp"
#include "driver/cli/failures.hpp"
#include "driver/cli/other_solvers.hpp"
#include "driver/study/run/run_monitor.hpp"

namespace satfolio::cli {
namespace {

struct Subcommand {
  std::string_view name;
  int (*run)(const Arguments&);
};

constexpr std::array commands{Subcommand{"solve", solve_command},
                              Subcommand{"engines", engines_command},
                              Subcommand{"features", features_command},
                              Subcommand{"simplify", simplify_command},
                              Subcommand{"cube", cube_command},
                              Subcommand{"encode", encode_command},
                              Subcommand{"check", check_command},
                              Subcommand{"mus", mus_command},
                              Subcommand{"backbone", backbone_command},
                              Subcommand{"repair", repair_command},
                              Subcommand{"gen", gen_command},
                              Subcommand{"bench", bench_command},
                              Subcommand{"sweep", sweep_command},
                              Subcommand{"report", report_command},
                              Subcommand{"train", train_command},
                              Subcommand{"explain", explain_command},
                              Subcommand{study::monitor_argument, study::monitor_run}};

const Subcommand* find_command(const Arguments& arguments) {
  const auto found =
      std::ranges::find(commands, arguments.empty() ? "" : arguments.front(), &Subcommand::name);
  return found == commands.end() ? nullptr : &*found;
}

// "help gen queens" is "gen queens --help", and "help cdcl" is "engines cdcl".
int help(Arguments topic) {
  if (topic.empty() || topic.front().starts_with('-') || topic.front() == "help") {
    return solve_command({"--help"});
  }
  if (const Subcommand* command = find_command(topic)) {
    topic.erase(topic.begin());
    topic.emplace_back("--help");
    return command->run(topic);
  }
  try {
    return engines_command(topic);
  } catch (const Error& error) {
    throw Error("there is no command '" + topic.front() + "', and " + error.what());
  }
}

// The solvers that we stand in for have no subcommands, so under their names any word is a file.
int dispatch(const std::string& program, const Arguments& arguments) {
  if (arguments.empty() || emulation_of(program) != Emulation::none) {
    return solve_as(program, arguments);
  }
  const Arguments rest(arguments.begin() + 1, arguments.end());
  if (const Subcommand* command = find_command(arguments)) {
    return command->run(rest);
  }
  if (std::error_code missing;
      arguments.front() == "help" && !std::filesystem::is_regular_file("help", missing)) {
    return help(rest);
  }
  return solve_command(arguments);
}

}  // namespace
}  // namespace satfolio::cli

int main(int argc, char** argv) {
  using namespace satfolio::cli;
  return run_logging_failures([&] {
    return dispatch(argc > 0 ? argv[0] : "", {argv + std::min(argc, 1), argv + argc});
  });
}
