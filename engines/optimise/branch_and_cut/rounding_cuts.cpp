// With a slack s for each row, integer multiples of the rows add up to an equation in numbers that
// are whole and not negative. A superadditive function of its coefficients keeps it true as "at
// most". No number overflows: a divisor is at most 2^40, and a row times its multiple at most 2^80.
#include <algorithm>
#include <cassert>
#include <cmath>

#include "engines/optimise/branch_and_cut/cuts.hpp"

namespace satfolio::branch_and_cut {
namespace {

constexpr Weight largest_divisor = Weight{1} << 40;

Wide floor_of(Wide number, Wide divisor) {
  return number / divisor - (number % divisor < 0 ? 1 : 0);
}

Wide remainder_of(Wide number, Wide divisor) {
  return number - divisor * floor_of(number, divisor);
}

// The sum of `weights` times the variables, and `constant`.
class Sum {
 public:
  explicit Sum(std::size_t variables) : weights_(variables), is_listed_(variables) {}

  void clear() {
    for (const Var var : std::exchange(variables_, {})) {
      weights_[var] = 0;
      is_listed_[var] = false;
    }
    constant = 0;
  }
  void add(Wide weight, Lit lit) {
    if (!is_listed_[lit.var()]) {
      is_listed_[lit.var()] = true;
      variables_.push_back(lit.var());
    }
    weights_[lit.var()] += lit.negative() ? -weight : weight;
    constant += lit.negative() ? weight : 0;
  }
  void add_slack(Wide multiple, const LinearConstraint& row) {
    for (const Term term : row.terms) {
      add(multiple * term.weight, term.lit);
    }
    constant -= multiple * row.degree;
  }
  const std::vector<Var>& variables() const { return variables_; }
  Wide operator[](Var var) const { return weights_[var]; }

  Wide constant = 0;

 private:
  std::vector<Wide> weights_;
  std::vector<bool> is_listed_;
  std::vector<Var> variables_;
};

class Rounder {
 public:
  Rounder(LinearRelaxation& relaxation, const Propagation& propagation)
      : relaxation_(relaxation),
        propagation_(propagation),

        slacks_(relaxation.values().size()),
        cut_(relaxation.values().size()) {}

  Ticks run(std::size_t longest, Cuts& cuts) {
    for (const Row& row : relaxation_.given_rows()) {
      if (row.heaviest > 1 && row.total < 0x1p40) {
        round_row(row);
      }
    }

    round_tableau(longest);
    std::ranges::move(cuts_, std::back_inserter(cuts));
    return ticks_;
  }

 private:
  struct Part {
    const Row* row;
    Wide multiple;
  };

  // The weights of the fractional variables are the divisors to try.
  void round_row(const Row& row) {
    constexpr std::size_t most_divisors = 6;
    std::vector<Weight> divisors;
    for (const Term term : row.constraint.terms) {
      const double value = relaxation_.value(term.lit);
      if (value > 1e-6 && value < 1 - 1e-6 && divisors.size() < most_divisors &&
          std::ranges::count(divisors, term.weight) == 0) {
        divisors.push_back(term.weight);
      }
    }
    ticks_ += row.constraint.terms.size() / 4;
    if (!divisors.empty()) {
      combine({{&row, -1}});
      round_by_best(divisors, {0.5, 1e-6, 1 - 1e-6}, SIZE_MAX);
    }
  }

