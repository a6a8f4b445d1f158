// Picks the subcommand.
#include <array>
#include <string_view>

#include "driver/cli/commands.hpp"
#include "driver/cli/failures.hpp"
#include "driver/study/run/supervisor.hpp"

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
                              Subcommand{"gen", gen_command},
                              Subcommand{"bench", bench_command},
                              Subcommand{"sweep", sweep_command},
                              Subcommand{"report", report_command},
                              Subcommand{"train", train_command},
                              Subcommand{"explain", explain_command},
                              Subcommand{study::supervisor_argument, study::supervise}};

int dispatch(Arguments arguments) {
  for (const Subcommand& command : commands) {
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
  using namespace satfolio::cli;
  return run_logging_failures([&] { return dispatch({argv + 1, argv + argc}); });
}
