// Constraints that are no clauses, taking part in a CDCL search. The search says what it assigns,
// gets what that implies, and asks for a reason only when a conflict leads to it.
#pragma once

#include <span>
#include <vector>

#include "common/base/budget.hpp"
#include "common/base/literal.hpp"

namespace satfolio {

class Propagator {
 public:
  virtual ~Propagator() = default;

  // The only ones that it hears of. Simplification leaves them in the formula.
  virtual std::span<const Var> variables() const = 0;
  virtual void assign(Lit lit) = 0;
  virtual void unassign(Var var) = 0;
  virtual void open_level() {}
  // It has heard of each unassigned variable before.
  virtual void backtrack(std::uint32_t /*level*/) {}
  // A literal of one of its variables to decide next, or no_lit.
  virtual Lit decide() { return no_lit; }

  // Adds literals that its constraints imply, of which a false one is a conflict. It must add one
  // if all variables are assigned and a constraint is violated. The search may stop reading at a
  // conflict, and then unassigns something.
  virtual Ticks propagate(std::vector<Lit>& implied) = 0;
  // Sets `reason` to a clause of `implied` and then literals that were false when it was implied.
  // Precondition: those have been false at each `propagate` since.
  virtual void explain(Lit implied, std::vector<Lit>& reason) const = 0;
  // Then the search asks for each reason at once, and gives its literal the lowest level that it
  // can.
  virtual bool has_reasons_ready() const { return false; }
  // With a proof: makes one of its reasons follow by unit propagation, at least until the next
  // call. The search asks only for those that its lemmas rest on.
  virtual Ticks justify(Literals reason) = 0;
};

}  // namespace satfolio
