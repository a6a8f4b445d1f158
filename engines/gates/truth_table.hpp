// Functions of up to six variables, each in one word.
#pragma once

#include <algorithm>
#include <array>

#include "common/base/literal.hpp"

namespace satfolio::gates {

// Bit i is the value in the row whose number is i.
using TruthTable = std::uint64_t;

inline constexpr TruthTable all_rows = ~TruthTable{0};
inline constexpr std::array<TruthTable, 6> columns{0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc,
                                                   0xf0f0f0f0f0f0f0f0, 0xff00ff00ff00ff00,
                                                   0xffff0000ffff0000, 0xffffffff00000000};

constexpr TruthTable cofactor(TruthTable table, unsigned column, bool value) {
  const TruthTable half = table & (value ? columns[column] : ~columns[column]);
  return half | (value ? half >> (1U << column) : half << (1U << column));
}

// The variables of the columns, in the order in which they are met.
class Support {
 public:
  std::span<const Var> variables() const { return {variables_.data(), size_}; }
  bool overflowed() const { return overflowed_; }

  // The rows in which all literals of `clause` but that of `output` are false.
  TruthTable needs(Literals clause, Var output) {
    TruthTable rows = all_rows;
    for (const Lit lit : clause) {
      if (lit.var() != output) {
        rows &= column_of(lit.var()) ^ (lit.negative() ? 0 : all_rows);
      }
    }
    return rows;
  }

 private:
  TruthTable column_of(Var var) {
    const std::size_t place = std::ranges::find(variables(), var) - variables().begin();
    if (place == columns.size()) {
      overflowed_ = true;
      return 0;
    }
    variables_[place] = var;
    size_ = std::max(size_, place + 1);
    return columns[place];
  }

  std::array<Var, columns.size()> variables_{};
  std::size_t size_ = 0;
  bool overflowed_ = false;
};

}  // namespace satfolio::gates
