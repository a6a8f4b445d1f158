// The propagator's values lie over those of the model.
#include "driver/queries/flipper.hpp"

#include <cassert>

namespace satfolio {

Flipper::Flipper(const Formula& formula, std::uint64_t seed, const StopFlag& stop)
    : formula_(formula), propagator_(formula, stop), random_(stream_of("flipper", seed)) {
  propagator_.propagate();
}

void Flipper::fix(Lit lit) {
  if (!assign(lit)) {
    throw std::logic_error("internal error: a literal that is said to be fixed is in no model");
  }
}

bool Flipper::holds(Lit lit) const {
  const Value value = propagator_.value(lit);
  return value == Value::unset ? model_.is_true(lit) : value == Value::yes;
}

// Takes it back at a conflict.
bool Flipper::assign(Lit lit) {
  const std::size_t before = propagator_.trail().size();
  propagator_.assign(lit);
  ticks_ += propagator_.propagate();
  if (!propagator_.conflict()) {
    return true;
  }
  propagator_.undo_to(before);
  return false;
}

bool Flipper::mend(Literals clause) {
  const std::size_t offset = random_.below(clause.size());
  for (std::size_t index = 0; index < clause.size(); ++index) {
    if (const Lit lit = clause[(offset + index) % clause.size()];
        propagator_.value(lit) == Value::unset && assign(lit)) {
      return true;
    }
  }
  return false;
}

// It reads each clause that has lost a true literal, which is also the check of the new model.
bool Flipper::mend_from(std::size_t start) {
  changed_.clear();
  for (std::size_t place = start; place < propagator_.trail().size(); ++place) {
    const Lit lit = propagator_.trail()[place];
    if (model_.is_true(lit)) {
      continue;
    }
    changed_.push_back(lit);
    for (const ClauseId id : propagator_.occurrences()[~lit]) {
      ++ticks_;
      if (std::ranges::none_of(formula_[id], [this](Lit each) { return holds(each); }) &&
          !mend(formula_[id])) {
        return false;
      }
    }
  }
  return true;
}

Flipper::End Flipper::flip(Lit lit) {
  assert(model_.is_true(lit));
  const std::size_t root = propagator_.trail().size();
  if (!assign(~lit)) {
    fix(lit);
    return End::fixed;
  }
  const bool is_mended = mend_from(root);
  propagator_.undo_to(root);
  if (!is_mended) {
    return End::unknown;
  }
  for (const Lit made : changed_) {
    model_.make_true(made);
  }
  return End::flipped;
}

}  // namespace satfolio
