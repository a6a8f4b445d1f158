// Linear inequalities of any size and sign, turned into constraints that fit a machine word.
#pragma once

#include "common/encode/sink.hpp"
#include "common/problem/integer.hpp"

namespace satfolio {

class LinearSink : public ClauseSink {
 public:
  virtual void add_linear(const LinearConstraint& constraint) = 0;
};

// Leaves one positive term for each variable. Returns the constant that the sum has lost.
Integer make_positive(BigTerms& terms);

// These add "the inequality holds, or a literal of `unless` is true". Precondition: no term has a
// variable of `unless`.
void add_at_least(BigTerms terms, Integer degree, Literals unless, LinearSink& sink);
void add_at_most(BigTerms terms, const Integer& bound, Literals unless, LinearSink& sink);

}  // namespace satfolio
