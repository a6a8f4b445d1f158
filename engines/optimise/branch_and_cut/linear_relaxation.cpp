// No number overflows: the scaled costs add up to at most 2^91, and a row times its multiplier to
// at most 2^101, which leaves room for 2^24 rows.
#include "engines/optimise/branch_and_cut/linear_relaxation.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "common/base/random.hpp"

namespace satfolio::branch_and_cut {
namespace {

constexpr double tolerance = 1e-6;
constexpr double largest_multiple = 0x1p100;

// Between the heaviest cost and a millionth of it, as near to the lightest as it can be.
double unit_of(const std::vector<Weight>& costs) {
  Weight lightest = max_total_weight;
  Weight heaviest = 1;
  for (const Weight cost : costs) {
    lightest = cost != 0 ? std::min(lightest, cost) : lightest;
    heaviest = std::max(heaviest, cost);
  }
  return std::max(static_cast<double>(std::min(lightest, heaviest)),
                  static_cast<double>(heaviest) / 1e6);
}

std::vector<double> divided(const std::vector<Weight>& costs, double unit) {
  std::vector<double> reals(costs.size());
  std::ranges::transform(costs, reals.begin(),
                         [unit](Weight cost) { return static_cast<double>(cost) / unit; });
  return reals;
}

// With its terms in order, and if `reverse`, with its direction turned round.
LinearConstraint sorted(LinearConstraint row, bool reverse) {
  Weight total = 0;
  for (Term& term : row.terms) {
    term.lit = term.lit.negated_if(reverse);
    total += term.weight;
  }
  row.degree = reverse ? total - row.degree : row.degree;
  std::ranges::sort(row.terms, {}, [](Term term) { return term.lit.code(); });
  return row;
}

std::uint64_t hash_of(const LinearConstraint& row) {
  auto hash = static_cast<std::uint64_t>(row.degree);
  for (const Term term : row.terms) {
    hash = mix_bits(hash + term.lit.code()) + static_cast<std::uint64_t>(term.weight);
  }
  return hash;
}

bool are_equal(const LinearConstraint& a, const LinearConstraint& b) {
  return a.degree == b.degree && std::ranges::equal(a.terms, b.terms, [](Term x, Term y) {
           return x.lit == y.lit && x.weight == y.weight;
         });
}

}  // namespace

Wide CostBound::least(const Propagation& propagation) const {
  Wide sum = constant;
  for (Var var = 0; var < reduced.size(); ++var) {
    const Value value = propagation.value(Lit(var));
    sum += value == Value::yes || (value == Value::unset && reduced[var] < 0) ? reduced[var] : 0;
  }
  return sum;
}

bool CostBound::fix(Weight allowance, Propagation& propagation) const {
  const Wide room = allowance * scale - least(propagation);
  for (Var var = 0; var < reduced.size() && room >= 0; ++var) {
    if (propagation.is_free(var) && (reduced[var] > room || -reduced[var] > room)) {
      propagation.assign(Lit(var, reduced[var] > 0));
    }
  }
  return room >= 0 && propagation.propagate();
}

// Two opposite inequalities become one equation, and a repeated one goes.
LinearRelaxation::LinearRelaxation(const ZeroOne& problem)
    : problem_(problem),
      unit_(unit_of(problem.costs)),
      simplex_(divided(problem.costs, unit_)),
      told_(problem.size(), Value::unset),
      values_(problem.size()) {
  assert(problem.rows.size() < 1 << 23);
  std::unordered_map<std::uint64_t, std::size_t> known;
  const auto find = [&](const LinearConstraint& row) -> Row* {
    const auto found = known.find(hash_of(row));
    return found != known.end() && are_equal(rows_[found->second].constraint, row)
               ? &rows_[found->second]
               : nullptr;
  };
  for (const LinearConstraint& given : problem.rows) {
    ticks_ += 20 + 10 * given.terms.size();
    if (Row* const opposite = find(sorted(given, true))) {
      opposite->is_equation = true;
      opposite->opposite = given.id;
    } else if (const LinearConstraint row = sorted(given, false); find(row) == nullptr) {
      known.emplace(hash_of(row), rows_.size());
      add_row(row);
    }
  }
  given_ = rows_.size();
  load_rows_from(0);
  const auto total = static_cast<std::uint64_t>(
      std::reduce(problem.costs.begin(), problem.costs.end(), problem.offset));
  bound_.scale = Wide{1} << std::min(60, 90 - static_cast<int>(std::bit_width(total)));
}

void LinearRelaxation::add_row(const LinearConstraint& constraint) {
  Row& row = rows_.emplace_back(Row{constraint, false, 1, 1});
  for (const Term term : constraint.terms) {
    row.heaviest = std::max(row.heaviest, static_cast<double>(term.weight));
    row.total += static_cast<double>(term.weight);
  }
}

void LinearRelaxation::load_rows_from(std::size_t first) {
  constexpr double negligible = 1e-9;
  RealRows reals;
  for (const Row& row : rows().subspan(first)) {
    Weight degree = row.constraint.degree;
    for (const Term term : row.constraint.terms) {
      degree -= term.lit.negative() ? term.weight : 0;
      if (const double size = static_cast<double>(term.weight) / row.heaviest; size > negligible) {
        reals.columns.push_back(static_cast<int>(term.lit.var()));
        reals.values.push_back(term.lit.negative() ? -size : size);
      }
    }
    reals.starts.push_back(static_cast<int>(reals.columns.size()));
    reals.lower.push_back(static_cast<double>(degree) / row.heaviest);
    reals.upper.push_back(row.is_equation ? reals.lower.back()
                                          : std::numeric_limits<double>::max());
  }
  simplex_.add_rows(reals);
}

void LinearRelaxation::add_cuts(std::span<const LinearConstraint> cuts) {
  for (const LinearConstraint& cut : cuts) {
    add_row(cut);
  }
  load_rows_from(rows_.size() - cuts.size());
}

void LinearRelaxation::drop_cuts(std::size_t longest) {
  std::vector<int> loose;
  std::size_t kept = given_;
  for (std::size_t index = given_; index < rows_.size(); ++index) {
    if (rows_[index].constraint.terms.size() > longest ||
        simplex_.is_loose(static_cast<int>(index))) {
      loose.push_back(static_cast<int>(index));
    } else {
      std::swap(rows_[kept++], rows_[index]);
    }
  }
  rows_.resize(kept);
  if (!loose.empty()) {
    simplex_.remove_rows(loose);
  }
}

void LinearRelaxation::follow(const Propagation& propagation) {
  for (Var var = 0; var < told_.size(); ++var) {
    if (const Value value = propagation.value(Lit(var));
        std::exchange(told_[var], value) != value) {
      simplex_.set(var, value);
    }
  }
  ticks_ += 2 * told_.size();
}

// Any multiple will do, as long as that of an inequality is not negative.
void LinearRelaxation::subtract_rows(std::span<const double> multipliers, double factor,
                                     CostBound& bound) {
  for (std::size_t index = 0; index < multipliers.size(); ++index) {
    const Row& row = rows_[index];
    const double real = multipliers[index] * factor / row.heaviest;
    if (real == 0 || !(std::abs(real) * row.total <= largest_multiple) ||
        (real < 0 && !row.is_equation)) {
      continue;
    }
    const auto multiple = static_cast<Wide>(real);
    if (problem_.proof != nullptr) {
      bound.rows.emplace_back(row.id_for(multiple), multiple < 0 ? -multiple : multiple);
    }
    Weight degree = row.constraint.degree;
    for (const Term term : row.constraint.terms) {
      degree -= term.lit.negative() ? term.weight : 0;
      bound.reduced[term.lit.var()] +=
          multiple * (term.lit.negative() ? term.weight : -term.weight);
    }
    bound.constant += multiple * degree;
    ticks_ += row.constraint.terms.size() / 4;
  }
}

void LinearRelaxation::derive_bound(const Propagation& propagation) {
  bound_.rows.clear();
  bound_.constant = problem_.offset * bound_.scale;
  bound_.reduced.resize(problem_.size());
  std::ranges::transform(problem_.costs, bound_.reduced.begin(),
                         [this](Weight cost) { return cost * bound_.scale; });
  subtract_rows(simplex_.multipliers(), unit_ * static_cast<double>(bound_.scale), bound_);
  const Wide least = std::max<Wide>(bound_.least(propagation), 0);
  least_cost_ = static_cast<Weight>(
      std::min<Wide>((least + bound_.scale - 1) / bound_.scale, 2 * max_total_weight));
}

bool LinearRelaxation::shows_infeasibility(const Propagation& propagation) {
  const std::vector<double> ray = simplex_.ray();
  double largest = 0;
  for (std::size_t index = 0; index < ray.size(); ++index) {
    largest = std::max(largest, std::abs(ray[index]) * rows_[index].total / rows_[index].heaviest);
  }
  return largest > 0 && std::ranges::any_of(std::array{-0.5, 0.5}, [&](double sign) {
           CostBound sum{0, 0, std::vector<Wide>(problem_.size())};
           subtract_rows(ray, sign * largest_multiple / largest, sum);
           if (sum.least(propagation) > 0) {
             ray_ = std::move(sum);
           }
           return ray_.has_value();
         });
}

// The simplex method may stop at the limit with multipliers that do not quite show it.
Work LinearRelaxation::solve(const Propagation& propagation, Weight allowance, End& end) {
  constexpr int most_moments = 500;
  follow(propagation);
  ray_.reset();
  end = End::unknown;
  double limit = (static_cast<double>(allowance - problem_.offset) + 0.5) / unit_ + tolerance;
  for (int moment = 0; moment < most_moments; ++moment) {
    const Simplex::End reached = simplex_.solve(limit);
    derive_bound(propagation);
    co_yield std::exchange(ticks_, 0) + simplex_.take_ticks();
    if (least_cost_ > allowance ||
        (reached == Simplex::End::above_limit && shows_infeasibility(propagation))) {
      end = End::refuted;
    } else if (reached == Simplex::End::optimal) {
      end = End::solved;
      cost_ = simplex_.cost() * unit_ + static_cast<double>(problem_.offset);
      std::ranges::copy(simplex_.values(), values_.begin());
    } else if (reached == Simplex::End::unfinished ||
               std::exchange(limit, std::numeric_limits<double>::max()) !=
                   std::numeric_limits<double>::max()) {
      continue;
    }
    break;
  }
}

std::vector<Var> LinearRelaxation::fractional(const Propagation& propagation) const {
  std::vector<Var> found;
  for (Var var = 0; var < values_.size(); ++var) {
    if (values_[var] > tolerance && values_[var] < 1 - tolerance && propagation.is_free(var)) {
      found.push_back(var);
    }
  }
  return found;
}

bool LinearRelaxation::is_current(const Propagation& propagation) const {
  return std::ranges::all_of(propagation.trail(), [this](Lit lit) {
    return told_[lit.var()] != Value::unset || value(lit) > 1 - tolerance;
  });
}

std::vector<Gain> LinearRelaxation::try_branches(std::span<const Var> variables, int iterations) {
  std::vector<Gain> gains = simplex_.try_branches(variables, iterations);
  for (Gain& gain : gains) {
    gain = {gain.down * unit_, gain.up * unit_};
  }
  return gains;
}

}  // namespace satfolio::branch_and_cut
