// Draws how far the engines have come, a few times a second.
#include "driver/cli/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "driver/cli/plan_text.hpp"
#include "driver/cli/wording.hpp"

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

std::string work_done(const Engine& engine) {
  const Progress shown = engine.progress();
  if (const auto* const tree = std::get_if<progress::Tree>(&shown)) {
    return fmt::format("about {:.1f}% of the search done", 100 * tree->done);
  }
  if (const auto* const walk = std::get_if<progress::Walk>(&shown)) {
    return "down to " + count_of(static_cast<std::uint64_t>(walk->left), "false clause");
  }
  if (const auto* const surveys = std::get_if<progress::Surveys>(&shown)) {
    return "down to " + count_of(static_cast<std::uint64_t>(surveys->left), "free variable");
  }
  const Statistics statistics = engine.statistics();
  if (const double conflicts = number_in(statistics, "conflicts"); conflicts != 0) {
    return count_of(static_cast<std::uint64_t>(conflicts), "conflict");
  }
  if (statistics.empty()) {
    return "running";
  }
  const Statistic& leading = statistics.front();
  const auto* const count = std::get_if<std::uint64_t>(&leading.value);
  std::string text =
      count != nullptr ? fmt::format("{} {}", *count, leading.name) : statistic_text(leading);
  std::ranges::replace(text, '_', ' ');
  return text;
}

}  // namespace

ProgressLine::ProgressLine(Report& report)
    : report_(report), on_terminal_(isatty(STDERR_FILENO) != 0), next_drawing_(drawing_period) {}

ProgressLine::~ProgressLine() {
  if (drawn_) {
    erase_progress_line();
  }
}

void ProgressLine::update(const Runner& runner) {
  // A run that ends before its first line is due pays nothing.
  if (report_.style().quiet || (!on_terminal_ && clock_.seconds() < drawing_period)) {
    return;
  }
  auto known = std::ranges::find(activities_, &runner, &Activity::runner);
  if (known == activities_.end()) {
    // Seeds rise in the order of the runners, so copies get the numbers of the final statistics.
    known =
        activities_.insert(std::ranges::upper_bound(activities_, runner.seed, {}, &Activity::seed),
                           {&runner, runner.seed});
  }
  if (runner.outcome.status == Status::gave_up) {
    activities_.erase(known);
  } else {
    const PlanEntry& entry = runner.entry;
    known->name = runner_name(entry.engine, entry.on_simplified, entry.proves_for_sharing);
    known->seconds = runner.seconds;
    known->text = work_done(*runner.engine);
  }
  if (clock_.seconds() < next_drawing_) {
    return;
  }
  next_drawing_ = clock_.seconds() + drawing_period;
  const std::string text = activities_text();
  report_.set_activity(text);
  if (on_terminal_) {
    draw(fmt::format("{:.1f} s{}", clock_.seconds(), text));
    drawn_ = true;
  }
}

// By default, only the runner that has had the most time.
std::string ProgressLine::activities_text() const {
  if (!report_.style().verbose && !activities_.empty()) {
    const Activity& busiest = *std::ranges::max_element(activities_, {}, &Activity::seconds);
    return fmt::format(" | {}{}: {}", activities_.size() > 1 ? "mostly " : "", busiest.name,
                       busiest.text);
  }
  std::vector<std::string> names;
  names.reserve(activities_.size());
  for (const Activity& activity : activities_) {
    names.push_back(activity.name);
  }
  names = told_apart(names);
  std::string text;
  for (std::size_t index = 0; index < names.size(); ++index) {
    text += fmt::format(" | {}: {}", names[index], activities_[index].text);
  }
  return text;
}

ProgressBar::ProgressBar(bool wanted) : enabled_(wanted && isatty(STDERR_FILENO) != 0) {}

ProgressBar::~ProgressBar() {
  if (enabled_) {
    erase_progress_line();
  }
}

void ProgressBar::update(std::size_t done, std::size_t total) {
  constexpr std::size_t width = 30;
  if (!enabled_ || total == 0) {
    return;
  }
  done_at_start_ = done_at_start_.value_or(done);
  std::string text = fmt::format("[{:.<{}}] {} of {} runs", std::string(width * done / total, '#'),
                                 width, done, total);
  if (done > *done_at_start_) {
    const auto left =
        static_cast<std::uint64_t>(clock_.seconds() * (total - done) / (done - *done_at_start_));
    text += fmt::format(", {}:{:02}:{:02} left", left / 3600, left / 60 % 60, left % 60);
  }
  draw(text);
}

void erase_progress_line() {
  if (isatty(STDERR_FILENO) != 0) {
    draw("");
  }
}

}  // namespace satfolio::cli
