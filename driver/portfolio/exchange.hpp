// Carries clauses, phases and one simplified formula from runner to runner. It acts only between
// slices, so that a race in lockstep stays reproducible.
#pragma once

#include <deque>

#include "driver/portfolio/race_proof.hpp"
#include "driver/portfolio/runner.hpp"

namespace satfolio {

// Not safe for several threads. The runner must be at rest.
class Exchange {
 public:
  // With `lends`, it keeps the first simplified formula that an engine offers.
  // With a `proof`, it carries only what is in the trunk of that.
  Exchange(std::shared_ptr<Gateway> gateway, bool lends, RaceProof* proof)
      : gateway_(proof == nullptr ? std::move(gateway) : nullptr), proof_(proof), lends_(lends) {}

  void collect(Runner& runner);
  void deliver(Runner& runner) const;
  bool has_simplified() const { return simplified_ != nullptr; }

 private:
  struct Parcel {
    const Runner* sender;
    SharedFindings findings;
  };

  void enqueue(const Runner* sender, SharedFindings findings);
  void release_unread();
  void lend(Simplified simplified);

  std::shared_ptr<Gateway> gateway_;
  RaceProof* proof_;
  std::deque<Parcel> parcels_;           // The latest, up to a bound on their size.
  std::vector<SharedFindings> retired_;  // Dropped, but the proof keeps them for some inbox.
  std::uint64_t dropped_ = 0;
  std::size_t literals_ = 0;
  std::shared_ptr<const Model> phases_;
  bool lends_;
  std::shared_ptr<const Simplified> simplified_;
};

}  // namespace satfolio
