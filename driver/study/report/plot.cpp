// Scales, ticks, marks and the legend. The origin is the lower left corner, so y is negative.
// A report is one small file that needs no script or other program, and plotting libraries have no
// lane for unsolved runs, so this writes the SVG itself.
#include "driver/study/report/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "driver/text/escape.hpp"

namespace satfolio::study {
namespace {

constexpr double lane_gap = 8;
constexpr double lane_width = 22;
constexpr double left_margin = 70;
constexpr double bottom_margin = 46;
constexpr double key_height = 19;
constexpr double character_width = 7;
constexpr std::size_t longest_name = 30;

// Okabe and Ito's colours, which people with colour blindness can tell apart.
constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                             "#e69f00", "#56b4e9", "#222222"};
constexpr std::array dashes{"none", "7 3", "2 3", "9 3 2 3"};
constexpr std::array markers{"m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0", "m0-4l4 7h-8z",
                             "m-3-3h6v6h-6z", "m0-4l4 4l-4 4l-4-4z", "m0 4l4-7h-8z"};
constexpr const char* cross = "m-3-3l6 6m0-6l-6 6";
constexpr const char* ring = markers[0];

const char* colour(std::size_t series) {
  return colours[series % colours.size()];
}

bool is_finite(const Mark& mark) {
  return std::isfinite(mark.x) && std::isfinite(mark.y);
}

std::string stroke(const std::string& path, std::size_t series) {
  return fmt::format(
             R"(<path d="{}" fill="none" stroke="{}" stroke-width="1.8" stroke-dasharray="{}"/>)",
             path, colour(series), dashes[series % dashes.size()]) +
         '\n';
}

std::string marker(Point at, std::size_t series) {
  return fmt::format("M{:.1f} {:.1f}{}", at.x, at.y, markers[series % markers.size()]);
}

std::string filled(const std::string& path, std::size_t series, double opacity) {
  return fmt::format(R"(<path d="{}" fill="{}" fill-opacity="{}"/>)", path, colour(series),
                     opacity) +
         '\n';
}

std::string lane_mark(Point at, bool gave_up, const char* colour) {
  return fmt::format(
             R"(<path class="{}" d="M{:.1f} {:.1f}{}" fill="#fff" stroke="{}" stroke-width="1.4"/>)",
             gave_up ? "gave-up" : "unsolved", at.x, at.y, gave_up ? ring : cross, colour) +
         '\n';
}

std::string tooltip(const std::vector<const Mark*>& marks) {
  constexpr std::size_t most_names = 5;
  std::string text;
  for (std::size_t index = 0; index < std::min(marks.size(), most_names); ++index) {
    text += (index == 0 ? "" : "\n") + escape_html(marks[index]->name);
  }
  return marks.size() > most_names ? fmt::format("{}\nand {} more", text, marks.size() - most_names)
                                   : text;
}

std::string label(Point at, const char* anchor, const std::string& text, const char* more = "") {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}"{}>{}</text>)", at.x, at.y,
                     anchor, more, escape_html(text)) +
         '\n';
}

std::string rule(Point from, Point to, const char* style) {
  return fmt::format(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" {}/>)", from.x, from.y, to.x, to.y,
                     style) +
         '\n';
}

Axis widened(Axis axis) {
  if (axis.logarithmic) {
    axis.low = std::pow(10, std::floor(std::log10(axis.low)));
    axis.high = std::max(axis.high, axis.low * 10);
  } else if (axis.high <= axis.low) {
    axis.high = axis.low + 1;
  }
  return axis;
}

double offset(const Axis& axis, double value, double length) {
  if (std::isinf(value)) {
    return length + lane_gap + lane_width / 2;
  }
  value = std::clamp(value, axis.low, axis.high);
  return length * (axis.logarithmic ? std::log(value / axis.low) / std::log(axis.high / axis.low)
                                    : (value - axis.low) / (axis.high - axis.low));
}

std::vector<double> ticks(const Axis& axis) {
  constexpr double most = 8;
  std::vector<double> values;
  if (axis.logarithmic) {
    const double decades = std::log10(axis.high) - std::log10(axis.low);
    const int step = static_cast<int>(std::ceil(decades / most));
    for (int decade = 0; decade <= decades + 1e-9; decade += step) {
      values.push_back(axis.low * std::pow(10, decade));
    }
    return values;
  }
  const double least = std::max((axis.high - axis.low) / most, axis.whole_numbers ? 1.0 : 1e-9);
  const double unit = std::pow(10, std::floor(std::log10(least)));
  const double step = unit * (least <= unit       ? 1
                              : least <= 2 * unit ? 2
                              : least <= 5 * unit ? 5
                                                  : 10);
  const double first = std::ceil(axis.low / step - 1e-9);
  for (int tick = 0; tick <= most && (first + tick) * step <= axis.high + 1e-9; ++tick) {
    // Adding zero turns -0 into 0.
    values.push_back((first + tick) * step + 0.0);
  }
  return values;
}

}  // namespace

