// The `s` line comes with the first model, and the count after the last.
#include "driver/cli/models.hpp"

#include <fmt/format.h>

#include <numeric>
#include <set>

#include "common/base/error.hpp"
#include "common/io/model_file.hpp"
#include "common/io/solution_text.hpp"
#include "common/problem/expression.hpp"
#include "driver/cli/json.hpp"
#include "driver/cli/log.hpp"
#include "driver/queries/enumerate.hpp"

namespace satfolio::cli {
namespace {

class ModelStream {
 public:
  ModelStream(const Input& input, const ReportStyle& style, AnswerFiles& files,
              bool answers_per_model)
      : names_(variable_names(input)),
        named_(input.expression),
        style_(style),
        files_(files),
        answers_per_model_(answers_per_model) {
    out_.write(style.json ? R"({"version":1,)" + names_json(input) + R"("models":[)" : "");
  }

  void add(Literals model) {
    const bool first = !std::exchange(started_, true);
    const std::string status =
        first || answers_per_model_ ? style_.status(Verdict::satisfiable) : "";
    files_.add({Verdict::satisfiable, status, [&](OutputFile& file) { write_lines(model, file); },
                [&] { return std::vector(model.begin(), model.end()); }});
    if (!status.empty() && !style_.json) {
      out_.write("s " + status + "\n");
    }
    if (style_.model && style_.json) {
      out_.write(fmt::format("{}[{}]", first ? "" : ",", fmt::join(numbers_of(model), ",")));
    } else if (style_.model) {
      write_lines(model, out_);
    }
  }
  // A reader should not wait for a model while the next is hard to find.
  void flush_if_due() {
    constexpr double period = 0.05;
    if (since_flush_.seconds() > period) {
      out_.flush();
      since_flush_ = {};
    }
  }

  // Returns the verdict that the exit code goes by.
  Verdict finish(const Enumerated& result) {
    const Verdict closing = result.complete ? Verdict::unsatisfiable : Verdict::unknown;
    const Verdict verdict = started_ ? Verdict::satisfiable : closing;
    const bool has_closing = result.complete || !result.reason.empty();
    const std::string status =
        has_closing && (!started_ || answers_per_model_) ? style_.status(closing) : "";
    if (has_closing) {
      files_.add({closing, status});
    }
    files_.finish();
    const std::string summary = fmt::format(
        "{} model{}{}{}", result.count, result.count == 1 ? "" : "s",
        result.complete ? " in all" : "; there may be more", result.reason.empty() ? "" : ": ");
    if (style_.json) {
      out_.write(fmt::format(R"(],"status":"{}","count":{},"complete":{},"reason":{}}})",
                             style_.status(verdict), result.count, result.complete,
                             result.reason.empty() ? "null" : '"' + result.reason + '"'));
      out_.write("\n");
    } else {
      out_.write(style_.quiet ? "" : "c " + summary + result.reason + "\n");
      out_.write(status.empty() ? "" : "s " + status + "\n");
    }
    out_.commit();
    if (style_.quiet && !result.reason.empty()) {
      log_warning(summary + result.reason);
    }
    return status.empty() ? verdict : closing;
  }

 private:
  const std::vector<std::int64_t>& numbers_of(Literals model) {
    numbers_.resize(model.size());
    std::ranges::transform(model, numbers_.begin(), &Lit::dimacs);
    return numbers_;
  }

  void write_lines(Literals model, OutputFile& file) {
    if (named_) {
      write_named_literals(names_, model, file);
    } else {
      write_value_lines(numbers_of(model), file);
    }
  }
  const std::vector<std::string>& names_;
  bool named_;
  ReportStyle style_;
  AnswerFiles& files_;
  bool answers_per_model_;
  OutputFile out_{"-"};
  bool started_ = false;
  Stopwatch since_flush_;
  std::vector<std::int64_t> numbers_;
};

// A comma within brackets is part of a name.
std::vector<Var> named_variables(const std::vector<std::string>& lists,
                                 const std::vector<std::string>& names) {
  std::set<Var> variables;
  for (const std::string& list : lists) {
    std::string name;
    for (const char character : list + ",") {
      if ((character != ',' && character != ' ') ||
          std::ranges::count(name, '[') > std::ranges::count(name, ']')) {
        name += character;
      } else if (const auto found = std::ranges::find(names, name); found != names.end()) {
        variables.insert(static_cast<Var>(found - names.begin()));
        name.clear();
      } else if (!name.empty()) {
        break;
      }
    }
    if (!name.empty()) {
      throw Error("--project names '" + name + "', which the expression lacks");
    }
  }
  return {variables.begin(), variables.end()};
}

}  // namespace

ModelLister::ModelLister(const CommandLine& line, Conventions conventions)
    : limit_(line.text("models") == "all" ? UINT64_MAX
                                          : line.whole_number("models", 1, UINT64_MAX).value_or(1)),
      line_(line),
      conventions_(std::move(conventions)) {}

std::vector<Var> ModelLister::projection(const Input& input) const {
  std::vector<Var> variables;
  if (!line_.has("project") && input.projection) {
    if (!input.projection->fault.empty()) {
      throw Error(input.projection->fault + "; mend that line, or give --project");
    }
    variables = input.projection->variables;
  } else if (!line_.has("project")) {
    variables.resize(input.model_variables());
    std::iota(variables.begin(), variables.end(), 0);
  } else if (input.expression) {
    variables = named_variables(line_.values("project"), variable_names(input));
  } else if (variables = line_.variables("project");
             !variables.empty() && variables.back() >= input.model_variables()) {
    throw Error(fmt::format("--project names variable {}, but the formula has only {}",
                            variables.back() + 1, input.model_variables()));
  }
  return variables;
}

int ModelLister::run(const Input& input, Request request, Report& report, AnswerFiles& files,
                     StopFlag& stop) {
  const std::vector<Var> projected = projection(input);
  if (input.projection && !line_.has("project")) {
    report.comments({fmt::format("the file projects its models on {} of {} variables",
                                 projected.size(), input.model_variables())});
  }
  if (limit_ > 1) {
    request.prefer_enumeration();
  }
  Session session(stop);
  session.reconfigure(request);
  session.limits() = request.effort;
  for (const Literals clause : input.formula) {
    stop.throw_if_raised();
    session.add_clause(clause);
  }
  report.hand_over();
  ModelStream stream(input, report.style(), files, conventions_.answers_per_model);
  std::uint64_t count = 0;
  const auto listener = [&](Literals model) {
    if (!input.expression && !conventions_.lists_whole_models) {
      stream.add(model);
      return ++count < limit_;
    }
    Model whole(input.model_variables());
    for (Var var = 0; var < whole.variable_count(); ++var) {
      whole.make_true(Lit(var, !session.is_true(Lit(var))));
    }
    for (const Lit lit : model) {
      whole.make_true(lit);
    }
    if (input.expression) {
      input.expression->verify(whole, !report.style().validity);
    }
    stream.add(conventions_.lists_whole_models ? whole.literals(whole.variable_count()) : model);
    return ++count < limit_;
  };
  const Enumerated result =
      enumerate(session, projected, listener, {[&] { stream.flush_if_due(); }});
  return exit_code(stream.finish(result));
}

}  // namespace satfolio::cli
