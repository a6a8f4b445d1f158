// Sparse rows for as long as they stay sparse, then packed ones.
#include "engines/gauss/elimination.hpp"

#include <algorithm>
#include <climits>

#include "engines/gauss/bit_matrix.hpp"

namespace satfolio::gauss {
namespace {

constexpr const char* row_addition = "Adding # to # gives #.";

// The variables of a system, numbered from 0 with the local ones first.
struct Columns {
  Columns(const std::vector<Equation>& equations, const std::vector<bool>& is_shared)
      : shared(is_shared) {
    for (const Equation& equation : equations) {
      variables.insert(variables.end(), equation.variables.begin(), equation.variables.end());
    }
    std::sort(variables.begin(), variables.end(), [this](Var a, Var b) { return before(a, b); });
    variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  }

  bool before(Var a, Var b) const { return shared[a] == shared[b] ? a < b : shared[b]; }
  Column size() const { return static_cast<Column>(variables.size()); }
  Column of(Var var) const {
    const auto place = std::partition_point(variables.begin(), variables.end(),
                                            [&](Var other) { return before(other, var); });
    return static_cast<Column>(place - variables.begin());
  }

  const std::vector<bool>& shared;
  std::vector<Var> variables;
};

// Its rows hold columns in rising order until `take_rest` renames them.
class SparseSystem {
 public:
  SparseSystem(std::vector<Equation> equations, const std::vector<bool>& shared, Observer* observer)
      : rows_(std::move(equations)),
        columns_(rows_, shared),
        rows_of_(columns_.size()),
        observer_(observer) {
    for (std::uint32_t row = 0; row < rows_.size(); ++row) {
      for (Var& var : rows_[row].variables) {
        var = columns_.of(var);
        toggle_occurrence(var, row);
      }
      std::sort(rows_[row].variables.begin(), rows_[row].variables.end());
    }
  }

  // Cheap steps come first, so that rows grow evenly and none is copied again and again.
  Work eliminate_local_variables(Elimination& result) {
    constexpr std::size_t first_limit = 8;
    constexpr std::size_t last_limit_in_full_rows = 4;
    for (std::size_t limit = first_limit; limit / last_limit_in_full_rows <= columns_.size();
         limit *= 2) {
      for (Column column = 0; column < columns_.size() && is_local(column); ++column) {
        co_yield 1 + try_column(column, limit, result);
      }
    }
  }

  std::vector<Equation> take_rest() {
    std::erase_if(rows_, [](const Equation& row) { return row.variables.empty() && !row.odd; });
    std::for_each(rows_.begin(), rows_.end(), [this](Equation& row) { rename(row); });
    return std::move(rows_);
  }

 private:
  bool is_local(Column column) const { return !columns_.shared[columns_.variables[column]]; }

  void rename(Equation& row) const {
    for (Var& column : row.variables) {
      column = columns_.variables[column];
    }
  }

  Equation renamed(Equation row) const {
    rename(row);
    return row;
  }

  void toggle_occurrence(Column column, std::uint32_t row) {
    if (is_local(column) && std::erase(rows_of_[column], row) == 0) {
      rows_of_[column].push_back(row);
    }
  }

  // Eliminates `column` by its shortest row, if its rows have at most `limit` entries together.
  Ticks try_column(Column column, std::size_t limit, Elimination& result) {
    // A column that could add more entries than this is left to the packed rows.
    constexpr std::size_t most_fill = 200;
    if (rows_of_[column].empty()) {
      return 0;
    }
    std::size_t total = 0;
    std::uint32_t shortest = rows_of_[column].front();
    for (const std::uint32_t row : rows_of_[column]) {
      total += rows_[row].variables.size();
      shortest = rows_[row].variables.size() < rows_[shortest].variables.size() ? row : shortest;
    }
    const std::size_t count = rows_of_[column].size();
    if (total > limit ||
        (count > 2 && (count - 2) * rows_[shortest].variables.size() > most_fill)) {
      return count;
    }
    solve_for(column, shortest, result);
    return total;
  }

  // Cancels `column` from its other rows, and makes `pivot_row` its definition.
  void solve_for(Column column, std::uint32_t pivot_row, Elimination& result) {
    Equation pivot = std::exchange(rows_[pivot_row], {});
    for (const Column other : pivot.variables) {
      toggle_occurrence(other, pivot_row);
    }
    for (const std::uint32_t row : std::vector(rows_of_[column])) {
      const Equation before = wants_detail(observer_) ? rows_[row] : Equation();
      add(pivot, row);
      if (result.sums != nullptr) {
        rows_[row].id = result.sums->add(pivot.id, rows_[row].id);
      }
      if (wants_detail(observer_)) {
        tell_equations(*observer_, "AddRow", row_addition,
                       {renamed(pivot), renamed(before), renamed(rows_[row])});
      }
      ++result.row_operations;
    }
    std::iter_swap(pivot.variables.begin(),
                   std::find(pivot.variables.begin(), pivot.variables.end(), column));
    rename(pivot);
    result.definitions.push_back(std::move(pivot));
  }

