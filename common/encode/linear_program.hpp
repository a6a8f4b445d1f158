// A problem in normal form: clauses, linear constraints that fit a machine word, and a sum of
// positive terms to minimise.
#pragma once

#include "common/encode/justifier.hpp"
#include "common/encode/sink.hpp"
#include "common/encode/sum_encoding.hpp"
#include "common/problem/problem.hpp"
#include "common/proof/pb_log.hpp"

namespace satfolio {

// Each of its models gives a solution that costs no more, and each solution has a model that costs
// the same. A maximised objective is negated.
struct LinearProgram {
  Formula clauses;  // It has all the variables.
  std::vector<LinearConstraint> constraints;
  BigTerms objective;
  Integer offset;
  // The problem's variable for each of the first ones here, if gaps were closed.
  std::vector<Var> originals;

  // Of a literal of the problem; no_lit if it is in a gap.
  Lit renamed(Lit lit) const;
  Model original(const Model& model, Var variables) const;
  // One that costs nothing, whatever it violates.
  Model cheapest_assignment() const;
  // With its id, if there is a `proof`. Precondition: that renames nothing.
  LinearConstraint clause_as_constraint(ClauseId id, PbWriter* proof) const;
  // The clauses, and the constraints translated.
  Formula to_cnf(Encoding encoding, const StopFlag& stop, Justifier* justifier = nullptr) const;
};

// A variable that is true if `product` is, or else if that soft constraint is broken.
struct AddedVariable {
  Var var;
  std::vector<Lit> product;  // In the program's variables.
  std::optional<std::size_t> constraint;
};

// With `close_gaps`, sparsely numbered variables get new numbers. Throws Interrupted. With a
// `proof`, it names the variables and derives the constraints; see `require_provable`.
LinearProgram linearise(const Problem& problem, bool close_gaps, const StopFlag& stop,
                        std::vector<AddedVariable>* added = nullptr, PbProof* proof = nullptr);

}  // namespace satfolio
