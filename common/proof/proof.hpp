// Where an engine sends the steps of a clausal refutation.
#pragma once

#include "common/core/literal.hpp"

namespace satfolio {

// One thread at a time may call a proof.
class Proof {
 public:
  virtual ~Proof() = default;

  // `clause` follows by unit propagation, or is a resolution asymmetric tautology (RAT) on its
  // first literal. The empty clause ends the refutation.
  virtual void add(Literals clause) = 0;
  virtual void remove(Literals clause) = 0;
};

}  // namespace satfolio