Plot::Plot(std::string title, Axis x, Axis y, Point size)
    : title_(std::move(title)), x_(widened(std::move(x))), y_(widened(std::move(y))), size_(size) {}

Point Plot::pixel(Point point) const {
  return {offset(x_, point.x, size_.x), -offset(y_, point.y, size_.y)};
}

Point Plot::outer_size() const {
  const double lane = lane_gap + lane_width;
  return {size_.x + (x_.lane.empty() ? 0 : lane), size_.y + (y_.lane.empty() ? 0 : lane)};
}

void Plot::line(const std::vector<Mark>& marks, std::size_t series) {
  constexpr double marker_distance = 72;
  constexpr std::size_t most_all_marked = 50;
  std::string path;
  std::vector<Mark> shown;
  Point drawn{};
  Point last_shown{};
  bool joined = false;
  for (const Mark& mark : marks) {
    const Point at = pixel(mark.point());
    const auto distance = [&](Point other) { return std::hypot(at.x - other.x, at.y - other.y); };
    const bool is_end = !joined || !is_finite(mark) || &mark == &marks.back();
    if (is_finite(mark) && (is_end || distance(drawn) >= 1)) {
      path += fmt::format("{}{:.1f} {:.1f}", joined ? 'L' : 'M', at.x, at.y);
      drawn = at;
    }
    if (is_end || distance(last_shown) >= (marks.size() > most_all_marked ? marker_distance : 0)) {
      shown.push_back(mark);
      last_shown = at;
    }
    joined = is_finite(mark);
  }
  marks_ += stroke(path, series);
  scatter(shown, series);
}

void Plot::band(const std::vector<Mark>& lower, const std::vector<Mark>& upper,
                std::size_t series) {
  std::vector<Mark> outline = lower;
  outline.insert(outline.end(), upper.rbegin(), upper.rend());
  std::string path;
  for (const Mark& mark : outline) {
    const Point at = pixel({mark.x, std::min(mark.y, y_.high)});
    path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L', at.x, at.y);
  }
  marks_ += filled(path, series, 0.15);
}

void Plot::scatter(const std::vector<Mark>& marks, std::size_t series) {
  constexpr std::size_t crowd = 500;
  constexpr double crowded_grain = 5;
  const double grain = marks.size() > crowd ? crowded_grain : 1;
  // Several series use the lane, in three tracks.
  const double track = (static_cast<int>((series + 1) % 3) - 1) * 6.0;
  std::map<std::tuple<long, long, bool>, std::vector<const Mark*>> places;
  for (const Mark& mark : marks) {
    const Point at = pixel(mark.point());
    places[{std::lround(at.x / grain), std::lround(at.y / grain), mark.gave_up && !is_finite(mark)}]
        .push_back(&mark);
  }
  for (const auto& [place, together] : places) {
    const Mark& mark = *together.front();
    const Point at = pixel(mark.point());
    std::string shape;
    if (is_finite(mark)) {
      shape = filled(marker(at, series), series, 0.75);
    } else {
      shape = lane_mark(
          {at.x + (std::isinf(mark.x) ? track : 0), at.y + (std::isinf(mark.y) ? track : 0)},
          mark.gave_up, colour(series));
      (mark.gave_up ? has_rings_ : has_crosses_) = true;
    }
    marks_ += mark.name.empty()
                  ? shape
                  : fmt::format("<g><title>{}</title>{}</g>", tooltip(together), shape);
  }
}

