// What a sweep shows against alpha.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "driver/study/report/comparison.hpp"

namespace satfolio::study {

struct SolverAtPoint {
  std::size_t runs = 0;
  std::size_t solved = 0;
  std::optional<std::array<double, 3>> quartiles;  // Of the cost; they may be `unsolved_cost`.
  std::size_t timed_out = 0;
  std::size_t gave_up = 0;
  std::optional<double> cost_of_giving_up{};  // The median.

  bool mostly_gave_up() const { return 2 * gave_up > runs - solved; }
};

struct CurvePoint {
  double alpha = 0;
  std::size_t formulas = 0;
  std::size_t satisfiable = 0;
  std::size_t undecided = 0;
  std::vector<SolverAtPoint> solvers;

  double fraction_satisfiable(bool with_undecided) const {
    return static_cast<double>(satisfiable + (with_undecided ? undecided : 0)) / formulas;
  }
  // An end of Wilson's 95% interval. The upper one counts the undecided formulas as satisfiable.
  double fraction_limit(bool is_upper) const;
};

struct Curve {
  std::uint64_t k;
  std::uint64_t variables;
  std::vector<CurvePoint> points{};  // By alpha.

  std::string name() const;
  // The alpha at which half of the formulas are satisfiable, if the points enclose it.
  std::optional<double> crossing(bool with_undecided) const;
  // The same for an end of each point's interval, which bounds it for all such formulas.
  std::optional<double> crossing_limit(bool is_upper) const;
};

// Empty if the comparison holds no sweep.
std::vector<Curve> sweep_curves(const Comparison& comparison);

}  // namespace satfolio::study
