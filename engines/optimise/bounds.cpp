// Moving the bounds.
#include "engines/optimise/bounds.hpp"

#include <stdexcept>

namespace satfolio::optimise {

Standing Bounds::standing() const {
  const std::lock_guard lock(mutex_);
  return standing_;
}

bool Bounds::closed() const {
  const std::lock_guard lock(mutex_);
  return standing_.closed;
}

void Bounds::announce(const std::string& method) {
  standing_.method = method;
  if (standing_.upper && (standing_.closed || standing_.lower >= *standing_.upper)) {
    standing_.lower = *standing_.upper;
    standing_.closed = true;
  }
  listener_(standing_);
}

void Bounds::offer(Solution solution, const std::string& method) {
  Integer cost = judge_(solution);
  const std::lock_guard lock(mutex_);
  if (standing_.upper && cost >= *standing_.upper) {
    return;
  }
  if (standing_.closed || cost < standing_.lower) {
    throw std::logic_error("internal error: a solution of " + method + " beats a proved bound");
  }
  standing_.upper = std::move(cost);
  standing_.best = std::make_shared<const Solution>(std::move(solution));
  announce(method);
}

void Bounds::raise_lower(const Integer& lower, const std::string& method) {
  const std::lock_guard lock(mutex_);
  if (!standing_.closed && lower > standing_.lower) {
    standing_.lower = lower;
    announce(method);
  }
}

void Bounds::close(const std::string& method) {
  const std::lock_guard lock(mutex_);
  if (!std::exchange(standing_.closed, true)) {
    announce(method);
  }
}

}  // namespace satfolio::optimise
