// The problem with its variables between 0 and 1. The simplex method proposes multipliers for the
// rows, and each conclusion is derived again from them in integers, so it holds however wrong they
// are.
#pragma once

#include "common/base/work.hpp"
#include "engines/optimise/branch_and_cut/propagation.hpp"
#include "engines/optimise/branch_and_cut/simplex.hpp"
#include "engines/optimise/branch_and_cut/zero_one.hpp"

namespace satfolio::branch_and_cut {

struct Row {
  LinearConstraint constraint;
  bool is_equation;
  double heaviest;       // The simplex method sees the row divided by this.
  double total;          // Of the weights.
  ProofId opposite = 0;  // Of an equation.

  // A negative multiple of the row is a positive one of its opposite.
  ProofId id_for(Wide multiple) const { return multiple < 0 ? opposite : constraint.id; }
};

// In each solution, `scale` times the cost is at least `constant` plus the `reduced` costs of the
// true variables.
struct CostBound {
  Wide scale = 1;
  Wide constant = 0;
  std::vector<Wide> reduced;
  std::vector<std::pair<ProofId, Wide>> rows{};  // With a proof: the multiples that show it.

  // The least that the right side can be under the assignment.
  Wide least(const Propagation& propagation) const;
  // Assigns what a cost of at most `allowance` implies. Returns false if that is impossible.
  bool fix(Weight allowance, Propagation& propagation) const;
};

class LinearRelaxation {
 public:
  enum class End { solved, refuted, unknown };

  explicit LinearRelaxation(const ZeroOne& problem);

  // Under the assignment, and among the solutions that cost at most `allowance`.
  Work solve(const Propagation& propagation, Weight allowance, End& end);
  // What the last `solve` has shown. A scale of 0 says that there is no solution at any cost.
  const CostBound& bound() const { return ray_ ? *ray_ : bound_; }
  // It is exact, and describes the last `solve` that did not refute.
  Weight least_cost() const { return least_cost_; }
  double cost() const { return cost_; }
  const std::vector<double>& values() const { return values_; }
  double value(Lit lit) const {
    return lit.negative() ? 1 - values_[lit.var()] : values_[lit.var()];
  }
  // The free variables whose values are neither 0 nor 1.
  std::vector<Var> fractional(const Propagation& propagation) const;
  // Whether the values agree with the assignment.
  bool is_current(const Propagation& propagation) const;
  std::vector<Gain> try_branches(std::span<const Var> variables, int iterations);

  std::span<const Row> rows() const { return rows_; }
  std::span<const Row> given_rows() const { return rows().first(given_); }
  std::span<const Row> cuts() const { return rows().subspan(given_); }
  void add_cuts(std::span<const LinearConstraint> cuts);
  // Those that are loose, or have more than `longest` terms.
  void drop_cuts(std::size_t longest);
  Simplex& simplex() { return simplex_; }

 private:
  void add_row(const LinearConstraint& constraint);
  void load_rows_from(std::size_t first);
  void follow(const Propagation& propagation);
  void subtract_rows(std::span<const double> multipliers, double factor, CostBound& bound);
  void derive_bound(const Propagation& propagation);
  bool shows_infeasibility(const Propagation& propagation);

  const ZeroOne& problem_;
  double unit_;  // The cost that the simplex method sees as 1.
  Simplex simplex_;
  std::vector<Row> rows_;
  std::size_t given_ = 0;
  std::vector<Value> told_;  // By variable: what the simplex method takes it to be.
  CostBound bound_;
  std::optional<CostBound> ray_;
  Weight least_cost_ = 0;
  double cost_ = 0;
  std::vector<double> values_;
  Ticks ticks_ = 0;
};

}  // namespace satfolio::branch_and_cut
