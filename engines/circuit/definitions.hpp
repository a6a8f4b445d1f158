// What some clauses say about a variable that they all hold.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "common/base/budget.hpp"
#include "common/base/formula.hpp"
#include "common/base/work.hpp"
#include "engines/cdcl/simplify/inner_solver.hpp"
#include "engines/circuit/circuit.hpp"

namespace satfolio::circuit {

// A node in the formula's terms.
struct Wire {
  Lit lit;
  Role role;
  std::uint32_t clauses_end;
};

// Each wire comes after those that its clauses name.
struct Wiring {
  void add(Lit lit, Role role, std::span<const ClauseId> own) {
    clauses.insert(clauses.end(), own.begin(), own.end());
    wires.push_back({lit, role, static_cast<std::uint32_t>(clauses.size())});
  }
  std::span<const ClauseId> clauses_of(std::size_t wire) const {
    const std::uint32_t begin = wire == 0 ? 0 : wires[wire - 1].clauses_end;
    return std::span(clauses).subspan(begin, wires[wire].clauses_end - begin);
  }

  std::vector<Wire> wires;
  std::vector<ClauseId> clauses;
};

// A limit on all of recovery, and what of it has yet to be reported.
struct Effort : Budget {
  using Budget::Budget;

  Ticks take_new() { return spent() - std::exchange(reported, spent()); }

  Ticks reported = 0;
};

class DefinitionTests {
 public:
  DefinitionTests(const Formula& formula, Budget& budget)
      : formula_(formula),
        budget_(budget),
        solver_(solver_ticks_, budget.stop()),
        marked_(formula.variable_count(), UINT32_MAX) {}

  // Whether the two have opposite literals of a variable other than `var`.
  bool clash(ClauseId first, ClauseId second, Var var);
  // Two clauses that may need opposite values of `var` at once. If there are none, the clauses
  // always leave it a value.
  std::optional<std::pair<ClauseId, ClauseId>> find_dispute(std::span<const ClauseId> positive,
                                                            std::span<const ClauseId> negative,
                                                            Var var);
  // Whether one of the clauses always needs its literal of `var`. It may miss a hard case.
  bool always_force(std::span<const ClauseId> clauses, Var var);

 private:
  const Formula& formula_;
  Budget& budget_;
  Ticks solver_ticks_ = 0;
  cdcl::InnerSolver solver_;
  LitMap<ClauseId> marked_;  // The last clause with this literal that was the first of a `clash`.
  ClauseId last_marked_ = UINT32_MAX;
  std::vector<Lit> rest_;
};

}  // namespace satfolio::circuit
