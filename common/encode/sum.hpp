// Upper bounds on a weighted sum of literals, as clauses.
#pragma once

#include <memory>

#include "common/encode/sink.hpp"
#include "common/encode/sum_encoding.hpp"
#include "common/problem/integer.hpp"

namespace satfolio {

class EncodedSum {
 public:
  virtual ~EncodedSum() = default;

  // Literals that can all be true exactly if the sum is at most `bound`. The clauses alone restrict
  // nothing. Precondition: 0 <= bound <= the bound that the sum was encoded for.
  virtual std::vector<Lit> at_most(const Integer& bound) = 0;
  // Whether the literals for one bound may stay true when a lower bound is asked for.
  virtual bool is_monotone() const { return true; }
};

// For bounds up to `most`. Weights are positive. `automatic` takes the encoding that propagates
// best among those of at most `clause_limit` clauses. Weights past 2^60 always get `sorter` or
// `adder`. A sink that needs meanings gets the totaliser, or else Unprovable is thrown.
std::unique_ptr<EncodedSum> encode_sum(BigTerms terms, const Integer& most, Encoding encoding,
                                       std::size_t clause_limit, ClauseSink& sink);

// The literals that make `constraint` hold.
std::vector<Lit> encode_conditions(const LinearConstraint& constraint, Encoding encoding,
                                   ClauseSink& sink);
void encode_constraint(const LinearConstraint& constraint, Encoding encoding, ClauseSink& sink);

// The four encodings. Terms come by falling weight.
std::unique_ptr<EncodedSum> diagram_sum(std::vector<Term> terms, ClauseSink& sink);
std::unique_ptr<EncodedSum> totaliser_sum(const std::vector<Term>& terms, Weight most,
                                          ClauseSink& sink);
std::unique_ptr<EncodedSum> sorter_sum(const BigTerms& terms, const Integer& most,
                                       ClauseSink& sink);
std::unique_ptr<EncodedSum> adder_sum(const BigTerms& terms, ClauseSink& sink);

}  // namespace satfolio
