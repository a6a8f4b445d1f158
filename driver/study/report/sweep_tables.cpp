// The tables of a sweep.
#include <algorithm>

#include "driver/study/report/curves.hpp"
#include "driver/study/report/tables.hpp"

namespace satfolio::study {
namespace {

Entry alpha_entry(double alpha) {
  Entry entry = alpha;
  entry.text = entry.exact;
  return entry;
}

}  // namespace

void add_sweep_heads(const Comparison& comparison, Table& table) {
  if (std::ranges::any_of(comparison.all_rows(),
                          [](const Row* row) { return row->instance->sweep.has_value(); })) {
    table.heads.insert(table.heads.end(), {"k", "variables", "alpha"});
  }
}

void add_sweep_entries(const Row& row, Table& table) {
  std::vector<Entry>& line = table.rows.back();
  if (const auto& point = row.instance->sweep) {
    line.insert(line.end(), {point->k, point->variables, alpha_entry(point->alpha)});
  }
  line.resize(table.heads.size());
}

Table crossings_table(const Comparison& comparison) {
  Table table{"Where half of the formulas are satisfiable",
              {"k", "variables", "formulas", "undecided", "alpha at least", "alpha at most",
               "in this sample, from", "in this sample, to"}};
  for (const Curve& curve : sweep_curves(comparison)) {
    std::size_t formulas = 0;
    std::size_t undecided = 0;
    for (const CurvePoint& point : curve.points) {
      formulas += point.formulas;
      undecided += point.undecided;
    }
    table.rows.push_back({curve.k, curve.variables, formulas, undecided,
                          curve.crossing_limit(false), curve.crossing_limit(true),
                          curve.crossing(false), curve.crossing(true)});
  }
  table.notes = {
      "The first two bounds allow for the error of sampling, by the 95% interval at each alpha.",
      "Lower bounds count undecided formulas as UNSAT, and upper ones as SAT. A blank lies outside "
      "the sweep."};
  return table;
}

Table sweep_table(const Comparison& comparison) {
  Table table{"Quartiles of " + comparison.cost_name() + " against alpha",
              {"k", "variables", "alpha", "formulas", "satisfiable", "undecided", "solver", "runs",
               "solved", "lower quartile", "median", "upper quartile", "timed out", "gave up",
               "median on giving up"}};
  for (const Curve& curve : sweep_curves(comparison)) {
    for (const CurvePoint& point : curve.points) {
      for (std::size_t solver = 0; solver < point.solvers.size(); ++solver) {
        const SolverAtPoint& result = point.solvers[solver];
        std::vector<Entry> line{
            curve.k,           curve.variables, alpha_entry(point.alpha),   point.formulas,
            point.satisfiable, point.undecided, comparison.solvers[solver], result.runs,
            result.solved};
        if (result.quartiles) {
          for (const double cost : *result.quartiles) {
            line.push_back(cost == unsolved_cost ? Entry("unsolved") : cost);
          }
        } else {
          line.insert(line.end(), 3, Entry());
        }
        line.insert(line.end(), {result.timed_out, result.gave_up, result.cost_of_giving_up});
        table.rows.push_back(std::move(line));
      }
    }
  }
  return table;
}

}  // namespace satfolio::study
