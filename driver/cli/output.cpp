// Formats answers and statistics.
#include "driver/cli/output.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdlib>
#include <ctime>
#include <limits>

#include "common/io/model_file.hpp"
#include "common/io/solution_text.hpp"
#include "common/io/vocabulary.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/json.hpp"
#include "driver/cli/plan_text.hpp"
#include "driver/cli/progress.hpp"
#include "driver/cli/wording.hpp"
#include "driver/cli/writing.hpp"
#include "driver/text/escape.hpp"

namespace satfolio::cli {
namespace {

// How close local search came to a model, if it ran.
std::vector<std::string> closest_assignment_lines(const std::vector<EngineReport>& reports) {
  const EngineReport* closest = nullptr;
  double fewest = std::numeric_limits<double>::infinity();
  for (const EngineReport& report : reports) {
    if (const double falsified = number_in(report.statistics, "fewest_falsified");
        falsified != 0 && falsified < fewest) {
      fewest = falsified;
      closest = &report;
    }
  }
  if (closest == nullptr) {
    return {};
  }
  return {fmt::format("the best assignment that {} found leaves {} false", closest->engine,
                      count_of(static_cast<std::uint64_t>(fewest), "clause"))};
}

std::vector<std::string> summary_lines(const Answer& answer, double seconds, bool verbose) {
  std::vector<std::string> lines;
  if (verbose) {
    lines = report_lines(answer.reports);
  } else if (answer.verdict == Verdict::unknown) {
    lines = closest_assignment_lines(answer.reports);
  }
  if (answer.verdict == Verdict::unknown) {
    lines.push_back(fmt::format("no answer after {:.3f} s: {}", seconds, answer.reason));
  } else {
    lines.push_back(fmt::format("answered by {} in {:.3f} s{}", answer.engine, seconds,
                                answer.verdict == Verdict::satisfiable ? "; model verified" : ""));
  }
  return lines;
}

// The lines that scripts look for in MiniSat's output, summed over the engines.
std::string minisat_statistics(const Answer& answer) {
  std::string text;
  for (const char* name : {"restarts", "conflicts", "decisions", "propagations"}) {
    std::uint64_t sum = 0;
    for (const EngineReport& report : answer.reports) {
      for (const Statistic& statistic : report.statistics) {
        const auto* count = std::get_if<std::uint64_t>(&statistic.value);
        sum += count != nullptr && statistic.name == name ? *count : 0;
      }
    }
    text += fmt::format("{:<22}: {}\n", name, sum);
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return text + fmt::format("{:<22}: {:.2f} MB\n{:<22}: {:.6f} s\n\n", "Memory used",
                            usage.ru_maxrss / 1024.0, "CPU time",
                            static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
}

}  // namespace

const char* status_name(Verdict verdict) {
  constexpr std::array names{"UNKNOWN", "SATISFIABLE", "UNSATISFIABLE"};
  return names[static_cast<std::size_t>(verdict)];
}

const char* ReportStyle::status(Verdict verdict) const {
  constexpr std::array names{"UNKNOWN", "INVALID", "VALID"};
  if (verdict == Verdict::unknown) {
    return unknown;
  }
  return validity ? names[static_cast<std::size_t>(verdict)] : status_name(verdict);
}

std::vector<std::string> report_lines(const std::vector<EngineReport>& reports) {
  std::vector<std::string> names;
  names.reserve(reports.size());
  for (const EngineReport& report : reports) {
    names.push_back(runner_name(report.engine, report.on_simplified, report.proves_for_sharing));
  }
  names = told_apart(names);
  std::vector<std::string> lines;
  for (std::size_t index = 0; index < reports.size(); ++index) {
    const EngineReport& report = reports[index];
    const std::string& name = names[index];
    lines.push_back(fmt::format("{}: {:.3f} s, {} ticks", name, report.seconds, report.ticks));
    if (report.outcome.status == Status::gave_up) {
      lines.push_back(fmt::format("{} gave up: {}", name, report.outcome.reason));
    }
    for (const Statistic& statistic : report.statistics) {
      lines.push_back(fmt::format("{}: {}", name, statistic_text(statistic)));
    }
  }
  return lines;
}

int exit_code(Verdict verdict) {
  constexpr std::array codes{0, 10, 20};
  return codes[static_cast<std::size_t>(verdict)];
}

std::vector<std::string> feature_lines(const Features& features) {
  std::vector<std::string> lines;
  for (const auto& [name, value] : features.with_probes()) {
    lines.push_back(fmt::format("{:<25} {:.{}f}", name, value, value == std::floor(value) ? 0 : 4));
  }
  return lines;
}

std::string statistic_text(const Statistic& statistic) {
  if (const auto* real = std::get_if<double>(&statistic.value)) {
    return fmt::format("{} {:.4g}", statistic.name, *real);
  }
  return std::visit([&](const auto& value) { return fmt::format("{} {}", statistic.name, value); },
                    statistic.value);
}

void write_values(const Input& input, const Model& model, OutputFile& file) {
  if (!input.is_cnf()) {
    write_solution(input, model, file);
  } else {
    write_model(model, input.model_variables(), file);
  }
}

void Report::comments(const std::vector<std::string>& lines) {
  if (style_.quiet || style_.json || (style_.minisat && !style_.verbose)) {
    return;
  }
  std::string text;
  for (const std::string& line : lines) {
    text += "c " + printable(line) + "\n";
  }
  const std::lock_guard lock(mutex_);
  print(text);
}

void Report::words(const std::string& opening, const std::vector<std::string>& words) {
  constexpr std::size_t columns = 98;
  std::vector<std::string> lines{opening + (words.empty() ? " none" : "")};
  for (const std::string& word : words) {
    if (lines.back().size() + word.size() >= columns && lines.back().size() > opening.size()) {
      lines.emplace_back(" ");
    }
    lines.back().append(" ").append(word);
  }
  comments(lines);
}

void Report::name_literals(const Input& input, const Model* model,
                           const std::optional<std::vector<Lit>>& failed) {
  if (failed) {
    words("failed assumptions:", words_for(input, *failed));
  }
  if (model != nullptr && style_.model && !answers_by_name(input) && !input.names.empty()) {
    std::vector<std::string> names;
    for (const auto& [var, name] : input.names) {
      names.insert(names.end(), model->is_true(Lit(var)) ? 1 : 0, name);
    }
    words("true:", names);
  }
}

void Report::answer(const Answer& answer, const Input& input, Portfolio* portfolio) {
  const std::lock_guard lock(mutex_);
  answer_owed_ = false;
  if (style_.json) {
    print(answer_json(input, answer, style_.status(answer.verdict), style_.model, seconds(),
                      portfolio));
    return;
  }
  comments(summary_lines(answer, seconds(), style_.verbose));
  name_literals(input, answer.verdict == Verdict::satisfiable ? &answer.model : nullptr,
                answer.failed);
  if (style_.minisat) {
    print((style_.quiet ? "" : minisat_statistics(answer)) +
          (answer.verdict == Verdict::unknown ? "INDETERMINATE" : style_.status(answer.verdict)) +
          "\n");
    return;
  }
  OutputFile out("-");
  out.write(fmt::format("s {}\n", style_.status(answer.verdict)));
  if (answer.verdict == Verdict::satisfiable && style_.model) {
    write_values(input, answer.model, out);
  }
  out.commit();
}

void Report::improve(const std::string& cost, LastWords last_words) {
  const std::lock_guard lock(mutex_);
  last_words_ = std::move(last_words);
  best_cost_ = cost.empty() ? best_cost_ : cost;
  if (!cost.empty() && !style_.json) {
    print("o " + cost + "\n");
  }
}

void Report::set_activity(std::string text) {
  const std::lock_guard lock(mutex_);
  activity_ = std::move(text);
}

// The watchdog calls this, and must neither wait for another thread's printing nor fail.
void Report::log_progress() {
  constexpr double longest_gap = 60;
  const std::unique_lock lock(mutex_, std::try_to_lock);
  const double now = seconds();
  if (!lock || !answer_owed_ || now < next_progress_) {
    return;
  }
  next_progress_ = now + std::min(now, longest_gap);
  try {
    if (!style_.quiet && !style_.json && isatty(STDOUT_FILENO) == 0) {
      print(fmt::format("c progress: {:.1f} s, {} MB{}{}\n", now, resident_megabytes(),
                        best_cost_.empty() ? "" : " | best cost " + best_cost_, activity_));
    }
  } catch (const std::exception&) {
    log_no_progress();  // Printing the answer will meet the same fault, and report it.
  }
}

void Report::log_no_progress() {
  const std::lock_guard lock(mutex_);
  next_progress_ = std::numeric_limits<double>::infinity();
}

void Report::expect_answer() {
  const std::lock_guard lock(mutex_);
  answer_owed_ = true;
}

void Report::note_verdict(Verdict verdict) {
  const std::lock_guard lock(mutex_);
  has_model_ = verdict == Verdict::satisfiable;
}

void Report::hand_over() {
  const std::lock_guard lock(mutex_);
  answer_owed_ = false;
}

void Report::abandon(const std::string& reason) {
  const std::lock_guard lock(mutex_);
  if (!answer_owed_) {
    return;
  }
  try {
    erase_progress_line();
    if (last_words_) {
      std::_Exit(last_words_(reason));
    }
    answer({.reason = reason}, {}, nullptr);
  } catch (const std::exception&) {
    std::_Exit(1);
  }
  std::_Exit(exit_code(has_model_ ? Verdict::satisfiable : Verdict::unknown));
}

}  // namespace satfolio::cli
