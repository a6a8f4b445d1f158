// satfolio explain: narrates what engines do on a formula.
#include <filesystem>

#include "common/base/error.hpp"
#include "common/io/output_file.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/limited_run.hpp"
#include "driver/cli/reading.hpp"
#include "driver/cli/signals.hpp"
#include "driver/cli/writing.hpp"
#include "driver/explain/explain_input.hpp"
#include "driver/explain/formats.hpp"
#include "driver/study/generate/families.hpp"
#include "driver/study/results/record.hpp"
#include "driver/text/escape.hpp"

namespace satfolio::cli {

int explain_command(const Arguments& arguments) {
  CommandLine line(
      "Usage: satfolio explain [FILE|-] [--engine A[,B]] [--html OUT] [options]\n\n"
      "Narrates each step of the real engine, with its reason. Several engines run one after the\n"
      "other, and stand side by side. Comments such as 'c var 3 rain' name the variables.\n"
      "MaxSAT, pseudo-Boolean and colouring files show their cores, solutions and bounds.\n");
  line.option("engine", "A[,B]",
              "any engines or methods, or auto (default chaff; for other formats a method)");
  line.option("html", "OUT", "write a page that replays the steps; it needs no network");
  line.option("decide", "1,-3", "the first decisions, by number or by name");
  line.option("flip", "3,1", "the first flips of local search, by number or by name");
  line.option("steps", "N", "steps to keep of each engine (default 200, or 2000 for a page)");
  line.add_settings_option();
  line.option("selector", "MODEL.json", "let auto use this model from 'satfolio train'");
  line.option("seed", "N", "seed of all random choices (default 0)");
  line.option("timeout", "SECONDS",
              "for reading, and for each engine (default 5, and none for reading)");
  line.option("memory-limit", "MB", "limit on resident memory (default: 90% of the machine's)");
  line.add_overwrite_option();
  line.add_input_options();
  line.add_question_options();
  line.option("bound", "COST", "ask a CNF engine for a solution at least this good");
  line.admit_methods();
  line.flag("json", "print the steps as one JSON object");
  if (!line.parse(arguments, 1)) {
    return 0;
  }
  constexpr double usual_timeout = 5;
  constexpr std::uint64_t usual_text_steps = 200;
  constexpr std::uint64_t usual_page_steps = 2000;
  constexpr std::uint64_t most_steps = 100'000;
  const std::vector<std::string> engines = line.list("engine");
  if (line.has("engine") && engines.empty()) {
    throw Error("--engine needs the name of an engine");
  }
  std::optional<OutputFile> page;
  if (const auto path = line.text("html")) {
    page.emplace(FilesInUse(line, {line.input_path()}).claim(*path, Content::page));
  }
  StopFlag& stop = stop_on_signals();
  const explain::Options options{engines,
                                 line.tuning(),
                                 line.question(),
                                 line.list("decide"),
                                 line.list("flip"),
                                 line.whole_number("steps", 1, most_steps)
                                     .value_or(page ? usual_page_steps : usual_text_steps),
                                 {line.positive_number("timeout").value_or(usual_timeout),
                                  within_the_machine(line.limits()).megabytes}};
  Input input = read_any_input(line, LimitedRun(line).stop());
  stop.throw_if_raised();
  refuse_queries(line, input);
  input.names.merge(generate::names_by_recipe(input.first_comment, input.formula));
  const explain::Explanation explanation = explain::explain_input(std::move(input), options, stop);
  if (page) {
    const std::string name = std::filesystem::path(line.input_path()).filename();
    page->write(
        explain::as_page(explanation.json, name == "-" ? "Standard input" : valid_utf8(name)));
    page->commit();
  }
  if (line.has("json")) {
    print(explanation.json);
  } else if (!page) {
    print(explanation.text);
  } else if (!page->is_standard_output()) {
    print("Wrote " + line.text("html").value_or("") + "; open it in a browser.\n");
  }
  return 0;
}

}  // namespace satfolio::cli
