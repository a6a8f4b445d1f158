// What tells one list-based DPLL program from another. At each node the loop applies the unit rule,
// the rule's `deduce`, the pure-literal rule and the rule's `choose`, and goes back to the start
// whenever a step assigns something.
#pragma once

#include <vector>

#include "engines/dpll/lists/residual.hpp"
#include "engines/observer.hpp"

namespace satfolio::dpll {

// Where in the tree a rule is asked.
struct Place {
  std::size_t depth;               // 0 at the root.
  Lit decision;                    // That led here; no_lit at the root.
  std::span<const Var> variables;  // All of them. Of two that tie, the earlier wins.
};

struct Choice {
  Lit first = no_lit;        // The literal to try first; no_lit if `model` satisfies the formula.
  std::vector<Lit> model{};  // True literals.
  const char* reason = "";   // For either, as words after "because".
};

// The choice that gives each variable of `formula` the literal `pick(var)`.
template <class Pick>
Choice model_of(const Residual& formula, const char* reason, Pick pick) {
  Choice choice{.reason = reason};
  for (Var var = 0; var < formula.variable_count(); ++var) {
    if (formula.occurs(var)) {
      choice.model.push_back(pick(var));
    }
  }
  return choice;
}

class Rule {
 public:
  virtual ~Rule() = default;

  // Literals whose negations fail by unit propagation. Giving both of a variable fails the node.
  // It may also replace `formula` by one whose models extend to the original's by unit propagation.
  virtual std::vector<Lit> deduce(Residual& /*formula*/, Place /*place*/) { return {}; }
  virtual bool uses_pure_literals() const { return true; }
  // Precondition: the formula has a clause.
  virtual Choice choose(const Residual& formula, Place place) = 0;
  // After `choose`: what it went by.
  virtual void show(const Residual& /*formula*/, Observer& /*observer*/) {}
};

}  // namespace satfolio::dpll
