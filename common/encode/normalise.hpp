// Linear inequalities of any size and sign, turned into constraints that fit a machine word.
#pragma once

#include "common/encode/sink.hpp"
#include "common/problem/integer.hpp"
#include "common/proof/pb_writer.hpp"

namespace satfolio {

class LinearSink : public ClauseSink {
 public:
  virtual void add_linear(const LinearConstraint& constraint) = 0;
};

// Leaves one positive term for each variable. Returns the constant that the sum has lost.
Integer make_positive(BigTerms& terms);

// The inequality as a proof has it, from which that derives the constraints.
struct Premise {
  PbWriter* writer = nullptr;
  ProofId id = 0;
};

// These add "the inequality holds, or a literal of `unless` is true". Precondition: no term has a
// variable of `unless`, which is empty if there is a premise.
void add_at_least(BigTerms terms, Integer degree, Literals unless, LinearSink& sink,
                  Premise premise = {});
void add_at_most(BigTerms terms, const Integer& bound, Literals unless, LinearSink& sink,
                 Premise premise = {});

}  // namespace satfolio
