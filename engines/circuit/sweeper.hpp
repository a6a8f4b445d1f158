// SAT sweeping, as equivalence checkers do it (Kuehlmann, Paruthi, Krohm and Ganai; Mishchenko,
// Chatterjee, Jiang and Brayton). From the inputs up, each gate is compared with the earliest node
// that simulation cannot tell from it. Once the two are merged, the gates above them often become
// equal by their clauses alone.
#pragma once

#include "common/base/work.hpp"
#include "common/proof/proof.hpp"
#include "engines/cdcl/window_solver.hpp"
#include "engines/circuit/classes.hpp"
#include "engines/circuit/window.hpp"

namespace satfolio::circuit {

struct SweepCounters {
  std::uint64_t by_hashing = 0;  // These three are merges.
  std::uint64_t by_table = 0;
  std::uint64_t by_search = 0;
  std::uint64_t counterexamples = 0;
  std::uint64_t undecided = 0;
  std::uint64_t conflicts = 0;

  std::uint64_t merged() const { return by_hashing + by_table + by_search; }
};

// One pass. `proof`, which may be null, takes literals of nodes.
class Sweeper {
 public:
  Sweeper(Circuit& circuit, Classes& classes, SweepCounters& counters, Proof* proof,
          const StopFlag& stop);

  // No comparison takes more than `conflicts`. It ends early if the classes find a solution, and
  // leaves the circuit as it was then.
  Work run(std::uint64_t conflicts);

 private:
  enum class Verdict { equal, different, undecided };

  void substitute(Literals clause, ClauseList& into);
  Lit find_twin(Var node);
  bool has_same_clauses(Var node, Lit other);
  Lit forced_value(Var node) const;
  Work settle(Var node);
  Verdict compare(Var node, Lit other);
  bool prove_nearby(Var node, Lit other);

  Verdict search(Var node, Lit other, std::uint64_t conflicts);
  void load(Var node);
  void merge(Var node, Lit other, std::uint64_t& counter);

  Ticks take_ticks();

  Circuit& old_;
  Circuit circuit_;  // Its nodes are final up to the one at hand.
  Classes& classes_;
  SweepCounters& counters_;
  Proof* proof_;
  Ticks ticks_ = 0;
  std::uint64_t most_conflicts_ = 0;
  std::uint64_t conflicts_ = 0;  // For the next comparison.
  std::uint64_t undecided_ = 0;  // By search.
  Window window_;
  cdcl::WindowSolver solver_;
  std::vector<bool> loaded_;  // By node: the solver has its clauses.
  std::vector<Lit> twins_;    // A hash table of the gates by their clauses.
  std::vector<Lit> clause_;
  std::vector<Lit> inputs_;
};

}  // namespace satfolio::circuit
