// The `s` line comes with the first model, and the count after the last.
#include "driver/cli/models.hpp"

#include <fmt/format.h>

#include <numeric>

#include "common/core/error.hpp"
#include "common/io/model_file.hpp"
#include "driver/cli/log.hpp"
#include "driver/queries/enumerate.hpp"

namespace satfolio::cli {
namespace {

class ModelStream {
 public:
  explicit ModelStream(const ReportStyle& style) : style_(style) {
    out_.write(style.json ? R"({"version":1,"models":[)" : "");
  }

  void add(Literals model) {
    const bool first = !std::exchange(started_, true);
    out_.write(first && !style_.json ? "s SATISFIABLE\n" : "");
    if (!style_.model) {
      return;
    }
    numbers_.resize(model.size());
    std::transform(model.begin(), model.end(), numbers_.begin(),
                   [](Lit lit) { return lit.dimacs(); });
    if (style_.json) {
      out_.write(fmt::format("{}[{}]", first ? "" : ",", fmt::join(numbers_, ",")));
    } else {
      write_value_lines(numbers_, out_);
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

  void finish(const Enumerated& result, Verdict verdict) {
    const std::string summary = fmt::format(
        "{} model{}{}{}", result.count, result.count == 1 ? "" : "s",
        result.complete ? " in all" : "; there may be more", result.reason.empty() ? "" : ": ");
    if (style_.json) {
      out_.write(fmt::format(R"(],"status":"{}","count":{},"complete":{},"reason":{}}})",
                             status_name(verdict), result.count, result.complete,
                             result.reason.empty() ? "null" : '"' + result.reason + '"'));
      out_.write("\n");
    } else {
      out_.write(style_.quiet ? "" : "c " + summary + result.reason + "\n");
      out_.write(started_ ? "" : fmt::format("s {}\n", status_name(verdict)));
    }
    out_.commit();
    if (style_.quiet && !result.reason.empty()) {
      log_warning(summary + result.reason);
    }
  }

 private:
  ReportStyle style_;
  OutputFile out_{"-"};
  bool started_ = false;
  Stopwatch since_flush_;
  std::vector<std::int64_t> numbers_;
};

}  // namespace

ModelLister::ModelLister(const CommandLine& line)
    : limit_(line.text("models") == "all"
                 ? UINT64_MAX
                 : line.whole_number("models", 1, UINT64_MAX).value_or(1)) {
  if (line.has("project")) {
    projection_ = line.variables("project");
  }
}

int ModelLister::run(const Input& input, Request request, Report& report, StopFlag& stop) {
  if (!projection_) {
    std::vector<Var>& all = projection_.emplace(input.model_variables());
    std::iota(all.begin(), all.end(), 0);
  } else if (!projection_->empty() && projection_->back() >= input.model_variables()) {
    throw Error(fmt::format("--project names variable {}, but the formula has only {}",
                            projection_->back() + 1, input.model_variables()));
  }
  if (limit_ > 1) {
    request.prefer_incremental();
  }
  Session session(stop);
  session.reconfigure(request);
  for (const Literals clause : input.formula) {
    stop.throw_if_raised();
    session.add_clause(clause);
  }
  report.hand_over();
  ModelStream stream(report.style());
  std::uint64_t count = 0;
  const auto listener = [&](Literals model) {
    stream.add(model);
    return ++count < limit_;
  };
  const Enumerated result =
      enumerate(session, *projection_, listener, [&] { stream.flush_if_due(); });
  Verdict verdict = result.complete ? Verdict::unsatisfiable : Verdict::unknown;
  verdict = result.count != 0 ? Verdict::satisfiable : verdict;
  stream.finish(result, verdict);
  return exit_code(verdict);
}

}  // namespace satfolio::cli
