// A point is a list: ticks, seconds, stalled ticks, first try, the kind of progress, its numbers.
#include "driver/study/results/trace_json.hpp"

#include <algorithm>
#include <bit>
#include <boost/mp11/algorithm.hpp>
#include <nlohmann/json.hpp>

#include "common/base/error.hpp"
#include "common/base/overloaded.hpp"

namespace satfolio::study {
namespace {

constexpr std::size_t first_number = 5;

template <class Kind>
using NumbersOf = std::array<double, sizeof(Kind) / sizeof(double)>;

double checked(double number) {
  constexpr double most = 1e15;
  if (!(number >= 0 && number <= most)) {
    throw Error("a number of 'trace' is out of range");
  }
  return number;
}

Progress progress_in(const nlohmann::ordered_json& point) {
  Progress shown;
  boost::mp11::mp_for_each<boost::mp11::mp_rest<Progress>>([&]<class Kind>(Kind /*kind*/) {
    if (point.at(first_number - 1) == Kind::name) {
      NumbersOf<Kind> numbers{};
      for (std::size_t index = 0; index < numbers.size(); ++index) {
        numbers[index] = checked(point.at(first_number + index));
      }
      shown = std::bit_cast<Kind>(numbers);
    }
  });
  return shown;
}

}  // namespace

nlohmann::ordered_json trace_to_json(const ProgressTrace& trace) {
  auto json = nlohmann::ordered_json::array();
  for (const auto& [progress, seconds] : trace) {
    nlohmann::ordered_json point{progress.ticks, seconds, progress.stalled,
                                 progress.has_had_first_try};
    std::visit(Overloaded{[&](std::monostate) { point.push_back(nullptr); },
                          [&]<class Kind>(const Kind& shown) {
                            point.push_back(Kind::name);
                            for (const double number : std::bit_cast<NumbersOf<Kind>>(shown)) {
                              point.push_back(std::clamp(number, 0.0, 1e15));
                            }
                          }},
               progress.latest);
    json.push_back(std::move(point));
  }
  return json;
}

ProgressTrace trace_from_json(const nlohmann::ordered_json& json) {
  ProgressTrace trace;
  for (const auto& point : json) {
    TracePoint next{{}, checked(point.at(1))};
    next.progress.ticks = static_cast<Ticks>(checked(point.at(0)));
    next.progress.stalled = static_cast<Ticks>(checked(point.at(2)));
    next.progress.has_had_first_try = point.at(3);
    next.progress.latest = progress_in(point);
    if (!trace.empty() && (next.progress.ticks < trace.back().progress.ticks ||
                           next.seconds < trace.back().seconds)) {
      throw Error("'trace' goes back in time");
    }
    trace.push_back(next);
  }
  return trace;
}

}  // namespace satfolio::study
