// satfolio mus: prints a minimal unsatisfiable subset.
#include "driver/queries/mus.hpp"

#include <fmt/format.h>

#include "common/base/error.hpp"
#include "common/io/dimacs.hpp"
#include "common/io/model_file.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/log.hpp"
#include "driver/cli/output.hpp"
#include "driver/cli/reading.hpp"
#include "driver/cli/signals.hpp"
#include "driver/cli/writing.hpp"

namespace satfolio::cli {
namespace {

constexpr const char* mus_usage = R"(Usage: satfolio mus [options] [FILE|-]

Prints clauses that cannot all hold, though they can without any one of them, as numbers from 1 on
'v' lines. For a GCNF file these are numbers of groups, and group 0 always holds. When interrupted,
it prints the smallest core so far. The exit code is 20, or 10 with a model if there is no core.
)";

Formula clauses_of(const Input& input, const std::vector<std::uint64_t>& groups) {
  const Formula& formula = input.formula;
  Formula subset(input.model_variables());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const std::uint64_t group = input.groups.empty() ? formula.number_of(id) : input.groups[id];
    if (group == 0 || std::binary_search(groups.begin(), groups.end(), group)) {
      subset.add_clause(formula[id]);
    }
  }
  return subset;
}

int report_core(const Input& input, const MinimalCore& core, Report& report, OutputFile* file) {
  const std::string size = fmt::format("{} {}", core.groups.size(),
                                       input.format == InputFormat::gcnf ? "groups" : "clauses");
  report.hand_over();
  if (core.minimal) {
    report.comments({fmt::format("a minimal core of {}, after {} queries", size, core.queries)});
  } else {
    const std::string text =
        fmt::format("{}, so this core of {} may not be minimal", core.answer.reason, size);
    report.style().quiet ? log_warning(text) : report.comments({text});
  }
  if (file != nullptr) {
    write_dimacs(clauses_of(input, core.groups), *file);
    file->commit();
  }
  OutputFile out("-");
  out.write(file == nullptr || !file->is_standard_output() ? "s UNSATISFIABLE\n" : "");
  if (file == nullptr) {
    write_value_lines(std::vector<std::int64_t>(core.groups.begin(), core.groups.end()), out);
  }
  out.commit();
  return exit_code(Verdict::unsatisfiable);
}

}  // namespace

int mus_command(const Arguments& arguments) {
  CommandLine line(mus_usage);
  line.option("output,o", "OUT", "write the core there as DIMACS; - is standard output");
  line.add_settings_option();
  line.option("seed", "N", "seed of all random choices (default 0)");
  line.add_limit_options();
  line.add_input_options();
  line.add_overwrite_option();
  line.flag("quiet,q", "print only the s and v lines");
  if (!line.parse(arguments, 1)) {
    return 0;
  }
  const Request request = line.request();
  const std::optional<std::string> path = line.text("output");
  StopFlag& stop = stop_on_signals();
  Report report({.quiet = line.has("quiet") || path == "-"});
  const Watchdog watchdog(within_the_machine(line.limits()), stop, {},
                          [&] { report.log_progress(); });
  try {
    std::unique_ptr<OutputFile> file;
    if (path) {
      file = std::make_unique<OutputFile>(
          FilesInUse(line, {line.input_path()}).claim(*path, Content::formula), stop);
    }
    const Input input = read_formula(line, stop);
    if (!input.stated.empty()) {
      throw Error("mus takes clauses only; 'satfolio encode' turns this file into plain CNF");
    }
    const MinimalCore core = find_minimal_core(input.formula, input.groups, request, stop);
    if (core.answer.verdict == Verdict::unsatisfiable) {
      input.require_whole_for_refutation();
      return report_core(input, core, report, file.get());
    }
    if (core.answer.verdict == Verdict::satisfiable) {
      report.comments({"the formula is satisfiable, so it has no core"});
    }
    report.answer(core.answer, input, nullptr);
    return exit_code(core.answer.verdict);
  } catch (const Interrupted&) {
    report.answer({.reason = std::string(describe(stop.reason()))}, {}, nullptr);
    return exit_code(Verdict::unknown);
  }
}

}  // namespace satfolio::cli
