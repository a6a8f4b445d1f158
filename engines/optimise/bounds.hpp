// What racing methods know of the optimum: the best solution, and a cost that none can beat.
#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <set>
#include <string>

#include "common/problem/integer.hpp"
#include "common/problem/solution.hpp"
#include "common/proof/pb_log.hpp"

namespace satfolio::optimise {

// Costs are minimised. In a decision problem every solution costs 0.
struct BoundsSnapshot {
  Integer lower;
  std::optional<Integer> upper{};
  std::shared_ptr<const Solution> best{};
  bool closed = false;                     // The best is optimal, or there is no solution.
  std::string method{};                    // The last one that moved a bound.
  std::shared_ptr<const Model> rounded{};  // The optimum of the linear relaxation, if it is known.
};

// Safe to use from any thread.
class Bounds {
 public:
  // Checks a solution against the user's problem and returns its cost, or throws.
  using Judge = std::function<Integer(const Solution&)>;
  // Hears of each change, in order. It must not call back.
  using Listener = std::function<void(const BoundsSnapshot&)>;

  // With a `proof`, bounds that meet do not close: a method must refute all better solutions first.
  Bounds(const Integer& lower, Judge judge, Listener listener, PbProof* proof = nullptr)
      : snapshot_{lower},
        least_(lower),
        judge_(std::move(judge)),
        listener_(std::move(listener)),
        proof_(proof) {}

  BoundsSnapshot snapshot() const;
  std::optional<Integer> upper() const { return snapshot().upper; }
  bool closed() const;
  // The last method that raised the lower bound.
  std::string prover() const;
  // Whether it has proved any bound but the trivial one, also a bound that was known.
  bool has_bounded(const std::string& method) const;

  void offer(Solution solution, const std::string& method);
  void set_rounded(Model rounded);
  // No solution that beats the best one costs less than `lower`.
  void raise_lower(const Integer& lower, const std::string& method);
  // No solution beats the best one. With a proof, `log` must show that by unit propagation.
  void close(const std::string& method, std::shared_ptr<PbLog> log = nullptr);

 private:
  void announce(const std::string& method);

  mutable std::mutex mutex_;
  BoundsSnapshot snapshot_;
  std::string prover_;
  std::set<std::string> bounders_;
  Integer least_;  // That any assignment costs.
  Judge judge_;
  Listener listener_;
  PbProof* proof_;
};

}  // namespace satfolio::optimise
