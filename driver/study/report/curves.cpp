// From rows to curves.
#include "driver/study/report/curves.hpp"

#include <fmt/format.h>

#include <map>

#include "driver/study/report/scores.hpp"
#include "driver/study/report/statistics.hpp"

namespace satfolio::study {
namespace {

SolverAtPoint summarise(const Rows& rows, std::size_t solver) {
  SolverAtPoint result;
  std::vector<double> costs;
  for (const Row* row : rows) {
    for (const Run& run : row->cells[solver].runs) {
      ++result.runs;
      result.solved += run.solved ? 1 : 0;
      if (run.cost) {
        costs.push_back(*run.cost);
      }
    }
  }
  if (!costs.empty() && costs.size() == result.runs) {
    result.quartiles = {quantile(costs, 0.25), quantile(costs, 0.5), quantile(costs, 0.75)};
  }
  return result;
}

// The nearest falling sequence, by pooling adjacent violators. Noise could otherwise cross one
// half several times.
std::vector<double> falling_shares(const std::vector<CurvePoint>& points, bool with_undecided) {
  struct Pool {
    double share;
    std::size_t formulas;
    std::size_t points;
  };
  std::vector<Pool> pools;
  for (const CurvePoint& point : points) {
    Pool pool{point.share_satisfiable(with_undecided), point.formulas, 1};
    for (; !pools.empty() && pools.back().share < pool.share; pools.pop_back()) {
      const Pool& left = pools.back();
      const std::size_t formulas = left.formulas + pool.formulas;
      pool = {(left.share * left.formulas + pool.share * pool.formulas) / formulas, formulas,
              left.points + pool.points};
    }
    pools.push_back(pool);
  }
  std::vector<double> shares;
  for (const Pool& pool : pools) {
    shares.insert(shares.end(), pool.points, pool.share);
  }
  return shares;
}

}  // namespace

std::string Curve::name() const {
  return fmt::format("{}-SAT, {} variables", k, variables);
}

std::optional<double> Curve::crossing(bool with_undecided) const {
  const std::vector<double> shares = falling_shares(points, with_undecided);
  for (std::size_t right = 1; right < shares.size(); ++right) {
    const double before = shares[right - 1];
    if (before >= 0.5 && shares[right] < 0.5) {
      return std::lerp(points[right - 1].alpha, points[right].alpha,
                       (before - 0.5) / (before - shares[right]));
    }
  }
  return std::nullopt;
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
      point.solvers.push_back(summarise(rows, solver));
    }
  }
  return curves;
}

}  // namespace satfolio::study
