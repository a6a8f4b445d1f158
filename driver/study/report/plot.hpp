// Draws one chart as SVG.
#pragma once

#include <string>
#include <vector>

namespace satfolio::study {

struct Point {
  double x;
  double y;
};

struct Axis {
  std::string label;
  double low;
  double high;
  bool logarithmic = false;
  // Infinite values go to a lane past the end, under this name. Empty for no lane.
  std::string lane{};
  bool whole_numbers = false;
};

// A series has a number, which picks its colour, its dashes and its marker.
class Plot {
 public:
  // The size is that of the area inside the axes, in pixels.
  Plot(std::string title, Axis x, Axis y, Point size);

  // The line breaks at infinite values, and shows them as crosses in the lane.
  void line(const std::vector<Point>& points, std::size_t series);
  void band(const std::vector<Point>& lower, const std::vector<Point>& upper, std::size_t series);
  // Marks that would hide each other are drawn once.
  void scatter(const std::vector<Point>& points, std::size_t series);
  void guide(Point from, Point to);
  void legend(const std::string& name, std::size_t series, bool with_line = true);
  // Where the legend goes: at the right side, or else in one line above.
  void legend_above() { legend_above_ = true; }

  std::string svg() const;

 private:
  struct Key {
    std::string name;
    std::size_t series;
    bool with_line;
  };

  Point pixel(Point point) const;
  Point outer_size() const;
  std::string axes() const;
  std::string keys() const;

  std::string title_;
  Axis x_;
  Axis y_;
  Point size_;
  std::string marks_;
  std::vector<Key> keys_;
  bool legend_above_ = false;
};

}  // namespace satfolio::study
