// The constraints behind a formula's clauses, found on first use and then shared by features and
// engines.
#pragma once

#include <memory>
#include <mutex>

#include "common/constraints/cardinality.hpp"
#include "common/constraints/parity.hpp"

namespace satfolio {

// Any thread may call it. A detector runs again only if its budget cut it short and a caller offers
// more. Throws Interrupted if `stop` is raised meanwhile.
class Constraints {
 public:
  explicit Constraints(const Formula& formula) : formula_(formula) {}

  const Formula& formula() const { return formula_; }
  std::shared_ptr<const Parities> parities(Ticks ticks, const StopFlag& stop) {
    return parities_.get(find_parities, formula_, ticks, stop);
  }
  std::shared_ptr<const Cardinalities> cardinalities(Ticks ticks, const StopFlag& stop) {
    return cardinalities_.get(find_cardinalities, formula_, ticks, stop);
  }

 private:
  template <class Found>
  class Slot {
   public:
    std::shared_ptr<const Found> get(Found (*find)(const Formula&, Budget&), const Formula& formula,
                                     Ticks ticks, const StopFlag& stop) {
      const std::lock_guard lock(mutex_);
      if (!found_ || (found_->cut_short && ticks > ticks_)) {
        Budget budget(ticks, stop);
        Found found = find(formula, budget);
        stop.throw_if_raised();
        found_ = std::make_shared<const Found>(std::move(found));
        ticks_ = ticks;
      }
      return found_;
    }

   private:
    std::mutex mutex_;
    std::shared_ptr<const Found> found_;
    Ticks ticks_ = 0;
  };

  const Formula& formula_;
  Slot<Parities> parities_;
  Slot<Cardinalities> cardinalities_;
};

}  // namespace satfolio
