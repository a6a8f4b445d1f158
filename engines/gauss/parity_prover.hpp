// Proves sums of parity equations with decision diagrams, in which an equation takes two nodes for
// each variable (Soos and Bryant). It does not retrace the elimination. It only asks which
// equations a result is the sum of, and adds those in an order that keeps them short.
#pragma once

#include <deque>
#include <map>

#include "engines/diagram/prover.hpp"
#include "engines/gauss/bit_matrix.hpp"
#include "engines/gauss/elimination.hpp"

namespace satfolio::gauss {

// Throws diagram::TooLarge, and Interrupted if `stop` is raised.
class ParityProver {
 public:
  ParityProver(Proof& proof, std::size_t memory_bytes, const StopFlag& stop);

  // Starts on a system of equations that the formula's clauses imply, and numbers them. Returns
  // where elimination is to record its sums.
  Sums& open_system(std::vector<Equation>& equations);
  // Afterwards, the clauses of that sum of the open system follow by unit propagation.
  Work prove(SumId id);
  // Prepares for `justify` on sums of `rows`, which are sums of the open system. The first variable
  // of each stands in no other. The system's clauses are not needed afterwards.
  Work keep_system(const std::vector<Equation>& rows);

  // Afterwards `clause` follows by unit propagation. It has the variables of a sum of kept rows.
  void justify(Literals clause);
  Ticks take_ticks() { return prover_.take_ticks(); }

 private:
  struct Fact {
    Equation equation;  // Its variables rise.
    diagram::Diagram diagram;
  };
  using RowSet = std::vector<Word>;
  struct System {
    std::vector<Equation> given;
    Sums sums;
    std::map<SumId, Fact> proved;
    std::vector<SumId> rows;
    std::deque<std::pair<RowSet, Fact>> recent;  // Sums of rows.
  };
  struct Row {
    System* system;
    Column index;
  };

  diagram::Node node_of(const Equation& equation);
  Fact sum(const Fact& a, const Fact& b);
  Work add_up(std::vector<Fact> facts, Fact& total);
  Work prove(System& system, SumId id);
  std::vector<Fact> cover(System& system, RowSet rows);
  void complete(Work work) const;

  const StopFlag& stop_;
  diagram::Table table_;
  diagram::Prover prover_;
  std::deque<System> systems_;
  std::map<Var, Row> rows_;  // By first variable.
};

}  // namespace satfolio::gauss
