// The conventions of the PB and MaxSAT competitions.
#include "driver/cli/optimum_report.hpp"

#include <fmt/format.h>

#include "common/io/solution_text.hpp"
#include "driver/cli/json.hpp"
#include "driver/cli/log.hpp"
#include "driver/cli/plan_text.hpp"
#include "driver/cli/writing.hpp"
#include "driver/optimise/priorities.hpp"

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
    report.name_literals(input, std::get_if<Model>(optimum.solution.get()), optimum.failed);
    OutputFile out("-");
    out.write(fmt::format("s {}\n", status));
    if (optimum.solution && style.model) {
      write_solution(input, *optimum.solution, out);
    }
    out.commit();
  }
  return optimum.optimal ? optimum_code : exit_code(optimum.verdict);
}

}  // namespace

Optimum optimise_aloud(std::span<const Polynomial> first, const Input& input,
                       std::optional<Colour> colours, const Request& request, Steering steering,
                       Report& report, AnswerFiles& files, StopFlag& stop) {
  OptimiseHooks hooks;
  steering.proof = files.proof();
  const bool is_maximised = input.problem && input.problem->sense == Sense::maximise;
  hooks.on_plan = [&, turn = std::size_t{0}](const Plan& plan) mutable {
    if (!first.empty()) {
      report.comments({fmt::format("objective {} of {}", ++turn, first.size() + 1)});
    }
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
  try {
    return find_optimum_after(first, input, colours, request, stop, hooks, steering);
  } catch (...) {
    report.improve("", nullptr);
    throw;
  }
}

int conclude_with(const Optimum& optimum, const Input& input, Report& report, AnswerFiles& files) {
  files.end_proof(optimum.settled());
  files.add(for_files(input, optimum));
  files.finish();
  report.hand_over();
  return print_optimum(input, optimum, report);
}

}  // namespace satfolio::cli
