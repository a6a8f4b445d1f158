// Where the counters must stop.
#pragma once

#include "engines/cdcl/state/counters.hpp"
#include "engines/query_limits.hpp"

namespace satfolio::cdcl {

class CounterLimits {
 public:
  explicit CounterLimits(const Counters& counters) : counters_(counters) {}

  void set(const QueryLimits& limits) {
    const auto end = [](std::uint64_t now, std::uint64_t more) {
      return more == 0 || more > UINT64_MAX - now ? UINT64_MAX : now + more;
    };
    conflicts_ = end(counters_.conflicts, limits.conflicts);
    propagations_ = end(counters_.propagations, limits.propagations);
    decisions_left_ = end(0, limits.decisions);
  }
  void note_decision() { --decisions_left_; }

  // `deciding` is false while assumptions are left.
  bool reached(bool deciding) const {
    return counters_.conflicts >= conflicts_ || counters_.propagations >= propagations_ ||
           (decisions_left_ == 0 && deciding);
  }
  std::string reason() const {
    const char* const count = counters_.conflicts >= conflicts_         ? "conflict"
                              : counters_.propagations >= propagations_ ? "propagation"
                                                                        : "decision";
    return std::string("the ") + count + " limit was reached";
  }

 private:
  const Counters& counters_;
  std::uint64_t conflicts_ = UINT64_MAX;
  std::uint64_t propagations_ = UINT64_MAX;
  std::uint64_t decisions_left_ = UINT64_MAX;
};

}  // namespace satfolio::cdcl
