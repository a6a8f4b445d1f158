// Gauss-Jordan elimination during search, in the manner of the simplex method (Han and Jiang).
//
// Each row has a basic column that no other row has. When that gets a value, a free column of the
// row takes its place. Then the rows show all that the equations imply: a row whose only free
// column is the basic one forces it. Every basis is as good as another, so nothing is ever undone.
#pragma once

#include <vector>

#include "engines/gauss/bit_matrix.hpp"
#include "engines/gauss/elimination.hpp"
#include "engines/gauss/parity_prover.hpp"
#include "engines/propagator.hpp"

namespace satfolio::gauss {

class Tableau {
 public:
  // Precondition: the first variable of each equation stands in no other.
  explicit Tableau(const std::vector<Equation>& equations);

  const std::vector<Var>& variables() const { return variables_; }  // By column.
  void assign(Column column, bool value);
  void unassign(Column column);
  Ticks propagate(std::vector<Lit>& implied);
  // Pivoting leaves a row alone while its other columns have values, so it can be read late.
  void explain(Column basic, Lit implied, std::vector<Lit>& reason) const;

 private:
  struct Row {
    std::uint32_t index;
    Column basic;
    Column witness;  // Another of its columns: while that is free, the row implies nothing.
  };

  bool is_free(Column column) const { return is_free_[column] != 0; }
  Column free_column(const Row& row) const;
  bool lacks_parity(const Row& row) const;
  void pivot(Row& row, Column column);
  Lit imply(const Row& row);

  std::vector<Var> variables_;
  BitMatrix matrix_;
  std::vector<Row> rows_;
  std::size_t open_rows_;  // Those after them are known to be satisfied.
  std::vector<Word> free_;
  std::vector<Word> true_;  // The right side counts as true.
  std::vector<std::uint8_t> is_free_;
  std::vector<Lit> false_literals_;           // By assigned column.
  std::vector<std::uint32_t> implying_rows_;  // By column.
  Ticks ticks_ = 0;
};

// One tableau for each independent system.
class ParityPropagator : public Propagator {
 public:
  // `prover` is null without a proof.
  ParityPropagator(Var variables, ParityProver* prover) : places_(variables), prover_(prover) {}

  void add_system(const std::vector<Equation>& equations);
  std::size_t systems() const { return tableaus_.size(); }

  std::span<const Var> variables() const override { return variables_; }
  void assign(Lit lit) override;
  void unassign(Var var) override;
  Ticks propagate(std::vector<Lit>& implied) override;
  void explain(Lit implied, std::vector<Lit>& reason) const override {
    const Place place = places_[implied.var()];
    tableaus_[place.tableau].explain(place.column, implied, reason);
  }
  Ticks justify(Literals reason) override {
    prover_->justify(reason);
    return prover_->take_ticks();
  }

 private:
  struct Place {
    std::uint32_t tableau;
    Column column;
  };

  Tableau& touch(Var var);

  std::vector<Tableau> tableaus_;
  std::vector<Place> places_;
  ParityProver* prover_;
  std::vector<Var> variables_;
  std::vector<std::uint32_t> changed_;
  std::vector<std::uint8_t> has_changed_;
};

}  // namespace satfolio::gauss
