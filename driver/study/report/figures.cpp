// From rows and curves to series.
#include "driver/study/report/figures.hpp"

#include <algorithm>

#include "driver/study/report/plot.hpp"
#include "driver/study/report/scores.hpp"

namespace satfolio::study {
namespace {

constexpr Point wide{560, 320};
constexpr Point square{270, 270};

// The same for all plots, so that they can be compared.
Axis cost_axis(const Comparison& comparison, std::string label) {
  const bool is_time = comparison.options.cost_is_time();
  Axis axis{std::move(label), is_time ? comparison.limit : unsolved_cost,
            is_time ? comparison.limit : 1, true, "unsolved"};
  for (const Row* row : comparison.all_rows()) {
    for (const Cell& cell : row->cells) {
      for (const Run& run : cell.runs) {
        if (run.solved && run.cost && *run.cost > 0) {
          axis.low = std::min(axis.low, *run.cost);
          axis.high = std::max(axis.high, *run.cost);
        }
      }
    }
  }
  axis.low = std::clamp(axis.low, axis.high * 1e-15, axis.high);
  return axis;
}

std::optional<double> least_cost(const Row& row) {
  std::optional<double> least;
  for (const Cell& cell : row.cells) {
    least = cell.cost && (!least || cell.cost < least) ? cell.cost : least;
  }
  return least;
}

std::vector<Point> cactus_points(const Comparison& comparison, std::size_t solver) {
  std::vector<Point> points;
  for (const Row& row : comparison.rows) {
    if (const auto cost = solver == virtual_best ? least_cost(row) : row.cells[solver].cost) {
      points.push_back({0, *cost});
    }
  }
  std::ranges::sort(points, {}, &Point::y);
  for (std::size_t rank = 0; rank < points.size(); ++rank) {
    points[rank].x = rank + 1;
  }
  // One cross shows where the solver stops.
  const auto first_unsolved = std::ranges::find(points, unsolved_cost, &Point::y);
  points.erase(first_unsolved == points.end() ? first_unsolved : first_unsolved + 1, points.end());
  return points;
}

}  // namespace

std::string cactus_plot(const Comparison& comparison) {
  Plot plot("Cactus plot: further right solves more, lower is cheaper",
            {"formulas, in each solver's own order of cost", 0,
             static_cast<double>(comparison.rows.size()), false, "", true},
            cost_axis(comparison, comparison.cost_name()), wide);
  for (const std::size_t solver : ranking(comparison)) {
    plot.line(cactus_points(comparison, solver), solver);
    plot.legend(comparison.solvers[solver], solver);
  }
  if (const std::size_t series = comparison.solvers.size(); series > 1) {
    plot.line(cactus_points(comparison, virtual_best), series);
    plot.legend("(virtual best)", series);
  }
  return plot.svg();
}

std::string scatter_plot(const Comparison& comparison, std::size_t across, std::size_t up) {
  const std::string unit = " (" + comparison.cost_name() + ")";
  const Axis x = cost_axis(comparison, comparison.solvers[across] + unit);
  Axis y = x;
  y.label = comparison.solvers[up] + unit;
  Plot plot(comparison.solvers[up] + " against " + comparison.solvers[across], x, y, square);
  plot.legend_above();

  const std::array<const char*, 3> names{"SAT", "UNSAT", "undecided"};
  std::array<std::vector<Point>, 3> points;
  for (const Row* row : comparison.all_rows()) {
    const auto& first = row->cells[across].cost;
    const auto& second = row->cells[up].cost;
    if (first && second) {
      points[static_cast<std::size_t>(std::min(row->truth, Truth::open))].push_back(
          {*first, *second});
    }
  }
  for (std::size_t series = 0; series < points.size(); ++series) {
    if (!points[series].empty()) {
      plot.scatter(points[series], series);
      plot.legend(names[series], series, false);
    }
  }
  plot.guide({0, 0}, {x.high * 10, x.high * 10});
  return plot.svg();
}

std::string share_plot(const std::vector<Curve>& curves) {
  Axis x{"alpha (clauses a variable)", unsolved_cost, 0};
  for (const Curve& curve : curves) {
    x.low = std::min(x.low, curve.points.front().alpha);
    x.high = std::max(x.high, curve.points.back().alpha);
  }
  Plot plot("Share satisfied; a band covers undecided formulas", x, {"share satisfiable", 0, 1},
            wide);
  plot.guide({x.low, 0.5}, {x.high, 0.5});
  for (std::size_t series = 0; series < curves.size(); ++series) {
    std::vector<Point> known;
    std::vector<Point> possible;
    for (const CurvePoint& point : curves[series].points) {
      known.push_back({point.alpha, point.share_satisfiable(false)});
      possible.push_back({point.alpha, point.share_satisfiable(true)});
    }
    plot.band(known, possible, series);
    plot.line(known, series);
    plot.legend(curves[series].name(), series);
  }
  return plot.svg();
}

std::string quartiles_plot(const Comparison& comparison, const Curve& curve) {
  Plot plot(curve.name() + ": median, and a band between the quartiles",
            {"alpha (clauses a variable)", curve.points.front().alpha, curve.points.back().alpha},
            cost_axis(comparison, comparison.cost_name()), wide);
  for (std::size_t solver = 0; solver < comparison.solvers.size(); ++solver) {
    std::array<std::vector<Point>, 3> lines;
    for (const CurvePoint& point : curve.points) {
      const auto& quartiles = point.solvers[solver].quartiles;
      for (std::size_t which = 0; which < lines.size(); ++which) {
        if (quartiles) {
          lines[which].push_back({point.alpha, (*quartiles)[which]});
        }
      }
    }
    plot.band(lines[0], lines[2], solver);
    plot.line(lines[1], solver);
    plot.legend(comparison.solvers[solver], solver);
  }
  return plot.svg();
}

}  // namespace satfolio::study
