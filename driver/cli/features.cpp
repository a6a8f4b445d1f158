// satfolio features: measures a formula and shows what auto would do with it.
#include <fmt/format.h>

#include "driver/cli/command_line.hpp"
#include "driver/cli/json.hpp"
#include "driver/cli/limited_run.hpp"
#include "driver/cli/output.hpp"
#include "driver/cli/plan_text.hpp"
#include "driver/cli/reading.hpp"
#include "driver/cli/signals.hpp"
#include "driver/cli/writing.hpp"

namespace satfolio::cli {

int features_command(const Arguments& arguments) {
  CommandLine line(
      "Usage: satfolio features [options] [FILE|-]\n\n"
      "Measures a formula without solving it. Prints the measurements (its features), the\n"
      "engines that 'satfolio FILE' would run on it, and why.\n");
  line.option("threads", "N", "plan for this many threads");
  line.option("selector", "MODEL.json", "plan with this model from 'satfolio train'");
  line.add_input_options();
  line.flag("json", "print one JSON object");
  line.add_limit_options();
  if (!line.parse(arguments, 1)) {
    return 0;
  }
  const LimitedRun run(line);
  StopFlag& stop = stop_on_signals();
  const Request request = line.request();
  const Input input = read_clauses(line, stop);
  Portfolio portfolio(input.formula, request, stop);
  portfolio.measure_all();
  stop.throw_if_raised();
  print(line.has("json")
            ? features_json(portfolio.features(), portfolio.plan())
            : fmt::format("{}\n\n{}\n", fmt::join(feature_lines(portfolio.features()), "\n"),
                          fmt::join(plan_lines(portfolio.plan()), "\n")));
  return 0;
}

}  // namespace satfolio::cli
