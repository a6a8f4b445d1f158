// Clauses that restrict nothing but one variable of their own. Whatever the other variables are,
// some value of that one satisfies them all, since its resolvents among them are tautologies. The
// clauses of a gate are so, and a clause with a new activation literal.
//
// A clause can define only the variable with its highest name, as in the usual encodings, which
// number a gate after its inputs. So definitions form no cycle.
#pragma once

#include "driver/incremental/given_clauses.hpp"
#include "engines/gates/matcher.hpp"

namespace satfolio::incremental {

// Consecutive clauses.
struct Definition {
  ClauseId first = 0;
  ClauseId end = 0;

  bool empty() const { return first == end; }
};

// A definition in a form that is quick to walk and to check. One with fewer inputs repeats some, or
// names its own variable.
struct TwoInputGate {
  Var left = no_var;  // Stays so if the definition has more inputs.
  Var right = no_var;
  std::uint8_t rows = 0;  // The truth table of its clauses.

  bool allows(unsigned left_value, unsigned right_value, unsigned own_value) const {
    return (rows >> (left_value + 2 * right_value + 4 * own_value) & 1) != 0;
  }
};

class Definitions {
 public:
  explicit Definitions(const GivenClauses& given) : given_(given), formula_(given.formula()) {}

  void resize(Var variables) {
    of_variable_.resize(variables);
    matcher_.resize(variables);
  }
  Definition of(Var var) const { return of_variable_[var]; }
  // Those of all its clauses, so they name `var` too.
  Literals literals_of(Var var) const {
    const auto [first, end] = of_variable_[var];
    return first == end ? Literals() : Literals(formula_[first].begin(), formula_[end - 1].end());
  }

  TwoInputGate as_gate(Var var) const;

  // The literal whose variable `clause` could define. Precondition: it is not empty.
  Lit head_of(Literals clause) const;
  // Adds the clause `id`, which is later than all so far, to the definition of `head`, if it can.
  bool extend(Lit head, ClauseId id);
  // Forgets the definition of the variable if `unit` satisfies it.
  void drop_if_satisfied(Lit unit);
  void follow(const Collection& collection);
  void clear() { of_variable_.clear(); }

 private:
  bool is_blocked(Literals clause, Lit head);

  const GivenClauses& given_;
  const Formula& formula_;
  GrowingArray<Definition> of_variable_;
  gates::Matcher matcher_;
  Lit only_head_ = no_lit;  // The last definition has its variable in this sign only.
};

}  // namespace satfolio::incremental
