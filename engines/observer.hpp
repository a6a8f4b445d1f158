// The hook through which engines show their steps. Literals are those of the input formula.
#pragma once

#include <cstdint>

#include "common/core/literal.hpp"

namespace satfolio {

// Called on the engine's own thread. An engine searches the same way with and without an observer.
class Observer {
 public:
  virtual ~Observer() = default;

  // Systematic search. A level counts the decisions in force.
  virtual void decide(Lit /*lit*/, std::uint32_t /*level*/) {}
  virtual void propagate(Lit /*lit*/) {}
  virtual void conflict() {}
  virtual void learn(Literals /*clause*/) {}
  virtual void backjump(std::uint32_t /*level*/) {}

  // Local search made `lit` true, which leaves `falsified` clauses false.
  virtual void flip(Lit /*lit*/, std::uint32_t /*falsified*/) {}

  // Survey propagation updated all messages once, or made `lit` true by decimation.
  virtual void sweep(double /*largest_change*/) {}
  virtual void fix(Lit /*lit*/, double /*bias*/) {}
};

}  // namespace satfolio
