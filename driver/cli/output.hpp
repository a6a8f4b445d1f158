// What `solve` prints on standard output, in the format of the SAT Competition or as JSON.
#pragma once

#include <mutex>
#include <string>

#include "driver/portfolio/limits.hpp"
#include "driver/portfolio/portfolio.hpp"

namespace satfolio::cli {

const char* status_name(Verdict verdict);
int exit_code(Verdict verdict);

// Lines without their line ends.
std::vector<std::string> plan_lines(const Plan& plan);
std::vector<std::string> feature_lines(const Features& features);
std::string statistic_text(const Statistic& statistic);

struct ReportStyle {
  bool quiet = false;
  bool verbose = false;
  bool json = false;
  bool model = true;
};

// Safe to call from several threads.
class Report {
 public:
  explicit Report(ReportStyle style) : style_(style) {}

  const ReportStyle& style() const { return style_; }
  void comments(const std::vector<std::string>& lines);
  void answer(const Answer& answer, Var variables, Portfolio* portfolio);

  // Says that an `s` line is owed, as it is at the start.
  void expect_answer();
  // Says that the caller will print it.
  void hand_over();
  // If one is owed, prints UNKNOWN and ends the process, whatever other threads are doing.
  void abandon(const std::string& reason);

 private:
  ReportStyle style_;
  Stopwatch clock_;
  std::recursive_mutex mutex_;
  bool answer_owed_ = true;
};

}  // namespace satfolio::cli