  // These cuts tend to be dense, and many such slow the simplex method more than they help.
  void round_tableau(std::size_t longest) {
    constexpr std::size_t most_rows = 100;
    const std::vector<int> basis = relaxation_.simplex().basis();
    const std::vector<double>& values = relaxation_.values();
    std::vector<std::pair<double, int>> ranking;
    for (std::size_t row = 0; row < basis.size(); ++row) {
      if (const auto var = static_cast<std::size_t>(basis[row]);
          var < values.size() && std::abs(values[var] - 0.5) < 0.48) {
        ranking.emplace_back(std::abs(values[var] - 0.5), row);
      }
    }
    std::ranges::sort(ranking);
    ranking.resize(std::min(ranking.size(), most_rows));
    std::vector<double> multipliers;
    for (const auto& [distance, place] : ranking) {
      relaxation_.simplex().read_inverse(place, multipliers);
      std::vector<Part> parts;
      for (std::size_t index = 0; index < multipliers.size(); ++index) {
        const Row& row = relaxation_.rows()[index];
        const double multiple = std::round(multipliers[index] * largest_divisor / row.heaviest);
        if (std::abs(multipliers[index]) > 1e-9 && std::abs(multiple) * row.total < 0x1p80) {
          parts.push_back({&row, static_cast<Wide>(multiple)});
        }
      }
      combine(std::move(parts));
      round_by_best({largest_divisor}, {0.5}, longest);
    }
  }

  void combine(std::vector<Part> parts) {
    parts_ = std::move(parts);
    slacks_.clear();
    for (const Part& part : parts_) {
      slacks_.add_slack(part.multiple, part.row->constraint);
      ticks_ += 1 + part.row->constraint.terms.size() / 2;
    }
  }

  void round_by_best(const std::vector<Weight>& divisors, std::initializer_list<double> thresholds,
                     std::size_t longest) {
    Cut best;
    double deepest = 0;
    for (const Weight divisor : divisors) {
      for (const double threshold : thresholds) {
        if (round(divisor, threshold)) {
          LinearConstraint cut = shrunk();
          if (const double depth = depth_of(cut, relaxation_);
              depth > deepest && cut.terms.size() <= longest) {
            deepest = depth;
            best = {
                std::move(cut), [&relaxation = relaxation_, &propagation = propagation_,
                                 parts = parts_, divisor, threshold](PbWriter& writer) {
                  return Rounder(relaxation, propagation).prove(parts, divisor, threshold, writer);
                }};
          }
        }
      }
    }
    if (deepest > 0) {
      cuts_.push_back(std::move(best));
    }
  }

  Wide bound_under(double threshold) const {
    Wide bound = -slacks_.constant;
    for (const Var var : slacks_.variables()) {
      bound -= relaxation_.values()[var] > threshold ? slacks_[var] : 0;
    }
    return bound;
  }

  // The equation is d T + P - N = r, where T is whole, P has the remainders up to r, and N what the
  // others lack to d. The cut is (d - r) T <= N. Its negation and N >= 0 give T >= 1, and its
  // negation and P >= 0 give r T < r.
  ProofId prove(std::vector<Part> parts, Wide divisor, double threshold, PbWriter& writer) {
    combine(std::move(parts));
    round(divisor, threshold);
    const Wide rest = remainder_of(bound_under(threshold), divisor);
    Postfix with_lacks(writer, PbWriter::negation);
    Postfix with_remainders(writer, PbWriter::negation);
    const auto add = [&](auto summand, Wide weight) {
      const Wide remainder = remainder_of(weight, divisor);
      remainder > rest ? with_lacks.add(summand, divisor - remainder)
                       : with_remainders.add(summand, remainder);
    };
    for (const Var var : slacks_.variables()) {
      const bool is_high = relaxation_.values()[var] > threshold;
      add(Lit(var, is_high), is_high ? -slacks_[var] : slacks_[var]);
    }
    for (const auto [row, multiple] : parts_) {
      if (row->is_equation) {
        with_remainders.add(row->id_for(-multiple), multiple < 0 ? -multiple : multiple);
      } else {
        add(row->constraint.id, -multiple);
      }
    }
    with_remainders.add(with_lacks.divide(divisor - rest), rest);
    BigTerms terms;
    for (const Var var : cut_.variables()) {
      terms.push_back({cut_[var], Lit(var)});
    }
    Postfix steps(writer, writer.add_by_contradiction(terms, -cut_.constant, with_remainders));
    shrunk(&steps);
    return steps.finish();
  }

