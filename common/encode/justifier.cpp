// With fewer than two inequalities to add up, unit propagation finds the clause.
#include "common/encode/justifier.hpp"

namespace satfolio {

ClauseSink& Justifier::feeding(ClauseSink& sink, ProofId premise) {
  sink_ = &sink;
  premise_ = premise;
  return *this;
}

void Justifier::forget_from(Var first) {
  writer_.forget_from(first);
  stands_for_meaning_.resize(first);
}

void Justifier::define(Lit lit, std::span<const Term> terms, Weight degree) {
  if (stands_for_meaning_.size() <= lit.var()) {
    stands_for_meaning_.resize(lit.var() + 1);
  }
  meanings_.resize(static_cast<Var>(stands_for_meaning_.size()));
  for (const Term term : terms) {
    if (term.lit.var() < stands_for_meaning_.size()) {
      stands_for_meaning_[term.lit.var()] = false;
    }
  }
  stands_for_meaning_[lit.var()] = true;
  const PbWriter::Definition definition = writer_.define(lit, terms, degree);
  meanings_[lit] = definition.if_true;
  meanings_[~lit] = definition.if_false;
}

void Justifier::add_clause(Literals clause) {
  Postfix sum(writer_);
  int summands = 0;
  if (clause.size() == 1 && premise_ != 0) {
    sum.add(premise_);
    ++summands;
  }
  for (const Lit lit : clause) {
    if (lit.var() < stands_for_meaning_.size() && stands_for_meaning_[lit.var()]) {
      sum.add(meanings_[~lit]);
      ++summands;
    }
  }
  summands < 2 ? writer_.add_clause(clause) : writer_.add_weakening(clause, sum);
  sink_->add_clause(clause);
}

}  // namespace satfolio
