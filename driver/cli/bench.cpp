// satfolio bench: runs solvers over files and folders.
#include "driver/cli/log.hpp"
#include "driver/cli/signals.hpp"
#include "driver/cli/study_options.hpp"
#include "driver/text/escape.hpp"

namespace satfolio::cli {

int bench_command(const Arguments& arguments) {
  CommandLine line(
      "Usage: satfolio bench PATH... --engines A,B -o RESULTS.jsonl [options]\n\n"
      "Runs each solver on each formula, checks the answers, and appends a line a run. A folder\n"
      "stands for the formulas, problems and graphs below it, plain or compressed. After an\n"
      "interruption the same command resumes. 'satfolio report' reads the results.\n");
  add_study_options(line);
  line.flag("relaxed", "read formulas whose meaning is in doubt, as solve does with that flag");
  if (!line.parse(arguments, SIZE_MAX)) {
    return 0;
  }
  study::Study study = read_study(line);
  if (line.operands().empty()) {
    throw Error("name the formulas, or folders of them; see --help");
  }
  StopFlag& stop = stop_on_signals();
  study.items = study::find_formulas(
      line.operands(), stop, [](const std::string& warning) { log_warning(printable(warning)); });
  for (study::Item& item : study.items) {
    item.relaxed = line.has("relaxed");
  }
  return conduct(study, line, stop);
}

}  // namespace satfolio::cli