void Plot::write_names(const std::vector<Mark>& marks, std::size_t most) {
  constexpr std::size_t longest = 24;
  constexpr double line_height = 11;
  constexpr double gap = 7;
  std::vector<double> heights;
  std::string names;  // They go on top of all the lines that lead to them.
  for (const Mark& mark : marks) {
    Point at = pixel(mark.point());
    // The lane at the top is too crowded for text, so names hang below it.
    const bool hangs = std::isinf(mark.y);
    const Point start{at.x, at.y + lane_width / 2};
    at.y = hangs ? -size_.y + line_height : std::min(at.y, -line_height / 2);
    const auto is_taken = [&] {
      return std::ranges::any_of(heights,
                                 [&](double y) { return std::abs(y - at.y) < line_height; });
    };
    while (hangs && is_taken()) {
      at.y += line_height;
    }
    if (heights.size() == most || is_taken()) {
      continue;
    }
    heights.push_back(at.y);
    const bool to_the_left = at.x > outer_size().x / 2;
    marks_ += hangs ? rule(start, at, R"(stroke="#aaa")") : "";
    names += label(
        {at.x + (to_the_left ? -gap : gap) * (hangs ? 0.4 : 1), at.y + 3},
        to_the_left ? "end" : "start", shortened(mark.name, longest),
        R"( font-size="10" stroke="#fff" stroke-width="2" paint-order="stroke" pointer-events="none")");
  }
  marks_ += names;
}

void Plot::guide(Point from, Point to) {
  marks_ += rule(pixel(from), pixel(to), R"(stroke="#333" stroke-dasharray="4 4")");
}

void Plot::legend(const std::string& name, std::size_t series, bool with_line) {
  keys_.push_back({shortened(name, longest_name), series, with_line});
}

std::string Plot::axes() const {
  const char* const grid = R"(stroke="#e4e4e4")";
  const char* const box = R"(<rect x="{}" y="{}" width="{}" height="{}" {}/>)";
  const char* const shade = R"(fill="#eee")";
  const Point outer = outer_size();
  std::string text;
  for (const double value : ticks(x_)) {
    const double x = offset(x_, value, size_.x);
    text +=
        rule({x, 0}, {x, -size_.y}, grid) + label({x, 17}, "middle", fmt::format("{:g}", value));
  }
  for (const double value : ticks(y_)) {
    const double y = -offset(y_, value, size_.y);
    text +=
        rule({0, y}, {size_.x, y}, grid) + label({-6, y + 4}, "end", fmt::format("{:g}", value));
  }
  if (!x_.lane.empty()) {
    text +=
        fmt::format(fmt::runtime(box), size_.x + lane_gap, -outer.y, lane_width, outer.y, shade) +
        label({outer.x - lane_width / 2, 32}, "middle", x_.lane);
  }
  if (!y_.lane.empty()) {
    text += fmt::format(fmt::runtime(box), 0, -outer.y, outer.x, lane_width, shade) +
            label({-6, -outer.y + 15}, "end", y_.lane);
  }
  const auto fitted = [](const Axis& axis, double length) {
    return shortened(axis.label, static_cast<std::size_t>(length / character_width) - 4);
  };
  return text +
         fmt::format(fmt::runtime(box), 0, -size_.y, size_.x, size_.y,
                     R"(fill="none" stroke="#555")") +
         label({size_.x / 2, 38}, "middle", fitted(x_, size_.x)) +
         label({size_.y / 2, 16 - left_margin}, "middle", fitted(y_, size_.y),
               " transform=\"rotate(-90)\"");
}

std::string Plot::keys() const {
  const Point outer = outer_size();
  Point at = legend_above_ ? Point{-8, -outer.y - 12} : Point{outer.x + 18, -outer.y + 10};
  std::string text;
  for (const auto& [name, series, with_line] : keys_) {
    text += with_line ? stroke(fmt::format("M{} {}h30", at.x, at.y), series) : "";
    text += filled(marker({at.x + 15, at.y}, series), series, 1) +
            label({at.x + (with_line ? 36 : 24), at.y + 4}, "start", name);
    if (legend_above_) {
      at.x += 30 + character_width * count_characters(name);
    } else {
      at.y += key_height;
    }
  }
  return text;
}

// It stands below the axis, and is needed only if there are two kinds of marks to tell apart.
std::string Plot::lane_key() const {
  constexpr double y = bottom_margin + 8;
  constexpr double second = 80;
  if (!has_rings_) {
    return "";
  }
  std::string text = lane_mark({4, y}, true, "#555") + label({13, y + 4}, "start", "gave up");
  if (has_crosses_) {
    text += lane_mark({second, y}, false, "#555") +
            label({second + 9, y + 4}, "start", "timed out or failed");
  }
  return text;
}

std::string Plot::svg() const {
  const Point outer = outer_size();
  const double top = outer.y + (legend_above_ ? 48 : 32);
  double width = left_margin + outer.x + 24;
  double height = top + bottom_margin + (has_rings_ ? key_height : 0);
  if (!legend_above_) {
    for (const Key& key : keys_) {
      width = std::max(width,
                       left_margin + outer.x + 64 + character_width * count_characters(key.name));
    }
    height = std::max(height, 40 + key_height * keys_.size());
  }
  const std::string title =
      shortened(title_, static_cast<std::size_t>((width - left_margin) / 7.5));
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{0}" height="{1}" viewBox="{2} {3} {0} {1}" font-family="sans-serif" font-size="12" fill="#222">
<title>{4}</title><rect x="{2}" y="{3}" width="{0}" height="{1}" fill="#fff"/>
{5}{6}{7}{8}</svg>
)",
      width, height, -left_margin, -top, escape_html(title_),
      label({0, 18 - top}, "start", title, R"( font-weight="bold")"), axes(), marks_,
      keys() + lane_key());
}

}  // namespace satfolio::study
