// A Boolean function as a binary decision diagram (Bryant), held by the library BuDDy. Variable 0
// is at the top. BuDDy has one table for the process, so all engines share it and take turns.
#pragma once

#include <cstddef>

#include "common/core/budget.hpp"
#include "common/core/model.hpp"

namespace satfolio::textbook {

// BuDDy recurses once a variable.
inline constexpr Var most_diagram_variables = 20'000;

// The library's table, for as long as anyone holds it. Operations throw std::bad_alloc past
// `nodes`, and Interrupted if `stop` is raised.
class DiagramTable {
 public:
  // Throws Error if the program itself is using BuDDy.
  DiagramTable(Var variables, std::size_t nodes, const StopFlag& stop);
  DiagramTable(const DiagramTable&) = delete;
  DiagramTable& operator=(const DiagramTable&) = delete;
  ~DiagramTable();

  std::size_t nodes;
  const StopFlag& stop;
};

// Must not outlive its table.
class Diagram {
 public:
  static Diagram of_clause(const DiagramTable& table, Literals clause);
  Diagram(Diagram&& other) noexcept;
  Diagram& operator=(Diagram&& other) noexcept;
  ~Diagram();

  bool is_false() const { return root_ == 0; }
  bool is_true() const { return root_ == 1; }
  // Precondition for these two: it is not constant.
  Var top_variable() const;
  Diagram without_top_variable() const;  // By existential quantification.

  Diagram operator&(const Diagram& other) const;
  bool holds_in(const Model& model) const;
  std::size_t size() const;

 private:
  Diagram(const DiagramTable& table, int root) : table_(&table), root_(root) {}

  const DiagramTable* table_;
  int root_;
};

}  // namespace satfolio::textbook
