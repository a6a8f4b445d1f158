// The `s` line comes with the first model, and the count after the last.
#include "driver/cli/models.hpp"

#include <fmt/format.h>

#include <numeric>

#include "common/base/error.hpp"
#include "common/encode/as_problem.hpp"
#include "common/io/solution_text.hpp"
#include "common/io/vocabulary.hpp"
#include "common/problem/expression.hpp"
#include "driver/cli/json.hpp"
#include "driver/cli/log.hpp"
#include "driver/queries/sample.hpp"
#include "driver/queries/solutions.hpp"

namespace satfolio::cli {
namespace {

class ModelStream {
 public:
  // With a `cost`, the models are optima.
  ModelStream(const Input& input, Cost cost, const ReportStyle& style, AnswerFiles& files,
              bool answers_per_model)
      : input_(input),
        cost_(std::move(cost)),
        style_(style),
        files_(files),
        answers_per_model_(answers_per_model) {
    out_.write(style.json ? listing_opening(input) : "");
  }
  void add(Literals model) {
    const bool first = !std::exchange(started_, true);
    const std::string status = first || answers_per_model_ ? status_of(Verdict::satisfiable) : "";
    files_.add({Verdict::satisfiable, status,
                [&](OutputFile& file) { write_literals(input_, model, file); },
                [&] { return std::vector(model.begin(), model.end()); }});
    if (!status.empty() && !style_.json) {
      out_.write("s " + status + "\n");
    }
    if (style_.model && style_.json) {
      out_.write(fmt::format("{}[{}]", first ? "" : ",", fmt::join(numbers_of(model), ",")));
    } else if (style_.model) {
      write_literals(input_, model, out_);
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

  // Returns the exit code.
  int finish(const Enumerated& result, const std::optional<std::vector<Lit>>& failed) {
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
      out_.write(listing_closing(result, status_of(verdict), cost_, failed));
    } else {
      out_.write(style_.quiet ? "" : "c " + summary + result.reason + "\n");
      out_.write(status.empty() ? "" : "s " + status + "\n");
    }
    out_.commit();
    if (style_.quiet && !result.reason.empty()) {
      log_warning(summary + result.reason);
    }
    return cost_ && started_ ? optimum_code : exit_code(status.empty() ? verdict : closing);
  }

 private:
  const std::vector<std::int64_t>& numbers_of(Literals model) {
    numbers_.resize(model.size());
    std::ranges::transform(model, numbers_.begin(), &Lit::dimacs);
    return numbers_;
  }

  const char* status_of(Verdict verdict) const {
    return cost_ && verdict == Verdict::satisfiable ? "OPTIMUM FOUND" : style_.status(verdict);
  }

  const Input& input_;
  Cost cost_;
  ReportStyle style_;
  AnswerFiles& files_;
  bool answers_per_model_;
  OutputFile out_{"-"};
  bool started_ = false;
  Stopwatch since_flush_;
  std::vector<std::int64_t> numbers_;
};

}  // namespace

ModelLister::ModelLister(const CommandLine& line, Conventions conventions, const Request& request,
                         Report& report, AnswerFiles& files, StopFlag& stop)
    : line_(line),
      conventions_(std::move(conventions)),
      request_(request),
      report_(report),
      files_(files),
      stop_(stop),
      limit_(line.text("models") == "all"
                 ? UINT64_MAX
                 : line.whole_number(line.has("models") ? "models" : "sample", 1, UINT64_MAX)
                       .value_or(1)) {
  if (line.has("sample") && (line.has("models") || line.has("valid") || request.effort.any())) {
    throw Error(
        "--sample cannot be combined with --models, --valid or a limit on conflicts or decisions");
  }
}

void ModelLister::project(const Input& input) {
  if (line_.has("project")) {
    projection_ = Vocabulary(input, input.model_variables(), "--project", line_.values("project"))
                      .variables();
  } else if (!input.projection) {
    projection_.resize(input.model_variables());
    std::iota(projection_.begin(), projection_.end(), 0);
  } else if (input.projection->fault.empty()) {
    projection_ = input.projection->variables;
    report_.comments({fmt::format("the file projects its models on {} of {} variables",
                                  projection_.size(), input.model_variables())});
  } else {
    throw Error(input.projection->fault + "; mend that line, or give --project");
  }
}

int ModelLister::stream(const Input& input, const Cost& cost, const Assumptions& assumptions,
                        const Listing& listing) {
  report_.hand_over();
  ModelStream stream(input, cost, report_.style(), files_, conventions_.answers_per_model);
  std::uint64_t count = 0;
  const auto listener = [&](Literals model) {
    stream.add(model);
    return ++count < limit_;
  };
  const Enumerated result = listing(listener, {[&] { stream.flush_if_due(); }});
  const std::optional<std::vector<Lit>> failed =
      result.complete && count == 0 ? assumptions.failed({}, request_, stop_) : std::nullopt;
  if (failed) {
    report_.name_literals(input, nullptr, failed);
  }
  return stream.finish(result, failed);
}

int ModelLister::list_models(const Input& input, const Assumptions& assumptions) {
  Request request = request_;
  if (limit_ > 1) {
    request.prefer_enumeration();
  }
  Session session(stop_);
  session.reconfigure(request);
  session.limits() = request.effort;
  for (const Literals clause : input.formula) {
    stop_.throw_if_raised();
    session.add_clause(clause);
  }
  return stream(
      input, {}, assumptions, [&](const ModelListener& print_model, const QueryHooks& hooks) {
        const auto listener = [&](Literals model) {
          if (!input.expression && !conventions_.lists_whole_models) {
            return print_model(model);
          }
          const Model whole = whole_model(session, input.model_variables(), model);
          if (input.expression) {
            input.expression->verify(whole, !report_.style().validity);
          }
          return print_model(
              conventions_.lists_whole_models ? whole.literals(whole.variable_count()) : model);
        };
        return enumerate(session, projection_, listener, hooks);
      });
}

int ModelLister::list_solutions(const Input& input, Problem problem, const Optimum* optimum,
                                const Assumptions& assumptions) {
  return stream(input, optimum != nullptr ? optimum->cost : Cost(), assumptions,
                [&](const ModelListener& listener, const QueryHooks& hooks) {
                  return satfolio::list_solutions(
                      std::move(problem),
                      optimum != nullptr ? &std::get<Model>(*optimum->solution) : nullptr,
                      projection_, listener, request_, stop_, hooks);
                });
}

int ModelLister::list_none(const Input& input, const Assumptions& assumptions) {
  return stream(input, {}, assumptions,
                [](const ModelListener& /*listener*/, const QueryHooks& /*hooks*/) {
                  return Enumerated{0, true};
                });
}

int ModelLister::sample(Input& input, const Assumptions& assumptions) {
  Problem problem =
      assuming(as_problem(input, line_.question().colours, stop_), assumptions.given());
  project(input);
  report_.comments({"the samples are spread widely, but they are not uniform"});
  return stream(
      input, {}, assumptions, [&](const ModelListener& print_model, const QueryHooks& hooks) {
        const auto listener = [&](Literals model) {
          if (input.expression && model.size() == input.model_variables()) {
            Model whole(input.model_variables());
            std::ranges::for_each(model, [&](Lit lit) { whole.make_true(lit); });
            input.expression->verify(whole, true);
          }
          const bool goes_on = print_model(model);
          hooks.poll();
          return goes_on;
        };
        return satfolio::sample(std::move(problem), projection_, listener, request_, stop_);
      });
}

}  // namespace satfolio::cli
