// Draws each engine's leading counter, a few times a second.
#include "driver/cli/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>

#include "driver/cli/report.hpp"

namespace satfolio::cli {
namespace {

constexpr double drawing_period = 0.2;

void draw(const std::string& text) {
  constexpr std::size_t usual_columns = 80;
  winsize window{};
  ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
  const std::size_t columns = window.ws_col > 1 ? window.ws_col : usual_columns;
  std::fputs(("\r\033[K" + text.substr(0, columns - 1)).c_str(), stderr);
}

}  // namespace

ProgressLine::ProgressLine(bool wanted)
    : enabled_(wanted && isatty(STDERR_FILENO) != 0), next_drawing_(drawing_period) {}

ProgressLine::~ProgressLine() {
  if (drawn_) {
    erase_progress_line();
  }
}

void ProgressLine::update(const Runner& runner) {
  if (!enabled_) {
    return;
  }
  const std::optional<double> done = runner.engine->progress();
  parts_[&runner] = fmt::format("{} {}", runner.entry.engine,
                                done ? fmt::format("{:.1f}%", 100 * *done)
                                     : statistic_text(runner.engine->statistics().front()));
  if (clock_.seconds() < next_drawing_) {
    return;
  }
  next_drawing_ = clock_.seconds() + drawing_period;
  std::string text = fmt::format("{:.1f} s", clock_.seconds());
  for (const auto& [owner, part] : parts_) {
    text += " | " + part;
  }
  draw(text);
  drawn_ = true;
}

void erase_progress_line() {
  if (isatty(STDERR_FILENO) != 0) {
    draw("");
  }
}

}  // namespace satfolio::cli
