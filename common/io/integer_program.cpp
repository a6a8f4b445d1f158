// From bounded integers and decimals to a pseudo-Boolean problem.
#include "common/io/integer_program.hpp"

#include <array>

#include "common/base/error.hpp"

namespace satfolio {
namespace {

using Row = IntegerProgram::Row;

unsigned finest_place(const Row& row) {
  unsigned places =
      std::max(row.lower.value_or(Decimal{}).places, row.upper.value_or(Decimal{}).places);
  for (const IntegerProgram::Entry& entry : row.entries) {
    places = std::max(places, entry.coefficient.places);
  }
  return places;
}

class ProgramStater {
 public:
  ProgramStater(const IntegerProgram& program, const Scanner& scanner)
      : program_(program), scanner_(scanner) {}

  Problem state() {
    for (const IntegerProgram::Column& column : program_.columns) {
      add_column(column);
    }
    for (std::size_t index = 0; index < program_.rows.size(); ++index) {
      const Row& row = program_.rows[index];
      add_row(row, index + 1);
      problem_.labels[index + 1] = row.label.empty() ? text_of(row) : row.label;
    }
    if (!program_.objective.entries.empty()) {
      problem_.sense = program_.sense;
      problem_.decimal_places = finest_place(program_.objective);
      const Integer constant = add_terms(program_.objective, problem_.objective);
      if (constant != 0) {
        problem_.objective.add(constant, {});
      }
    }
    return std::move(problem_);
  }

 private:
  void add_column(const IntegerProgram::Column& column) {
    const auto refuse = [&](const std::string& cause) {
      throw Error(
          scanner_.locate(column.line, "the variable " + in_quotes(column.name) + cause +
                                           "; each must be 0/1, or an integer with both bounds"));
    };
    if (!column.is_integer &&
        !(column.lower && column.lower == column.upper && column.lower->places == 0)) {
      refuse(" is continuous");
    }
    if (!column.lower || !column.upper) {
      refuse(column.lower ? " has no upper bound" : " has no lower bound");
    }
    const Decimal lower = column.lower.value();
    const Integer lowest = -Decimal{-lower.units, lower.places}.floor_at(0);
    const Integer highest = column.upper.value().floor_at(0);
    const bool is_binary = lowest >= 0 && highest <= 1;
    IntegerVariable integer{column.name, is_binary ? 0 : lowest, problem_.variables, 1};
    while (Integer(1) << integer.bits <= highest - integer.lowest) {
      ++integer.bits;
    }
    if (integer.bits > max_variables - problem_.variables) {
      scanner_.fail("the problem needs more than " + std::to_string(max_variables) + " bits");
    }
    problem_.variables += integer.bits;
    for (Var bit = 0; bit < integer.bits; ++bit) {
      problem_.names.push_back(is_binary ? column.name
                                         : column.name + "[bit" + std::to_string(bit) + "]");
    }
    if (!is_binary) {
      problem_.integers.push_back(integer);
    }
    const bool is_full = highest - integer.lowest == (Integer(1) << integer.bits) - 1;
    Row bounds{"", {{Decimal{1}, columns_.size()}}};
    bounds.lower = lowest == integer.lowest ? std::nullopt : std::optional(Decimal{lowest});
    bounds.upper = is_full ? std::nullopt : std::optional(Decimal{highest});
    columns_.push_back(std::move(integer));
    add_row(bounds, 0);
  }

  // In units of the row's finest place. Returns the constant.
  Integer add_terms(const Row& row, Polynomial& sum) const {
    const unsigned places = finest_place(row);
    Integer constant;
    for (const auto& [coefficient, column] : row.entries) {
      const Integer weight = coefficient.floor_at(places);
      constant += column ? weight * columns_[*column].lowest : weight;
      for (Var bit = 0; column && bit < columns_[*column].bits; ++bit) {
        sum.add(weight * (Integer(1) << bit), std::array{Lit(columns_[*column].first + bit)});
      }
    }
    return constant;
  }

  void add_row(const Row& row, std::uint64_t number) {
    const auto add = [&](Relation relation, const Decimal& bound) {
      PbConstraint constraint{{}, relation, 0, std::nullopt, number, finest_place(row)};
      constraint.bound = bound.floor_at(constraint.decimal_places) - add_terms(row, constraint.sum);
      problem_.constraints.push_back(std::move(constraint));
    };
    if (row.lower) {
      add(row.lower == row.upper ? Relation::equal : Relation::at_least, *row.lower);
    }
    if (row.upper && row.lower != row.upper) {
      add(Relation::at_most, *row.upper);
    }
  }

  std::string text_of(const Row& row) const {
    std::string text =
        row.lower && row.upper && row.lower != row.upper ? row.lower->text() + " <= " : "";
    for (const auto& [coefficient, column] : row.entries) {
      text.append(coefficient.units < 0 ? "" : "+").append(coefficient.text()).append(" ");
      text.append(column ? columns_[*column].name + " " : "");
    }
    if (row.upper) {
      return text.append(row.lower == row.upper ? "= " : "<= ").append(row.upper->text());
    }
    return text.append(">= ").append(row.lower ? row.lower->text() : "-inf");
  }

  const IntegerProgram& program_;
  const Scanner& scanner_;
  std::vector<IntegerVariable> columns_;
  Problem problem_;
};

}  // namespace

std::optional<Sense> sense_of_keyword(const std::string& word) {
  for (const char* ending : {"", "imize", "imise", "imum"}) {
    if (word == std::string("min") + ending || word == std::string("max") + ending) {
      return word[1] == 'i' ? Sense::minimise : Sense::maximise;
    }
  }
  return std::nullopt;
}

IntegerProgram::Limit IntegerProgram::finite(const Decimal& number) {
  static const Decimal infinity{Decimal{1}.floor_at(30)};
  return Decimal{abs(number.units), number.places} < infinity ? Limit(number) : std::nullopt;
}

std::size_t IntegerProgram::column_named(const std::string& name, std::uint64_t line) {
  const auto [entry, is_new] = places.try_emplace(name, columns.size());
  if (is_new) {
    columns.push_back({name, line});
  }
  return entry->second;
}

void IntegerProgram::state_in(Input& input, const Scanner& scanner) const {
  input.problem = std::make_shared<const Problem>(ProgramStater(*this, scanner).state());
  input.declared_variables = input.problem->variables;
}

}  // namespace satfolio
