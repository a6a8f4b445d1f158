// Where a race leaves clauses for races in other processes, and picks up theirs.
#pragma once

#include <deque>
#include <mutex>
#include <utility>

#include "engines/findings.hpp"

namespace satfolio {

// Safe to use from any thread. If nobody takes the parcels, the oldest are lost.
class Mailbox {
 public:
  void put(SharedFindings findings) {
    constexpr std::size_t capacity = 256;
    const std::lock_guard lock(mutex_);
    parcels_.push_back(std::move(findings));
    if (parcels_.size() > capacity) {
      parcels_.pop_front();
    }
  }
  std::deque<SharedFindings> take() {
    const std::lock_guard lock(mutex_);
    return std::exchange(parcels_, {});
  }

 private:
  std::mutex mutex_;
  std::deque<SharedFindings> parcels_;
};

// All the races must have the same formula.
struct Gateway {
  Mailbox outgoing;
  Mailbox incoming;
  // In the other races, so that this one's searches differ from theirs.
  unsigned threads_before = 0;
};

}  // namespace satfolio
