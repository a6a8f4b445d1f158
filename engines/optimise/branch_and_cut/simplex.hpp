// The dual simplex method, by COIN-OR's Clp, on variables between 0 and 1. Its numbers are only
// advice.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include <utility>
#include "common/base/budget.hpp"
#include "common/base/literal.hpp"

class ClpSimplex;

namespace satfolio::branch_and_cut {

// Row i says: lower[i] <= its sum <= upper[i].
struct RealRows {
  std::vector<int> starts{0};
  std::vector<int> columns;
  std::vector<double> values;
  std::vector<double> lower;
  std::vector<double> upper;
};

// How much the cost rises if a variable becomes 0 or 1. It is infinite where no solution is left.
struct Gain {
  double down;
  double up;
};

class Simplex {
 public:
  enum class End { optimal, above_limit, unfinished, failed };  // The second may be infeasible.

  explicit Simplex(std::span<const double> costs);
  Simplex(const Simplex&) = delete;
  Simplex& operator=(const Simplex&) = delete;
  ~Simplex();

  void add_rows(const RealRows& rows);
  void remove_rows(std::span<const int> rows);
  void set(Var var, Value value);
  // From the last basis, for a moment at most.
  End solve(double limit);
  Ticks spent() const { return ticks_; }
  Ticks take_ticks() { return ticks_ - std::exchange(taken_, ticks_); }

  // These describe the last `solve`.
  double cost() const;
  std::span<const double> values() const;
  std::span<const double> multipliers() const;
  // Multipliers that show infeasibility, up to their sign, or none.
  std::vector<double> ray() const;
  bool is_loose(int row) const;
  // Which variables and rows are basic, and at which bound the others are.
  using Start = std::vector<unsigned char>;
  Start start() const;
  // It is ignored if the number of rows has changed.
  void resume_from(const Start& start);
  int iterations() const;

  // Precondition for these: the last `solve` was optimal, and nothing has changed since.
  std::vector<int> basis() const;  // By row: a variable, or a number past them.
  void read_inverse(int row, std::vector<double>& multipliers);
  std::vector<Gain> try_branches(std::span<const Var> variables, int iterations);

 private:
  Ticks ticks_per_iteration() const;
  Ticks ticks_to_start() const;

  std::unique_ptr<ClpSimplex> clp_;
  Ticks ticks_ = 0;
  Ticks taken_ = 0;
};

}  // namespace satfolio::branch_and_cut
