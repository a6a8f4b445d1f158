// A finding's constraints get a comment each, and its literals one together.
#include "driver/cli/inquiry.hpp"

#include <fmt/format.h>

#include "common/encode/as_problem.hpp"
#include "common/io/model_file.hpp"
#include "common/io/solution_text.hpp"
#include "common/io/vocabulary.hpp"
#include "common/problem/expression.hpp"
#include "driver/cli/assumptions.hpp"
#include "driver/cli/input_text.hpp"
#include "driver/cli/json.hpp"
#include "driver/cli/log.hpp"
#include "driver/cli/reading.hpp"
#include "driver/cli/signals.hpp"
#include "driver/cli/writing.hpp"
#include "driver/text/escape.hpp"

namespace satfolio::cli {

void Inquiry::declare_options(CommandLine& line) {
  add_assume_option(line);
  line.option("colors", "K", "for a graph: the number of colours");
  line.add_settings_option();
  line.option("threads", "N",
              "threads for a long query (default: one for each processor core, at most 8)");
  line.option("seed", "N", "seed of all random choices (default 0)");
  line.add_limit_options();
  line.add_input_options();
  line.flag("json", "print one JSON object instead");
  line.flag("quiet,q", "print no comments");
}

Inquiry::Inquiry(const CommandLine& line, bool is_quiet)
    : request(line.request()),
      stop(stop_on_signals()),
      line_(line),
      report_({.quiet = is_quiet || line.has("quiet"), .json = line.has("json")}),
      watchdog_(within_the_machine(line.limits()), stop, {}, [this] { report_.log_progress(); }) {}

int Inquiry::run(const std::function<int()>& ask, const std::function<void()>& open_outputs) try {
  open_outputs();
  input = read_any_input(line_, stop);
  refuse_queries(line_, input);
  const Question question = line_.question();
  question.check(input);
  problem = as_problem(input, question.colours, stop);
  assumptions = read_assumptions(line_, input);
  report_.comments({what_was_read(input, question)});
  return ask();
} catch (const Interrupted&) {
  return conclude({.reason = std::string(describe(stop.reason()))});
}

int Inquiry::conclude(Answer answer, const std::string& remark) {
  if (answer.verdict == Verdict::satisfiable) {
    verify(answer.model);
  } else if (answer.verdict == Verdict::unsatisfiable) {
    input.require_whole_for_refutation();
  } else if (report_.style().quiet) {
    log_warning("no answer: " + answer.reason);
  }
  if (answer.verdict != Verdict::unknown) {
    report_.comments({remark});
    answer.engine = answer.engine.empty() ? "auto" : answer.engine;
  }
  report_.answer(answer, input, nullptr);
  return exit_code(answer.verdict);
}

void Inquiry::verify(const Model& model, const std::vector<std::uint64_t>& given_up) const {
  if (!input.expression) {
    return;  // The problem is as the input states it, and has been checked.
  }
  const Model values = input.expression->evaluate(model);
  for (std::size_t index = 0; index < input.expression->statements.size(); ++index) {
    if (!values.is_true(input.expression->statements[index].ref) &&
        !std::ranges::binary_search(given_up, index + 1)) {
      throw std::logic_error("internal error: a model fails its check against the expression");
    }
  }
}

bool Inquiry::tell(Finding finding) {
  constexpr std::size_t longest_label = 200;
  report_.hand_over();
  const ReportStyle& style = report_.style();
  if (style.json || !style.quiet) {
    finding.labels = texts_of(input, problem, finding.constraints);
  }
  if (style.json) {
    print(finding_json(input, finding, report_.seconds()));
    return false;
  }
  const std::string summary =
      finding.reason.empty() ? finding.summary : finding.reason + ", so " + finding.summary;
  if (style.quiet && !finding.reason.empty()) {
    log_warning(summary);
  }
  std::vector<std::string> lines{summary};
  for (std::size_t index = 0; index < finding.labels.size(); ++index) {
    if (!finding.labels[index].empty()) {
      lines.push_back(fmt::format("{}: {}", finding.constraints[index],
                                  shortened(finding.labels[index], longest_label)));
    }
  }
  report_.comments(lines);
  const bool has_integers = input.problem && !input.problem->integers.empty();
  if (finding.literals && !style.quiet &&
      (has_integers || (!answers_by_name(input) && !input.names.empty()))) {
    report_.words(std::string(finding.name) + ":", words_for(input, *finding.literals));
  }
  return true;
}

void Inquiry::print_whole(const Finding& finding) {
  if (!tell(finding)) {
    return;
  }
  OutputFile out("-");
  out.write("s " + finding.status + "\n");
  if (finding.literals) {
    write_literals(input, *finding.literals, out);
  } else {
    write_value_lines(
        std::vector<std::int64_t>(finding.constraints.begin(), finding.constraints.end()), out);
  }
  out.commit();
}

}  // namespace satfolio::cli
