// The order in which an engine without other random choices meets variables or clauses, and so
// breaks ties between them.
#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "common/base/random.hpp"

namespace satfolio {

inline constexpr std::uint64_t default_seed = 0;

// The numbers from `first` up to `end`. The default seed keeps their order. Any other shuffles them
// among their neighbours, so that an encoding's rough order, which often helps, survives.
inline std::vector<std::uint32_t> tie_order(std::uint32_t first, std::uint32_t end,
                                            std::uint64_t seed) {
  constexpr std::size_t neighbourhood = 256;
  std::vector<std::uint32_t> order(end - first);
  std::iota(order.begin(), order.end(), first);
  Random random(stream_of("ties", seed) + first);
  // Counted from the end, where an engine usually starts.
  for (std::span rest(order); seed != default_seed && !rest.empty();) {
    std::span neighbours = rest.last(std::min(neighbourhood, rest.size()));
    random.shuffle(neighbours);
    rest = rest.first(rest.size() - neighbours.size());
  }
  return order;
}

}  // namespace satfolio
