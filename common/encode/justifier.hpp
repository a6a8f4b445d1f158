// Puts the clauses of an encoding into a pseudo-Boolean proof. Each variable of the encoding is
// defined by an inequality, and a clause is a weakening of the sum of its literals' definitions
// (Gocht, Martins, Nordström and Oertel; Vandesande, De Wulf and Bogaerts).
#pragma once

#include "common/encode/sink.hpp"
#include "common/proof/pb_writer.hpp"

namespace satfolio {

// The encoding that a proof needs would be too large.
class Unprovable : public std::exception {
 public:
  const char* what() const noexcept override {
    return "its translation would be too large for a proof";
  }
};

class Justifier : public ClauseSink {
 public:
  explicit Justifier(PbWriter& writer) : writer_(writer) {}

  // From now on the clauses go to `sink`, and the unit clauses follow from `premise`, if it is not
  // 0.
  ClauseSink& feeding(ClauseSink& sink, ProofId premise = 0);
  // The variables from `first` on are new ones.
  void forget_from(Var first);
  // The inequality that holds where `lit` is true. Precondition: its variable is defined.
  ProofId meaning_of(Lit lit) const { return meanings_[lit]; }
  PbWriter& writer() const { return writer_; }

  Lit fresh() override { return sink_->fresh(); }
  void add_clause(Literals clause) override;
  bool needs_meanings() const override { return true; }
  void define(Lit lit, std::span<const Term> terms, Weight degree) override;

 private:
  PbWriter& writer_;
  ClauseSink* sink_ = nullptr;
  ProofId premise_ = 0;
  LitMap<ProofId> meanings_;
  // By variable. One that stands in a later definition is taken as it is.
  std::vector<bool> stands_for_meaning_;
};

}  // namespace satfolio
