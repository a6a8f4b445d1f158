// The constraints behind a formula's clauses, found on first use and then shared by features and
// engines.
#pragma once

#include <memory>
#include <mutex>

#include "common/constraints/cardinality.hpp"
#include "common/constraints/detection.hpp"
#include "common/constraints/parity.hpp"

namespace satfolio {

// Any thread may call it. Each detector runs once: a thorough look goes on where the quick one
// paused. What either finds depends on the formula alone, and not on who asked first.
class Constraints {
 public:
  enum class Look { quick, thorough };

  Constraints(const Formula& formula, const StopFlag& stop) : formula_(formula), stop_(stop) {}

  const Formula& formula() const { return formula_; }
  // These throw Interrupted.
  std::shared_ptr<const Parities> parities(Look look) { return get(parities_, look); }
  std::shared_ptr<const Cardinalities> cardinalities(Look look) {
    return get(cardinalities_, look);
  }

 private:
  template <class Found>
  struct Slot {
    std::mutex mutex;
    std::unique_ptr<Detection<Found>> paused;
    std::shared_ptr<const Found> quick;
    std::shared_ptr<const Found> thorough;
  };

  template <class Found>
  std::shared_ptr<const Found> get(Slot<Found>& slot, Look look);

  const Formula& formula_;
  const StopFlag& stop_;
  Slot<Parities> parities_;
  Slot<Cardinalities> cardinalities_;
};

}  // namespace satfolio
