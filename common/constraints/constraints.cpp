// How long each look takes.
#include "common/constraints/constraints.hpp"

namespace satfolio {
namespace {

// The constant lets the detectors finish on small formulas, where their work is not linear.
Ticks quick_ticks(const Formula& formula) {
  return 1'000'000 + 8 * formula.literal_count() + Ticks{20} * formula.variable_count();
}

Ticks thorough_ticks(const Formula& formula) {
  return 30'000'000 + 100 * formula.literal_count();
}

}  // namespace

// The detection leaves its slot while it runs, so that an exception destroys it.
template <class Found>
std::shared_ptr<const Found> Constraints::get(Slot<Found>& slot, Look look) {
  const std::lock_guard lock(slot.mutex);
  while (!(look == Look::quick ? slot.quick : slot.thorough)) {
    std::unique_ptr<Detection<Found>> detection = std::move(slot.paused);
    const bool resumes = detection != nullptr;
    if (!resumes) {
      detection = std::make_unique<Detection<Found>>(formula_, stop_);
    }
    if (detection->run(resumes ? thorough_ticks(formula_) : quick_ticks(formula_)) || resumes) {
      slot.thorough = std::make_shared<const Found>(std::move(detection->found()));
      slot.quick = resumes ? slot.quick : slot.thorough;
    } else {
      slot.quick = std::make_shared<const Found>(detection->found());
      slot.paused = std::move(detection);
    }
  }
  return look == Look::quick ? slot.quick : slot.thorough;
}

template std::shared_ptr<const Parities> Constraints::get(Slot<Parities>&, Look);
template std::shared_ptr<const Cardinalities> Constraints::get(Slot<Cardinalities>&, Look);

}  // namespace satfolio
