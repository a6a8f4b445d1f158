// The live line on standard error, shown only on a terminal. A log gets its text through `Report`.
#pragma once

#include <string>
#include <vector>

#include "driver/cli/output.hpp"
#include "driver/limits/limits.hpp"
#include "driver/race/race.hpp"

namespace satfolio::cli {

class ProgressLine {
 public:
  explicit ProgressLine(Report& report);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void update(const Runner& runner);

 private:
  struct Activity {
    const Runner* runner;  // Only to know it again: another thread may be running it.
    std::uint64_t seed;
    std::string name{};
    double seconds = 0;
    std::string text{};
  };

  std::string activities_text() const;

  Report& report_;
  bool on_terminal_;
  bool drawn_ = false;
  Stopwatch clock_;
  double next_drawing_;
  std::vector<Activity> activities_;  // Of the runners that are still at work.
};

// For a study, with the time left.
class ProgressBar {
 public:
  explicit ProgressBar(bool wanted);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void update(std::size_t done, std::size_t total);

 private:
  bool enabled_;
  Stopwatch clock_;
  std::optional<std::size_t> done_at_start_;
};

void erase_progress_line();

}  // namespace satfolio::cli
