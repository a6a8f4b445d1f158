// Changes a model so that a given literal becomes false, and as little else as it can. It
// propagates the negation, and mends each clause that this leaves false by a decision. So its work
// goes with the size of the change, where a solver's goes with that of the formula.
#pragma once

#include "common/base/random.hpp"
#include "common/base/unit_propagator.hpp"

namespace satfolio {

class Flipper {
 public:
  enum class End { flipped, fixed, unknown };

  // Precondition: `formula` is satisfiable, and outlives this.
  Flipper(const Formula& formula, std::uint64_t seed, const StopFlag& stop);

  void start_from(Model model) { model_ = std::move(model); }
  const Model& model() const { return model_; }
  // By unit propagation from the literals that were found or said to be fixed.
  bool is_fixed(Lit lit) const { return propagator_.value(lit) == Value::yes; }
  // Precondition: every model has `lit`.
  void fix(Lit lit);

  // `fixed` says that no model lacks `lit`. Precondition: this model has it.
  End flip(Lit lit);
  // The literals that the last flip made true.
  Literals changed() const { return changed_; }
  Ticks spent() const { return ticks_; }

 private:
  bool holds(Lit lit) const;
  bool assign(Lit lit);
  bool mend_from(std::size_t start);
  bool mend(Literals clause);

  const Formula& formula_;
  UnitPropagator propagator_;
  Model model_;
  Random random_;
  std::vector<Lit> changed_;
  Ticks ticks_ = 0;
};

}  // namespace satfolio
