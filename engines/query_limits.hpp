// How much work a query may take.
#pragma once

#include <cstdint>

namespace satfolio {

// 0 is no limit.
struct QueryLimits {
  std::uint64_t conflicts = 0;
  std::uint64_t decisions = 0;  // Other than assumptions.
  std::uint64_t propagations = 0;

  bool any() const { return conflicts != 0 || decisions != 0 || propagations != 0; }
};

}  // namespace satfolio