  // Leaves `cut_` >= 0, or returns false. A variable above `threshold` counts by its negation.
  bool round(Wide divisor, double threshold) {
    assert(divisor > 0 && divisor <= largest_divisor);
    const auto is_high = [&](Var var) { return relaxation_.values()[var] > threshold; };
    const Wide bound = bound_under(threshold);
    const Wide rest = remainder_of(bound, divisor);
    ticks_ += 4 * slacks_.variables().size();
    if (100 * rest < divisor || 100 * rest > 99 * divisor) {
      return false;
    }
    const auto rounded = [&](Wide number) {
      const Wide whole = floor_of(number, divisor);
      return (divisor - rest) * whole + std::max<Wide>(number - whole * divisor - rest, 0);
    };
    cut_.clear();
    cut_.constant = rounded(bound);
    for (const Var var : slacks_.variables()) {
      cut_.add(-rounded(is_high(var) ? -slacks_[var] : slacks_[var]), Lit(var, is_high(var)));
    }
    for (const Part& part : parts_) {
      if (!part.row->is_equation) {
        cut_.add_slack(-rounded(-part.multiple), part.row->constraint);
      }
    }
    return true;
  }

  // `cut_` with small weights. Rounding one down weakens the degree, which costs nothing for a
  // literal at 1, and rounding it up costs nothing for one at 0.
  LinearConstraint shrunk(Postfix* steps = nullptr) const {
    constexpr Wide levels = 1 << 14;
    std::vector<std::pair<Wide, Lit>> terms;
    Wide degree = -cut_.constant;
    Wide heaviest = 0;
    for (const Var var : cut_.variables()) {
      const Lit lit(var, cut_[var] < 0);
      const Wide weight = lit.negative() ? -cut_[var] : cut_[var];
      degree +=
          (lit.negative() ? weight : 0) - (propagation_.value(lit) == Value::yes ? weight : 0);
      if (propagation_.is_free(var)) {
        terms.emplace_back(weight, lit);
        heaviest = std::max(heaviest, weight);
      } else if (steps != nullptr) {
        steps->drop_fixed(lit, weight, propagation_.value(lit) == Value::yes);
      }
    }
    LinearConstraint cut;
    if (degree <= 0) {
      return cut;
    }
    const Wide cap = degree;
    Weight total = 0;
    const Wide unit = std::min(heaviest, cap) / levels + 1;
    if (steps != nullptr) {
      steps->saturate();
    }
    for (const auto& [given, lit] : terms) {
      const Wide weight = std::min(given, cap);
      const Wide rest = weight % unit;
      const bool goes_down = relaxation_.value(lit) > 0.5 || 100 * rest < unit;
      degree -= goes_down ? rest : 0;
      if (steps != nullptr && goes_down) {
        steps->add(~lit, rest);
      }
      if (const auto small = static_cast<Weight>(weight / unit + (goes_down ? 0 : 1)); small != 0) {
        cut.terms.push_back({small, lit});
        total += small;
      }
    }
    if (steps != nullptr) {
      steps->divide(unit);
    }
    cut.degree = static_cast<Weight>(std::clamp<Wide>((degree + unit - 1) / unit, 0, total + 1));
    return cut;
  }

  LinearRelaxation& relaxation_;
  const Propagation& propagation_;
  Cuts cuts_;
  std::vector<Part> parts_;
  Sum slacks_;  // Of `parts_`, in terms of the variables.
  Sum cut_;
  Ticks ticks_ = 0;
};

}  // namespace

Ticks find_rounding_cuts(LinearRelaxation& relaxation, const Propagation& propagation,
                         std::size_t longest, Cuts& cuts) {
  return Rounder(relaxation, propagation).run(longest, cuts);
}

}  // namespace satfolio::branch_and_cut
