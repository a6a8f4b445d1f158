// From rows to curves.
#include "driver/study/report/curves.hpp"

#include <fmt/format.h>

#include <functional>
#include <map>

#include "driver/study/report/scores.hpp"
#include "driver/study/report/statistics.hpp"

namespace satfolio::study {
namespace {

SolverAtPoint summarise(const Rows& rows, std::size_t solver, const ReportOptions& options) {
  SolverAtPoint result;
  std::vector<double> costs;
  std::vector<double> costs_of_giving_up;
  for (const Row* row : rows) {
    for (const Run& run : row->cells[solver].runs) {
      ++result.runs;
      result.solved += run.solved ? 1 : 0;
      result.timed_out += run.status == RunStatus::timeout ? 1 : 0;
      result.gave_up += run.gave_up() ? 1 : 0;
      if (run.cost) {
        costs.push_back(*run.cost);
      }
      if (const auto spent = run.gave_up() ? run.spent(options) : std::nullopt) {
        costs_of_giving_up.push_back(*spent);
      }
    }
  }
  if (!costs_of_giving_up.empty()) {
    result.cost_of_giving_up = quantile(costs_of_giving_up, 0.5);
  }
  if (!costs.empty() && costs.size() == result.runs) {
    result.quartiles = {quantile(costs, 0.25), quantile(costs, 0.5), quantile(costs, 0.75)};
  }
  return result;
}

using FractionOf = std::function<double(const CurvePoint&)>;

// The nearest falling sequence, by pooling adjacent violators. Noise could otherwise cross one
// half several times.
std::vector<double> falling_fractions(const std::vector<CurvePoint>& points,
                                      const FractionOf& fraction_of) {
  struct Pool {
    double fraction;
    std::size_t formulas;
    std::size_t points;
  };
  std::vector<Pool> pools;
  for (const CurvePoint& point : points) {
    Pool pool{fraction_of(point), point.formulas, 1};
    for (; !pools.empty() && pools.back().fraction < pool.fraction; pools.pop_back()) {
      const Pool& left = pools.back();
      const std::size_t formulas = left.formulas + pool.formulas;
      pool = {(left.fraction * left.formulas + pool.fraction * pool.formulas) / formulas, formulas,
              left.points + pool.points};
    }
    pools.push_back(pool);
  }
  std::vector<double> fractions;
  for (const Pool& pool : pools) {
    fractions.insert(fractions.end(), pool.points, pool.fraction);
  }
  return fractions;
}

std::optional<double> crossing_of(const std::vector<CurvePoint>& points,
                                  const FractionOf& fraction_of) {
  const std::vector<double> fractions = falling_fractions(points, fraction_of);
  for (std::size_t right = 1; right < fractions.size(); ++right) {
    const double before = fractions[right - 1];
    if (before >= 0.5 && fractions[right] < 0.5) {
      return std::lerp(points[right - 1].alpha, points[right].alpha,
                       (before - 0.5) / (before - fractions[right]));
    }
  }
  return std::nullopt;
}

}  // namespace

std::string Curve::name() const {
  return fmt::format("{}-SAT, {} variables", k, variables);
}

double CurvePoint::fraction_limit(bool is_upper) const {
  constexpr double z = 1.96;
  const double seen = fraction_satisfiable(is_upper);
  const double weight = z * z / formulas;
  const double spread = std::sqrt(weight * seen * (1 - seen) + weight * weight / 4);
  return (seen + weight / 2 + (is_upper ? spread : -spread)) / (1 + weight);
}

std::optional<double> Curve::crossing(bool with_undecided) const {
  return crossing_of(
      points, [&](const CurvePoint& point) { return point.fraction_satisfiable(with_undecided); });
}

std::optional<double> Curve::crossing_limit(bool is_upper) const {
  return crossing_of(points,
                     [&](const CurvePoint& point) { return point.fraction_limit(is_upper); });
}

std::vector<Curve> sweep_curves(const Comparison& comparison) {
  std::map<SweepPoint, Rows> rows_at;
  for (const Row* row : comparison.all_rows()) {
    if (const auto& place = row->instance->sweep) {
      rows_at[*place].push_back(row);
    }
  }
  std::vector<Curve> curves;
  for (const auto& [place, rows] : rows_at) {
    if (curves.empty() || curves.back().k != place.k ||
        curves.back().variables != place.variables) {
      curves.push_back({place.k, place.variables});
    }
    CurvePoint& point = curves.back().points.emplace_back();
    point.alpha = place.alpha;
    point.formulas = rows.size();
    point.satisfiable = std::ranges::count(rows, Truth::satisfiable, &Row::truth);
    point.undecided = rows.size() - point.satisfiable -
                      std::ranges::count(rows, Truth::unsatisfiable, &Row::truth);
    for (std::size_t solver = 0; solver < comparison.solvers.size(); ++solver) {
      point.solvers.push_back(summarise(rows, solver, comparison.options));
    }
  }
  return curves;
}

}  // namespace satfolio::study
