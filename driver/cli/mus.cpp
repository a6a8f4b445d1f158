// satfolio mus: prints a minimal unsatisfiable subset.
#include <fmt/format.h>

#include "common/base/error.hpp"
#include "common/io/dimacs.hpp"
#include "common/io/solution_text.hpp"
#include "common/io/vocabulary.hpp"
#include "driver/cli/inquiry.hpp"
#include "driver/cli/wording.hpp"
#include "driver/cli/writing.hpp"
#include "driver/queries/conflict.hpp"

namespace satfolio::cli {
namespace {

constexpr const char* mus_usage = R"(Usage: satfolio mus [options] [FILE|-]

Prints constraints that cannot all hold, though they can without any one of them. They are the file's
clauses, statements, constraints, hard clauses, edges or gates, as numbers from 1 on 'v' lines. For a
GCNF file they are groups, and group 0 always holds, as do the assumptions. When interrupted, it
prints the smallest core so far. The exit code is 20, or 10 with a model if there is no core.
)";

Finding finding_of(const MinimalCore& core, const Input& input) {
  const bool has_clauses = input.is_cnf() && input.stated.empty();
  const std::string size = count_of(core.groups.size(), input.format == InputFormat::gcnf ? "group"
                                                        : input.expression ? "statement"
                                                        : has_clauses      ? "clause"
                                                                           : "constraint");
  return {.name = "core",
          .status = status_name(Verdict::unsatisfiable),
          .summary = core.minimal ? fmt::format("a minimal core of {}, after {}", size,
                                                count_of(core.queries, "query", "queries"))
                                  : fmt::format("this core of {} may not be minimal", size),
          .reason = core.answer.reason,
          .constraints = core.groups};
}

void write_core(const Problem& core, const Inquiry& inquiry, OutputFile& file) {
  VariableNames names = inquiry.input.names;
  for (Var var = 0; var < variable_names(inquiry.input).size(); ++var) {
    names[var] = name_of(inquiry.input, var);
  }
  write_dimacs(translated(core, StopFlag()), names, std::nullopt, file);
  file.commit();
}

}  // namespace

int mus_command(const Arguments& arguments) {
  CommandLine line(mus_usage);
  line.option("output,o", "OUT", "write the core there as DIMACS; - is standard output");
  line.add_overwrite_option();
  line.flag("verify", "check a proof that the core has no solution");
  Inquiry::declare_options(line);
  if (!line.parse(arguments, 1)) {
    return 0;
  }
  const std::optional<std::string> path = line.text("output");
  if (path == "-" && line.has("json")) {
    throw Error("standard output holds the JSON; give -o a file");
  }
  Inquiry inquiry(line, path == "-");
  std::optional<OutputFile> file;
  const auto open_output = [&] {
    if (path) {
      file.emplace(FilesInUse(line, {line.input_path()}).claim(*path, Content::formula),
                   inquiry.stop);
    }
  };
  const auto ask = [&] {
    Problem& problem = inquiry.problem = assuming(std::move(inquiry.problem), inquiry.assumptions);
    const MinimalCore core = find_minimal_core(problem, inquiry.request, inquiry.stop);
    if (core.answer.verdict != Verdict::unsatisfiable) {
      return inquiry.conclude(core.answer, "the formula is satisfiable, so it has no core");
    }
    inquiry.input.require_whole_for_refutation();
    if (line.has("verify") && core.minimal) {
      verify_refutation(problem.with_only(core.groups), inquiry.request, inquiry.stop);
    }
    const Finding finding = finding_of(core, inquiry.input);
    if (!file) {
      inquiry.print_whole(finding);
      return exit_code(Verdict::unsatisfiable);
    }
    write_core(problem.with_only(core.groups), inquiry, *file);
    if (inquiry.tell(finding) && !file->is_standard_output()) {
      print("s " + finding.status + "\n");
    }
    return exit_code(Verdict::unsatisfiable);
  };
  return inquiry.run(ask, open_output);
}

}  // namespace satfolio::cli
