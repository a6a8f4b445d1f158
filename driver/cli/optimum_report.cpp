// The conventions of the PB and MaxSAT competitions.
#include "driver/cli/optimum_report.hpp"

#include <fmt/format.h>

#include <sstream>

#include "common/base/error.hpp"
#include "common/io/solution_text.hpp"
#include "common/io/solution_values.hpp"
#include "common/io/solver_output.hpp"
#include "common/io/text_file.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/json.hpp"
#include "driver/cli/log.hpp"
#include "driver/cli/plan_text.hpp"
#include "driver/cli/writing.hpp"

namespace satfolio::cli {
namespace {

std::string ending_of(const Optimum& optimum, double seconds) {
  if (optimum.settled()) {
    return fmt::format("answered by {} in {:.3f} s{}", optimum.method, seconds,
                       optimum.solution ? "; solution verified" : "");
  }
  std::string text =
      fmt::format("no {} after {:.3f} s: {}", optimum.solution ? "proof of optimality" : "answer",
                  seconds, optimum.reason);
  text += optimum.lower_bound ? "; lower bound " + text_of(optimum.lower_bound) : "";
  return text + (optimum.upper_bound ? "; upper bound " + text_of(optimum.upper_bound) : "");
}

const char* status_of(const Optimum& optimum) {
  return optimum.optimal ? "OPTIMUM FOUND" : status_name(optimum.verdict);
}

FiledAnswer for_files(const Input& input, const Optimum& optimum) {
  return {optimum.verdict, status_of(optimum),
          [&input, solution = optimum.solution](OutputFile& file) {
            write_solution(input, *solution, file);
          }};
}

int print_optimum(const Input& input, const Optimum& optimum, Report& report) {
  constexpr int optimum_code = 30;
  const ReportStyle& style = report.style();
  const char* const status = status_of(optimum);
  const std::string ending = ending_of(optimum, report.seconds());
  if (style.quiet && !optimum.settled()) {
    log_warning(ending);
  }
  if (style.json) {
    print(optimum_json(input, optimum, status, style.model, report.seconds()));
  } else {
    report.comments(style.verbose ? report_lines(optimum.reports) : std::vector<std::string>());
    report.comments({ending});
    OutputFile out("-");
    out.write(fmt::format("s {}\n", status));
    if (optimum.solution && style.model) {
      write_solution(input, *optimum.solution, out);
    }
    out.commit();
  }
  return optimum.optimal ? optimum_code : exit_code(optimum.verdict);
}

std::optional<Decimal> decimal_of(const CommandLine& line, const char* name) {
  const std::optional<std::string> text = line.text(name);
  std::optional<Decimal> number = text ? parse_decimal(*text) : std::nullopt;
  if (text && !number) {
    throw Error(fmt::format("--{} takes a number, not '{}'", name, *text));
  }
  return number;
}

std::vector<Lit> read_start(const std::string& path, const Input& input) {
  std::istringstream text(read_text(path));
  const SolverOutput output = read_solver_output(text);
  if (!output.values) {
    throw Error(path + " holds no v line");
  }
  try {
    return std::get<Model>(parse_solution(input, *output.values).solution)
        .literals(input.problem->variables);
  } catch (const Error& error) {
    throw Error(path + ": " + error.what());
  }
}

}  // namespace

void add_steering_options(CommandLine& line) {
  line.option("start", "FILE", "optimise from the solution on the v lines of FILE");
  line.option("target", "COST", "stop optimising at a solution that is at least this good");
  line.option("gap", "G",
              "stop once the optimum is known to within this part of the cost, as in 0.01");
}

Steering steering_of(const CommandLine& line, const Input& input) {
  Steering steering{{}, decimal_of(line, "target"), decimal_of(line, "gap")};
  const bool has_costs =
      input.problem ? input.problem->sense != Sense::decide : input.graph && !line.has("colors");
  if ((steering.target || steering.gap) && !has_costs) {
    throw Error("--target and --gap are for problems with a cost to optimise");
  }
  if (steering.gap && steering.gap->units < 0) {
    throw Error("--gap must not be negative");
  }
  if (const std::optional<std::string> path = line.text("start")) {
    if (!input.problem) {
      throw Error("--start is for OPB, WBO and WCNF files");
    }
    steering.start = read_start(*path, input);
  }
  return steering;
}

int optimise_and_report(const Input& input, std::optional<Colour> colours, const Request& request,
                        Steering steering, Report& report, AnswerFiles& files, StopFlag& stop) {
  OptimiseHooks hooks{std::move(steering)};
  const bool is_maximised = input.problem && input.problem->sense == Sense::maximise;
  hooks.on_plan = [&](const Plan& plan) {
    report.comments(report.style().verbose ? plan_lines(plan) : brief_plan_lines(plan));
  };
  hooks.on_progress = [&, shown = Cost()](const Optimum& optimum) mutable {
    const bool better = std::exchange(shown, optimum.cost) != optimum.cost;
    files.keep_best(for_files(input, optimum));
    if (const Cost& proved = is_maximised ? optimum.upper_bound : optimum.lower_bound) {
      report.set_activity(
          fmt::format(" | {} bound {}", is_maximised ? "upper" : "lower", proved->text()));
    }
    report.improve(better ? text_of(optimum.cost) : "",
                   [&input, &report, best = optimum](const std::string& reason) mutable {
                     best.reason = best.settled() ? "" : reason;
                     return print_optimum(input, best, report);
                   });
    if (better && report.style().verbose) {
      report.comments({fmt::format("found by {} after {:.3f} s; the optimum is from {} to {}",
                                   optimum.method, report.seconds(), text_of(optimum.lower_bound),
                                   text_of(optimum.upper_bound))});
    }
  };
  std::optional<Optimum> optimum;
  try {
    optimum = find_optimum(input, colours, request, stop, hooks);
  } catch (...) {
    report.improve("", nullptr);
    throw;
  }
  files.add(for_files(input, *optimum));
  files.finish();
  report.hand_over();
  return print_optimum(input, *optimum, report);
}

}  // namespace satfolio::cli
