// What racing methods know of the optimum: the best solution, and a cost that none can beat.
#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <string>

#include "common/problem/integer.hpp"
#include "common/problem/solution.hpp"

namespace satfolio::optimise {

// Costs are minimised. In a decision problem every solution costs 0.
struct BoundsSnapshot {
  Integer lower;
  std::optional<Integer> upper{};
  std::shared_ptr<const Solution> best{};
  bool closed = false;   // The best is optimal, or there is no solution.
  std::string method{};  // The last one that moved a bound.
  std::string prover{};  // The last one that raised `lower`.
};

// Safe to use from any thread.
class Bounds {
 public:
  // Checks a solution against the user's problem and returns its cost, or throws.
  using Judge = std::function<Integer(const Solution&)>;
  // Hears of each change, in order. It must not call back.
  using Listener = std::function<void(const BoundsSnapshot&)>;

  Bounds(Integer lower, Judge judge, Listener listener)
      : snapshot_{std::move(lower)}, judge_(std::move(judge)), listener_(std::move(listener)) {}

  BoundsSnapshot snapshot() const;
  std::optional<Integer> upper() const { return snapshot().upper; }
  bool closed() const;

  void offer(Solution solution, const std::string& method);
  // No solution that beats the best one costs less than `lower`.
  void raise_lower(const Integer& lower, const std::string& method);
  // No solution beats the best one.
  void close(const std::string& method);

 private:
  void announce(const std::string& method);

  mutable std::mutex mutex_;
  BoundsSnapshot snapshot_;
  Judge judge_;
  Listener listener_;
};

}  // namespace satfolio::optimise
