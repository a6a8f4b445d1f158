// satfolio bench: runs solvers over files and folders.
#include <fmt/format.h>

#include "driver/cli/log.hpp"
#include "driver/cli/signals.hpp"
#include "driver/cli/study_options.hpp"
#include "driver/study/run/expected.hpp"
#include "driver/text/escape.hpp"

namespace satfolio::cli {

int bench_command(const Arguments& arguments) {
  CommandLine line(
      "Usage: satfolio bench PATH... --engines A,B -o RESULTS.jsonl [options]\n\n"
      "Runs each solver on each formula, checks the answers, and appends a line a run. A folder\n"
      "stands for the formulas, problems and graphs below it, plain or compressed. After an\n"
      "interruption the same command resumes. 'satfolio report' reads the results.\n");
  add_study_options(line);
  line.option("expect", "FILE", "a table of formulas and their answers: SAT, UNSAT or an optimum");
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
  if (const std::optional<std::string> table = line.text("expect")) {
    const std::size_t known = study::read_expected(*table, study.items);
    if (known == 0) {
      throw Error(*table +
                  " has an answer for none of the formulas; a line is as in 'f.cnf UNSAT'");
    }
    if (known < study.items.size()) {
      log_warning(fmt::format("{} has no answer for {} of the {} formulas", printable(*table),
                              study.items.size() - known, study.items.size()));
    }
  }
  return conduct(study, line, stop);
}

}  // namespace satfolio::cli