  void add(const Equation& pivot, std::uint32_t row) {
    Equation& target = rows_[row];
    sum_.clear();
    std::set_symmetric_difference(pivot.variables.begin(), pivot.variables.end(),
                                  target.variables.begin(), target.variables.end(),
                                  std::back_inserter(sum_));
    target.variables = sum_;
    target.odd = target.odd != pivot.odd;
    for (const Column column : pivot.variables) {
      toggle_occurrence(column, row);
    }
  }

  std::vector<Equation> rows_;
  Columns columns_;
  std::vector<std::vector<std::uint32_t>> rows_of_;  // For local columns.
  std::vector<Column> sum_;
  Observer* observer_;
};

BitMatrix packed(const std::vector<Equation>& equations, const Columns& columns) {
  BitMatrix matrix(equations.size(), columns.size());
  for (std::size_t row = 0; row < equations.size(); ++row) {
    for (const Var var : equations[row].variables) {
      toggle(matrix[row], columns.of(var));
    }
    if (equations[row].odd) {
      toggle(matrix[row], matrix.right_side());
    }
  }
  return matrix;
}

Equation unpacked(std::span<const Word> row, const Columns& columns) {
  Equation equation;
  for_each_column(row, [&](Column column) {
    if (column == columns.size()) {
      equation.odd = true;
    } else {
      equation.variables.push_back(columns.variables[column]);
    }
  });
  return equation;
}

// Gauss-Jordan. Each row's pivot is its lowest column, so it is local if any of its columns is.
Work reduce(BitMatrix& matrix, std::vector<SumId>& ids, const Columns& columns, Elimination& result,
            Observer* observer) {
  for (std::size_t row = 0; row < matrix.rows(); ++row) {
    const Column pivot = matrix.leading_column(row);
    if (pivot == matrix.right_side()) {
      result.end = Elimination::End::contradiction;
      result.contradiction = ids[row];
      co_return;
    }
    const std::uint64_t before = result.row_operations;
    for (std::size_t other = 0; other < matrix.rows() && pivot != no_column; ++other) {
      if (other != row && test(matrix[other], pivot)) {
        const Equation target =
            wants_detail(observer) ? unpacked(matrix[other], columns) : Equation();
        matrix.add_row(row, other);
        if (result.sums != nullptr) {
          ids[other] = result.sums->add(ids[row], ids[other]);
        }
        if (wants_detail(observer)) {
          tell_equations(
              *observer, "AddRow", row_addition,
              {unpacked(matrix[row], columns), target, unpacked(matrix[other], columns)});
        }
        ++result.row_operations;
      }
    }
    co_yield 1 + matrix.rows() / 2 + (result.row_operations - before) * matrix.words() / 8;
  }
}

}  // namespace

Equation Equation::of(Literals literals) {
  Equation equation{{}, true};
  for (const Lit lit : literals) {
    equation.variables.push_back(lit.var());
    equation.odd = equation.odd != lit.negative();
  }
  return equation;
}

void Equation::solve_for_first(Model& model) const {
  const auto true_others = std::count_if(variables.begin() + 1, variables.end(),
                                         [&](Var var) { return model.is_true(Lit(var)); });
  model.make_true(Lit(variables.front(), (true_others % 2 != 0) == odd));
}

void tell_equations(Observer& observer, std::string_view rule, std::string text,
                    std::initializer_list<Equation> equations) {
  std::vector<Lit> literals;
  for (const Equation& equation : equations) {
    for (const Var var : equation.variables) {
      literals.emplace_back(var);
    }
    const std::string left =
        equation.variables.empty() ? "0" : holes(equation.variables.size(), " ⊕ ");
    text.replace(text.find('#'), 1, "[" + left + (equation.odd ? " = 1]" : " = 0]"));
  }
  observer.tell(rule, text, literals);
}

Work eliminate(std::vector<Equation> equations, const std::vector<bool>& shared,
               std::size_t largest_matrix, Elimination& result, Observer* observer) {
  SparseSystem system(std::move(equations), shared, observer);
  co_yield system.eliminate_local_variables(result);
  const std::vector<Equation> rest = system.take_rest();
  const Columns columns(rest, shared);
  if (rest.size() * columns.size() / CHAR_BIT > largest_matrix) {
    result.end = Elimination::End::too_large;
    co_return;
  }
  BitMatrix matrix = packed(rest, columns);
  std::vector<SumId> ids(rest.size());
  std::ranges::transform(rest, ids.begin(), &Equation::id);
  co_yield reduce(matrix, ids, columns, result, observer);
  for (std::size_t row = 0; row < matrix.rows() && result.end == Elimination::End::reduced; ++row) {
    Equation equation = unpacked(matrix[row], columns);
    equation.id = ids[row];
    co_yield 1 + equation.variables.size() / 8;
    if (!equation.variables.empty()) {
      const bool is_shared = shared[equation.variables.front()];
      (is_shared ? result.remaining : result.definitions).push_back(std::move(equation));
    }
  }
}

}  // namespace satfolio::gauss
