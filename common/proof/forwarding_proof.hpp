// Proofs that pass their steps on to another.
#pragma once

#include "common/proof/proof.hpp"

namespace satfolio {

// The base of those that treat some kind of step differently.
class ForwardingProof : public Proof {
 public:
  explicit ForwardingProof(Proof& next) : next_(next) {}

  void add(Literals clause) override { next_.add(clause); }
  void add_by(const Substitution& substitution, Literals clause) override {
    next_.add_by(substitution, clause);
  }
  void remove(Literals clause) override { next_.remove(clause); }
  Var fresh_variable() override { return next_.fresh_variable(); }
  SharedId share(Literals clause) override { return next_.share(clause); }
  void adopt(SharedId id, Literals clause) override { next_.adopt(id, clause); }

 private:
  Proof& next_;
};

// Deletes nothing.
class KeepingProof : public ForwardingProof {
 public:
  using ForwardingProof::ForwardingProof;

  void remove(Literals /*clause*/) override {}
};

}  // namespace satfolio
