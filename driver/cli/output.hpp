// What `solve` prints on standard output, in the format of the SAT Competition or as JSON.
#pragma once

#include <functional>
#include <mutex>
#include <string>

#include "common/io/input.hpp"
#include "common/io/output_file.hpp"
#include "driver/limits/limits.hpp"
#include "driver/portfolio/portfolio.hpp"

namespace satfolio::cli {

const char* status_name(Verdict verdict);
int exit_code(Verdict verdict);
inline constexpr int optimum_code = 30;

// Lines without their line ends.
std::vector<std::string> feature_lines(const Features& features);
std::vector<std::string> report_lines(const std::vector<EngineReport>& reports);
std::string statistic_text(const Statistic& statistic);

struct ReportStyle {
  bool quiet = false;
  bool verbose = false;
  bool json = false;
  bool model = true;
  bool validity = false;  // The formula is the negation of what the user asks about.
  bool minisat = false;   // The answer is a bare word, and only a result file has the model.

  const char* unknown = "UNKNOWN";

  const char* status(Verdict verdict) const;
};

// The `v` lines of a model. Beyond CNF, they have the form of the format.
void write_values(const Input& input, const Model& model, OutputFile& file);

// Safe to call from several threads.
class Report {
 public:
  explicit Report(ReportStyle style) : style_(style) {}

  const ReportStyle& style() const { return style_; }
  void comments(const std::vector<std::string>& lines);
  // Comments of a readable length.
  void words(const std::string& opening, const std::vector<std::string>& words);
  // Comments for the failed assumptions, and for the names that the lines of a model lack.
  void name_literals(const Input& input, const Model* model,
                     const std::optional<std::vector<Lit>>& failed);
  double seconds() const { return clock_.seconds(); }
  void answer(const Answer& answer, const Input& input, Portfolio* portfolio);

  // Prints the best answer so far, given why the run ends, and returns the exit code.
  using LastWords = std::function<int(const std::string&)>;
  // Prints an `o` line unless `cost` is empty, and gives `abandon` something better to say.
  void improve(const std::string& cost, LastWords last_words);

  // What the next progress line says of the engines.
  void set_activity(std::string text);
  // Prints a progress line if one is due. They come ever more rarely, and never to a terminal.
  void log_progress();
  // For when another writer shares standard output.
  void log_no_progress();

  // Says that an `s` line is owed, as it is at the start.
  void expect_answer();
  // The verdict on the queries so far. If that is satisfiable, `abandon` exits with its code.
  void note_verdict(Verdict verdict);
  // Says that the caller will print it.
  void hand_over();
  // If one is owed, prints what is known and ends the process, whatever other threads are doing.
  void abandon(const std::string& reason);

 private:
  ReportStyle style_;
  Stopwatch clock_;
  std::recursive_mutex mutex_;
  bool answer_owed_ = true;
  bool has_model_ = false;
  LastWords last_words_;
  std::string best_cost_;
  std::string activity_;
  double next_progress_ = 1;  // Seconds.
};

}  // namespace satfolio::cli
