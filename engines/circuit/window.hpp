// The part of a circuit just below two nodes. It grows by opening its deepest leaf, so that the
// paths from the two meet as soon as they can.
#pragma once

#include <bitset>
#include <vector>

#include "common/base/budget.hpp"
#include "engines/circuit/circuit.hpp"

namespace satfolio::circuit {

class Window {
 public:
  Window(const Circuit& circuit, Ticks& ticks);

  // Precondition: `other` is of an earlier node, or is a constant.
  void start(Var node, Lit other);
  // Whether a truth table over a few leaves shows that the two are equal. Call it right after
  // `start`.
  bool shows_equality();
  // Opens leaves until so many are open, or only inputs are left.
  void grow(std::size_t opened);
  bool is_whole() const { return is_whole_; }
  // The open ones and the leaves, the nearest first.
  const std::vector<Var>& nodes() const { return nodes_; }

 private:
  static constexpr unsigned most_leaves = 8;
  using Table = std::bitset<1U << most_leaves>;

  void add(Var node);
  bool open_next();
  Table table_of(Lit lit) const;
  bool tables_agree(std::size_t opened, std::size_t nodes);

  const Circuit& circuit_;
  Ticks& ticks_;
  Var node_ = 0;
  Lit other_ = no_lit;
  std::vector<Var> nodes_;
  std::vector<Var> opened_;            // By falling depth.
  std::vector<std::uint32_t> places_;  // By node: in `nodes_`, if it is there.
  std::vector<std::uint64_t> closed_;  // A bit for each leaf that is a gate.
  std::size_t closed_count_ = 0;
  std::size_t top_word_ = 0;  // No bit of `closed_` is set above it.
  bool is_whole_ = false;
  std::array<Table, most_leaves> columns_;
  std::vector<Table> tables_;  // By place.
};

}  // namespace satfolio::circuit
