// Moving the bounds.
#include "engines/optimise/bounds.hpp"

#include <stdexcept>

namespace satfolio::optimise {

BoundsSnapshot Bounds::snapshot() const {
  const std::lock_guard lock(mutex_);
  return snapshot_;
}

bool Bounds::closed() const {
  const std::lock_guard lock(mutex_);
  return snapshot_.closed;
}

std::string Bounds::prover() const {
  const std::lock_guard lock(mutex_);
  return prover_;
}

bool Bounds::has_bounded(const std::string& method) const {
  const std::lock_guard lock(mutex_);
  return bounders_.contains(method);
}

void Bounds::announce(const std::string& method) {
  snapshot_.method = method;
  if (snapshot_.upper && (snapshot_.closed || snapshot_.lower >= *snapshot_.upper)) {
    snapshot_.lower = *snapshot_.upper;
    snapshot_.closed = snapshot_.closed || proof_ == nullptr || snapshot_.lower == least_;
  }
  listener_(snapshot_);
}

void Bounds::offer(Solution solution, const std::string& method) {
  Integer cost = judge_(solution);
  const std::lock_guard lock(mutex_);
  if (snapshot_.upper && cost >= *snapshot_.upper) {
    return;
  }
  if (snapshot_.closed || cost < snapshot_.lower) {
    throw std::logic_error("internal error: a solution of " + method + " beats a proved bound");
  }
  if (proof_ != nullptr) {
    proof_->improve(cost);
  }
  snapshot_.upper = std::move(cost);
  snapshot_.best = std::make_shared<const Solution>(std::move(solution));
  announce(method);
}

void Bounds::set_rounded(Model rounded) {
  const std::lock_guard lock(mutex_);
  snapshot_.rounded = std::make_shared<const Model>(std::move(rounded));
}

void Bounds::raise_lower(const Integer& lower, const std::string& method) {
  const std::lock_guard lock(mutex_);
  if (lower > least_) {
    bounders_.insert(method);
  }
  if (!snapshot_.closed && lower > snapshot_.lower && snapshot_.lower != snapshot_.upper) {
    snapshot_.lower = lower;
    prover_ = method;
    announce(method);
  }
}

void Bounds::close(const std::string& method, std::shared_ptr<PbLog> log) {
  const std::lock_guard lock(mutex_);
  if (!std::exchange(snapshot_.closed, true)) {
    if (proof_ != nullptr) {
      proof_->choose(std::move(log));
    }
    announce(method);
  }
}

}  // namespace satfolio::optimise
