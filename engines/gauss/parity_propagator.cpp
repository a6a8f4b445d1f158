// Pivoting, and reading consequences off the rows.
#include "engines/gauss/parity_propagator.hpp"

#include <algorithm>
#include <cassert>

namespace satfolio::gauss {
namespace {

std::vector<Var> sorted_variables(const std::vector<Equation>& equations) {
  std::vector<Var> variables;
  for (const Equation& equation : equations) {
    variables.insert(variables.end(), equation.variables.begin(), equation.variables.end());
  }
  std::sort(variables.begin(), variables.end());
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  return variables;
}

}  // namespace

Tableau::Tableau(const std::vector<Equation>& equations)
    : variables_(sorted_variables(equations)),
      matrix_(equations.size(), static_cast<Column>(variables_.size())),
      open_rows_(equations.size()),
      free_(matrix_.words()),
      true_(matrix_.words()),
      is_free_(variables_.size() + 1),
      false_literals_(variables_.size() + 1, no_lit),
      implying_rows_(variables_.size()) {
  const auto column_of = [this](Var var) {
    return static_cast<Column>(std::lower_bound(variables_.begin(), variables_.end(), var) -
                               variables_.begin());
  };
  for (const Equation& equation : equations) {
    const auto index = static_cast<std::uint32_t>(rows_.size());
    rows_.push_back({index, column_of(equation.variables.front()), matrix_.right_side()});
    for (const Var var : equation.variables) {
      toggle(matrix_[index], column_of(var));
    }
    if (equation.odd) {
      toggle(matrix_[index], matrix_.right_side());
    }
  }
  toggle(true_, matrix_.right_side());
  for (Column column = 0; column < variables_.size(); ++column) {
    unassign(column);
  }
}

void Tableau::assign(Column column, bool value) {
  is_free_[column] = 0;
  toggle(free_, column);
  true_[column / word_bits] |= Word{value} << column % word_bits;
  false_literals_[column] = Lit(variables_[column], value);
}

void Tableau::unassign(Column column) {
  is_free_[column] = 1;
  toggle(free_, column);
  true_[column / word_bits] &= ~(Word{1} << column % word_bits);
  open_rows_ = rows_.size();
}

// Other than the basic one; the right side, which is never free, if there is none.
Column Tableau::free_column(const Row& row) const {
  const std::span<const Word> bits = matrix_[row.index];
  for (Column word = 0; word < bits.size(); ++word) {
    const Word basic = Word{word == row.basic / word_bits} << row.basic % word_bits;
    if (const Word free = bits[word] & free_[word] & ~basic; free != 0) {
      return word * word_bits + static_cast<Column>(std::countr_zero(free));
    }
  }
  return matrix_.right_side();
}

// With the free columns taken as false.
bool Tableau::lacks_parity(const Row& row) const {
  const std::span<const Word> bits = matrix_[row.index];
  Word sum = 0;
  for (std::size_t word = 0; word < bits.size(); ++word) {
    sum ^= bits[word] & true_[word];
  }
  return __builtin_parityll(sum) != 0;
}

void Tableau::pivot(Row& row, Column column) {
  row.basic = column;
  row.witness = matrix_.right_side();
  for (Row& other : std::span(rows_).first(open_rows_)) {
    if (test(matrix_[other.index], column) && &other != &row) {
      matrix_.add_row(row.index, other.index);
      other.witness = matrix_.right_side();
      ticks_ += 1 + matrix_.words() / 8;
    }
  }
  ticks_ += open_rows_ / 4;
}

Lit Tableau::imply(const Row& row) {
  implying_rows_[row.basic] = row.index;
  return is_free(row.basic) ? Lit(variables_[row.basic], !lacks_parity(row))
                            : false_literals_[row.basic];
}

void Tableau::explain(Column basic, Lit implied, std::vector<Lit>& reason) const {
  assert(test(matrix_[implying_rows_[basic]], basic));
  reason.assign(1, implied);
  for_each_column(matrix_[implying_rows_[basic]], [&](Column column) {
    if (column != basic && column != matrix_.right_side()) {
      reason.push_back(false_literals_[column]);
    }
  });
}

Ticks Tableau::propagate(std::vector<Lit>& implied) {
  ticks_ = 1 + open_rows_ / 4;
  for (std::size_t index = open_rows_; index-- > 0;) {
    Row& row = rows_[index];
    if (is_free(row.basic)) {
      continue;
    }
    if (const Column column = free_column(row); is_free(column)) {
      pivot(row, column);
    } else if (lacks_parity(row)) {
      implied.push_back(imply(row));
      return ticks_;
    } else {
      std::swap(row, rows_[--open_rows_]);
    }
  }
  for (Row& row : std::span(rows_).first(open_rows_)) {
    if (!is_free(row.witness)) {
      row.witness = free_column(row);
      if (!is_free(row.witness)) {
        implied.push_back(imply(row));
      }
    }
  }
  return ticks_;
}

void ParityPropagator::add_system(const std::vector<Equation>& equations) {
  const auto index = static_cast<std::uint32_t>(tableaus_.size());
  const Tableau& tableau = tableaus_.emplace_back(equations);
  for (Column column = 0; column < tableau.variables().size(); ++column) {
    variables_.push_back(tableau.variables()[column]);
    places_[variables_.back()] = {index, column};
  }
  changed_.push_back(index);
  has_changed_.push_back(1);
}

Tableau& ParityPropagator::touch(Var var) {
  const std::uint32_t index = places_[var].tableau;
  if (std::exchange(has_changed_[index], 1) == 0) {
    changed_.push_back(index);
  }
  return tableaus_[index];
}

void ParityPropagator::assign(Lit lit) {
  touch(lit.var()).assign(places_[lit.var()].column, !lit.negative());
}

void ParityPropagator::unassign(Var var) {
  touch(var).unassign(places_[var].column);
}

// A tableau with consequences stays on the list, in case the search does not take them all.
Ticks ParityPropagator::propagate(std::vector<Lit>& implied) {
  Ticks ticks = 0;
  while (!changed_.empty()) {
    ticks += tableaus_[changed_.back()].propagate(implied);
    if (!implied.empty()) {
      break;
    }
    has_changed_[changed_.back()] = 0;
    changed_.pop_back();
  }
  return ticks;
}

}  // namespace satfolio::gauss
