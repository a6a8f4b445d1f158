// Carries clauses and phases from runner to runner. It acts only between slices, so that a race in
// lockstep stays reproducible.
#pragma once

#include <deque>

#include "driver/portfolio/runner.hpp"

namespace satfolio {

// Not safe for several threads. The runner must be at rest.
class Exchange {
 public:
  explicit Exchange(std::shared_ptr<Gateway> gateway) : gateway_(std::move(gateway)) {}

  void collect(Runner& runner);
  void deliver(Runner& runner) const;

 private:
  struct Parcel {
    const Runner* sender;
    SharedFindings findings;
  };

  void enqueue(const Runner* sender, SharedFindings findings);

  std::shared_ptr<Gateway> gateway_;
  std::deque<Parcel> parcels_;  // The latest, up to a bound on their size.
  std::uint64_t dropped_ = 0;
  std::size_t literals_ = 0;
  std::shared_ptr<const Model> phases_;
};

}  // namespace satfolio
