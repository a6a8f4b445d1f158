// The tables of a sweep.
#include "driver/study/report/curves.hpp"
#include "driver/study/report/tables.hpp"

namespace satfolio::study {

Table crossings_table(const Comparison& comparison) {
  Table table{"Where half of the formulas are satisfiable",
              {"k", "variables", "formulas", "undecided", "alpha at least", "alpha at most"}};
  for (const Curve& curve : sweep_curves(comparison)) {
    std::size_t formulas = 0;
    std::size_t undecided = 0;
    for (const CurvePoint& point : curve.points) {
      formulas += point.formulas;
      undecided += point.undecided;
    }
    table.rows.push_back({curve.k, curve.variables, formulas, undecided, curve.crossing(false),
                          curve.crossing(true)});
  }
  table.notes = {
      "The two bounds count undecided formulas as UNSAT and as SAT. A blank lies outside the "
      "sweep."};
  return table;
}

Table sweep_table(const Comparison& comparison) {
  Table table{"Quartiles of " + comparison.cost_name() + " against alpha",
              {"k", "variables", "alpha", "formulas", "satisfiable", "undecided", "solver", "runs",
               "solved", "lower quartile", "median", "upper quartile"}};
  for (const Curve& curve : sweep_curves(comparison)) {
    for (const CurvePoint& point : curve.points) {
      Entry alpha = point.alpha;
      alpha.text = alpha.exact;
      for (std::size_t solver = 0; solver < point.solvers.size(); ++solver) {
        const auto& [runs, solved, quartiles] = point.solvers[solver];
        std::vector<Entry> line{curve.k,
                                curve.variables,
                                alpha,
                                point.formulas,
                                point.satisfiable,
                                point.undecided,
                                comparison.solvers[solver],
                                runs,
                                solved};
        if (quartiles) {
          for (const double cost : *quartiles) {
            line.push_back(cost == unsolved_cost ? Entry("unsolved") : cost);
          }
        }
        line.resize(table.heads.size());
        table.rows.push_back(std::move(line));
      }
    }
  }
  return table;
}

}  // namespace satfolio::study
