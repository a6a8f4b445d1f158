// Keeping the gains up to date.
#include "engines/optimise/weighted_rows.hpp"

#include <algorithm>
#include <cmath>

namespace satfolio::optimise {
namespace {

// What a flip of the term takes off a row's lack.
Weight relief(Weight surplus, Weight weight, bool is_true) {
  return std::min<Weight>(surplus + (is_true ? -weight : weight), 0) - std::min<Weight>(surplus, 0);
}

}  // namespace

WeightedRows::WeightedRows(const LinearProgram& program)
    : uses_(program.clauses.variable_count()), costs_(uses_.size()) {
  for (const Literals clause : program.clauses) {
    add_row(LinearConstraint::at_least(1, clause));
  }
  for (const LinearConstraint& constraint : program.constraints) {
    add_row(constraint);
  }
  constexpr unsigned fraction_bits = 32;
  const Integer total = total_weight(program.objective);
  for (const BigTerm& term : program.objective) {
    const auto share = static_cast<std::uint64_t>((term.weight << fraction_bits) / total) + 1;
    const double cost = std::ldexp(1.0 * share * program.objective.size(), -int{fraction_bits});
    costs_[priced_.emplace_back(term.lit.var())] = term.lit.negative() ? -cost : cost;
  }
}

void WeightedRows::add_row(const LinearConstraint& constraint) {
  Row row{constraint};
  double total = 0;
  for (const Term term : constraint.terms) {
    uses_[term.lit.var()].push_back({term.lit.negative() ? -term.weight : term.weight,
                                     static_cast<std::uint32_t>(rows_.size())});
    row.heaviest = std::max(row.heaviest, term.weight);
    total += static_cast<double>(term.weight);
  }
  row.unit = static_cast<double>(constraint.terms.size()) / std::max(total, 1.0);
  rows_.push_back(std::move(row));
  ticks_ += 4 * constraint.terms.size();
}

void WeightedRows::add_gain(Var var, double amount) {
  constexpr double rounding = 1e-6;
  gainful_.set(var, (gains_[var] += amount) > rounding);
}

void WeightedRows::credit(std::uint32_t row, double weight) {
  rows_[row].weight += weight;
  for (const Term term : terms(row)) {
    add_gain(term.lit.var(),
             weight * relief(rows_[row].surplus, term.weight, model_.is_true(term.lit)));
  }
  ticks_ += 1 + terms(row).size();
}

void WeightedRows::start_from(const Model& model) {
  model_ = model;
  gains_.assign(uses_.size(), 0);
  gainful_ = costly_ = IndexSet(uses_.size());
  violated_ = IndexSet(rows_.size());
  for (std::uint32_t index = 0; index < rows_.size(); ++index) {
    Row& row = rows_[index];
    row.weight = 0;
    row.surplus = -row.constraint.degree;
    for (const Term term : terms(index)) {
      row.surplus += model_.is_true(term.lit) ? term.weight : 0;
    }
    violated_.set(index, row.surplus < 0);
    credit(index, row.unit);
  }
  cost_ = 0;
  for (const Var var : priced_) {
    cost_ += std::max(saving(var), 0.0);
    costly_.set(var, saving(var) > 0);
  }
}

void WeightedRows::stress_violated_rows() {
  for (const std::uint32_t row : violated_.items()) {
    credit(row, rows_[row].unit);
  }
}

void WeightedRows::stress_costs() {
  for (const Var var : priced_) {
    add_gain(var, saving(var));
  }
  ticks_ += priced_.size();
}

// A row with room to spare, before and after, changes no gain.
void WeightedRows::flip(Var var) {
  const Lit made = ~model_.literal(var);
  for (const Use use : uses_[var]) {
    Row& row = rows_[use.row];
    const Weight before = row.surplus;
    row.surplus += made.negative() ? -use.change : use.change;
    if (std::min(before, row.surplus) >= row.heaviest) {
      continue;
    }
    violated_.set(use.row, row.surplus < 0);
    for (const Term term : terms(use.row)) {
      const bool is_true = model_.is_true(term.lit);
      const Weight change =
          relief(row.surplus, term.weight, is_true) - relief(before, term.weight, is_true);
      if (change != 0 && term.lit.var() != var) {
        add_gain(term.lit.var(), row.weight * change);
      }
    }
    ticks_ += 1 + terms(use.row).size() / 2;
  }
  ticks_ += 4 + uses_[var].size();
  cost_ -= saving(var);
  model_.make_true(made);
  costly_.set(var, saving(var) > 0);
  add_gain(var, -2 * gains_[var]);
}

}  // namespace satfolio::optimise
