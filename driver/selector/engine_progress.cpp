// Stalls, and the words for each kind of progress.
#include "driver/selector/engine_progress.hpp"

#include <algorithm>
#include <cmath>

#include "common/base/overloaded.hpp"

namespace satfolio {
namespace {

std::string whole(double number) {
  return std::to_string(std::llround(number));
}

}  // namespace

double number_in(const Statistics& statistics, std::string_view name) {
  const auto found = std::ranges::find(statistics, name, &Statistic::name);
  if (found == statistics.end()) {
    return 0;
  }
  const auto* count = std::get_if<std::uint64_t>(&found->value);
  return count != nullptr ? static_cast<double>(*count) : std::get<double>(found->value);
}

void EngineProgress::note(const Progress& now, Ticks ticks_so_far) {
  constexpr double notable = 0.99;
  constexpr double unknown = std::numeric_limits<double>::infinity();
  if (now.index() != latest.index()) {
    last_notable_ = unknown;
  }
  latest = now;
  stalled += ticks_so_far - std::exchange(ticks, ticks_so_far);
  const double left = std::visit(Overloaded{[](std::monostate) { return unknown; },
                                            [](const auto& shown) { return shown.left; }},
                                 now);
  if (left < notable * last_notable_) {
    last_notable_ = left;
    stalled = 0;
  }
}

// A slice is a quarter of the work so far at first, so a replay can take a point for a slice.
void extend(ProgressTrace& trace, const TracePoint& point) {
  const std::size_t size = trace.size();
  const bool last_is_needless =
      size >= 2 && 5 * trace[size - 1].progress.ticks < 6 * trace[size - 2].progress.ticks &&
      trace[size - 1].progress.latest.index() == trace[size - 2].progress.latest.index();
  if (last_is_needless) {
    trace.pop_back();
  }
  trace.push_back(point);
}

std::string EngineProgress::describe() const {
  const std::string stays = is_stuck() ? "stays at " : "is down to ";
  const std::string stalls = is_stuck() ? "has stalled at " : "is down to ";
  return std::visit(
      Overloaded{
          [](std::monostate) { return std::string("shows no progress"); },
          [&](const progress::Clauses& shown) {
            return stays + whole(shown.left) + " variables (on average, a conflict comes after " +
                   whole(shown.trail) + " assignments and gives a clause of glue " +
                   whole(shown.glue) + ")";
          },
          [&](const progress::Inequalities& shown) {
            return stays + whole(shown.left) + " variables, and " + whole(100 * shown.counting) +
                   "% of what it learns says more than a clause";
          },
          [&](const progress::Surveys& shown) {
            return stalls + whole(shown.left) + " free variables, and " +
                   whole(shown.failed_tries) + " of its tries failed";
          },
          [&](const progress::Walk& shown) {
            return stalls + whole(shown.left) +
                   (shown.left == 1 ? " false clause" : " false clauses");
          },
          [](const progress::Tree& shown) {
            return "has searched " + whole(100 * shown.done) + "% of its tree";
          },
          [](const progress::Diagrams& shown) {
            return "must track up to " + whole(shown.width) +
                   " variables at once, in diagrams of up to " + whole(shown.largest) + " nodes";
          },
          [](const progress::Sweep& shown) {
            return "finds that " + whole(100 * shown.matched) +
                   "% of the gates seem to equal an earlier one";
          },
          [](const progress::Countdown& shown) {
            return "is sure of an answer within " + whole(shown.left / 1e6) + " million ticks";
          },
          [](const progress::Bounds& shown) {
            return "needs one constraint for every " + whole(shown.compression) + " clauses";
          }},
      latest);
}

}  // namespace satfolio
