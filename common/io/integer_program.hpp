// What the readers of LP and MPS files find, in exact decimals. They are our own because those of
// Clp change a problem's meaning: they drop small coefficients, and minimise what MPS says to
// maximise.
#pragma once

#include <string>
#include <unordered_map>

#include "common/io/input.hpp"
#include "common/io/scanner.hpp"
#include "common/problem/decimal.hpp"
#include "common/problem/problem.hpp"

namespace satfolio {

// Of "min", "maximize" and the like, in lower case.
std::optional<Sense> sense_of_keyword(const std::string& word);

struct IntegerProgram {
  using Limit = std::optional<Decimal>;  // Absent if it is infinite.

  struct Column {
    std::string name;
    std::uint64_t line;
    bool is_integer = false;
    Limit lower = Decimal{};
    Limit upper{};
  };
  struct Entry {
    Decimal coefficient;
    std::optional<std::size_t> column;  // Absent for a constant.
  };
  struct Row {
    std::string label{};
    std::vector<Entry> entries{};
    Limit lower{};
    Limit upper{};
  };

  // Both formats write 1e30 for infinity.
  static Limit finite(const Decimal& number);
  // Adds it if it is new.
  std::size_t column_named(const std::string& name, std::uint64_t line);
  // With each integer in binary. Throws Error for a variable that is continuous or unbounded.
  void state_in(Input& input, const Scanner& scanner) const;

  std::vector<Column> columns;
  std::unordered_map<std::string, std::size_t> places;  // Of the columns.
  std::vector<Row> rows;
  Row objective;
  Sense sense = Sense::minimise;
};

}  // namespace satfolio
