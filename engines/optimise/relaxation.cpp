// Minimises c x subject to A x >= b and 0 <= x <= 1, with each row and the costs scaled to about 1.
#include "engines/optimise/relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "common/encode/normalise.hpp"

namespace satfolio::optimise {
namespace {

using Reals = std::vector<double>;

// Keeps divisors away from 0.
constexpr double tiny = 1e-9;

// Sets `from` to the mean of `count` points and clears their `sum`. Returns how far it has moved.
double move_to_mean(Reals& from, Reals& sum, int count) {
  double squares = 0;
  for (std::size_t index = 0; index < from.size(); ++index) {
    const double mean = std::exchange(sum[index], 0) / count;
    squares += (mean - from[index]) * (mean - from[index]);
    from[index] = mean;
  }
  return std::sqrt(squares);
}

// x holds the values of the variables, and y the multipliers of the rows.
class RealProblem {
 public:
  explicit RealProblem(const LinearProgram& program)
      : program_(program),
        unit_(total_weight(program.objective) / program.objective.size() + 1),
        costs_(program.clauses.variable_count()),
        column_sums_(costs_.size(), tiny) {
    for (const BigTerm& term : program.objective) {
      const double cost =
          std::ldexp(static_cast<double>((term.weight << precision) / unit_), -int{precision});
      costs_[term.lit.var()] = term.lit.negative() ? -cost : cost;
      constant_ += term.lit.negative() ? cost : 0;
    }
    for_each_constraint([this](const LinearConstraint& constraint) { add_row(constraint); });
    x_ = x_sum_ = Reals(costs_.size());
    y_ = y_sum_ = best_y_ = Reals(rows_.size());
  }

  Ticks ticks_per_step() const {
    return 1 + (entries_.size() + costs_.size()) / 8 + rows_.size() / 2;
  }
  double best_bound() const { return best_bound_; }

  // Runs from the mean of the last epoch, and balances the step sizes by how far that has moved.
  void run_epoch(int steps) {
    Reals x = x_;
    Reals y = y_;
    Reals ahead(x.size());
    for (int step = 0; step < steps; ++step) {
      note_bound(y);
      for (Var var = 0; var < x.size(); ++var) {
        const double next =
            std::clamp(x[var] - reduced_[var] / (balance_ * column_sums_[var]), 0.0, 1.0);
        ahead[var] = 2 * next - x[var];
        x_sum_[var] += x[var] = next;
      }
      for (std::size_t index = 0; index < rows_.size(); ++index) {
        double lack = rows_[index].bound;
        for (const Entry entry : entries_of(rows_[index])) {
          lack -= entry.value * ahead[entry.var];
        }
        y_sum_[index] += y[index] = std::max(0.0, y[index] + balance_ * lack / rows_[index].sum);
      }
    }
    const double x_moved = move_to_mean(x_, x_sum_, steps);
    const double y_moved = move_to_mean(y_, y_sum_, steps);
    if (x_moved > tiny && y_moved > tiny) {
      constexpr double least_balance = 1e-3;
      constexpr double most_balance = 1e3;
      balance_ = std::clamp(std::sqrt(balance_ * y_moved / x_moved), least_balance, most_balance);
    }
  }

  ReducedCosts exact_bound() const {
    ReducedCosts result{Integer(1) << precision, 0, program_.objective,
                        Model(static_cast<Var>(x_.size()))};
    for (BigTerm& term : result.terms) {
      term.weight *= result.scale;
    }
    std::size_t index = 0;
    for_each_constraint([&](const LinearConstraint& constraint) {
      const Integer multiplier = Integer(std::floor(std::ldexp(best_y_[index], precision))) *
                                 unit_ / rows_[index].heaviest;
      ++index;
      if (multiplier == 0) {
        return;
      }
      result.constant += multiplier * constraint.degree;
      for (const Term term : constraint.terms) {
        result.terms.push_back({-multiplier * term.weight, term.lit});
      }
    });
    result.constant += make_positive(result.terms);
    for (Var var = 0; var < x_.size(); ++var) {
      result.rounded.make_true(Lit(var, 2 * x_[var] < 1));
    }
    return result;
  }

 private:
  static constexpr unsigned precision = 16;  // Bits after the binary point.

  struct Entry {
    float value;
    Var var;
  };
  struct Row {
    std::size_t first;
    std::size_t size;
    Weight heaviest = 1;
    double bound = 0;
    double sum = tiny;
  };

  template <class Visit>
  void for_each_constraint(Visit visit) const {
    for (const Literals clause : program_.clauses) {
      visit(LinearConstraint::at_least(1, clause));
    }
    std::for_each(program_.constraints.begin(), program_.constraints.end(), visit);
  }

  std::span<const Entry> entries_of(const Row& row) const {
    return std::span(entries_).subspan(row.first, row.size);
  }

  void add_row(const LinearConstraint& constraint) {
    Row& row = rows_.emplace_back(Row{entries_.size(), constraint.terms.size()});
    for (const Term term : constraint.terms) {
      row.heaviest = std::max(row.heaviest, term.weight);
    }
    Weight degree = constraint.degree;
    for (const Term term : constraint.terms) {
      const double size = 1.0 * term.weight / row.heaviest;
      entries_.push_back({static_cast<float>(term.lit.negative() ? -size : size), term.lit.var()});
      degree -= term.lit.negative() ? term.weight : 0;
      row.sum += size;
      column_sums_[term.lit.var()] += size;
    }
    row.bound = 1.0 * degree / row.heaviest;
  }

  // Also leaves the reduced costs under `y`.
  void note_bound(const Reals& y) {
    reduced_ = costs_;
    double bound = constant_;
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      if (y[index] != 0) {
        bound += y[index] * rows_[index].bound;
        for (const Entry entry : entries_of(rows_[index])) {
          reduced_[entry.var] -= y[index] * entry.value;
        }
      }
    }
    for (const double cost : reduced_) {
      bound += std::min(cost, 0.0);
    }
    if (bound > best_bound_) {
      best_bound_ = bound;
      best_y_ = y;
    }
  }

  const LinearProgram& program_;
  Integer unit_;  // The cost that counts as 1.
  Reals costs_;
  Reals column_sums_;
  double constant_ = 0;
  std::vector<Row> rows_;
  std::vector<Entry> entries_;

  Reals x_;
  Reals y_;
  Reals x_sum_;
  Reals y_sum_;
  Reals reduced_;
  Reals best_y_;
  double best_bound_ = 0;
  double balance_ = 1;  // Multiplies the steps of y, and divides those of x.
};

}  // namespace

// It ends when the bound has stalled, or costs more than its search is likely to save.
Work find_reduced_costs(const LinearProgram& program, ReducedCosts& result) {
  constexpr int epoch_steps = 120;
  constexpr int most_epochs = 300;
  constexpr int idle_epochs = 25;
  constexpr double real_gain = 1e-4;
  constexpr Ticks most_ticks = 150'000'000;
  RealProblem problem(program);
  const Ticks epoch_ticks = epoch_steps * problem.ticks_per_step();
  double mark = 0;
  for (int epoch = 0, last = idle_epochs;
       epoch < std::min(last, most_epochs) && (epoch + 1) * epoch_ticks < most_ticks; ++epoch) {
    problem.run_epoch(epoch_steps);
    if (problem.best_bound() > mark * (1 + real_gain)) {
      mark = problem.best_bound();
      last = epoch + idle_epochs;
    }
    co_yield epoch_ticks;
  }
  result = problem.exact_bound();
}

}  // namespace satfolio::optimise
