// Fingerprints of the clauses that were lately sent or received. Copies of an engine often learn
// the same one. A mistake either way costs only a little time.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "common/base/clause_set.hpp"

namespace satfolio::cdcl {

class RecentClauses {
 public:
  // Returns whether it is new, in whatever order its literals come.
  bool insert(Literals clause) {
    constexpr std::size_t slots = 1 << 14;
    const std::uint64_t fingerprint = hash_of_set(clause);
    fingerprints_.resize(slots);
    return std::exchange(fingerprints_[fingerprint % slots], fingerprint) != fingerprint;
  }

 private:
  std::vector<std::uint64_t> fingerprints_;
};

}  // namespace satfolio::cdcl
