// Carries clauses, phases and one simplified formula from runner to runner. It acts only between
// slices, so that a race in lockstep stays reproducible.
#pragma once

#include <deque>

#include "driver/portfolio/race_proof.hpp"
#include "driver/portfolio/runner.hpp"

namespace satfolio {

bool breaks_symmetry(const PlanEntry& entry);

// Not safe for several threads. The runner must be at rest.
class Exchange {
 public:
  // With `lends`, it keeps the first simplified formula that an engine offers.
  // With a `proof`, it carries only what is in the trunk of that.
  Exchange(Var input_variables, std::shared_ptr<Gateway> gateway, bool lends, RaceProof* proof)
      : input_variables_(input_variables),
        gateway_(proof == nullptr ? std::move(gateway) : nullptr),
        proof_(proof),
        lends_(lends) {}

  // Returns false if it had to drop findings for want of their proof.
  bool collect(Runner& runner);
  void deliver(Runner& runner) const;
  bool has_simplified() const { return simplified_ != nullptr; }

 private:
  struct Parcel {
    const Runner* sender;
    SharedFindings findings;
  };

  void accept(const Runner& sender, Findings findings);
  Findings on_input_variables(const Findings& findings);
  void collect_phases(const Runner& runner);
  void enqueue(const Runner* sender, SharedFindings findings);
  void release_unread();
  void lend(Simplified simplified);

  Var input_variables_;
  std::shared_ptr<Gateway> gateway_;
  RaceProof* proof_;
  std::deque<Parcel> parcels_;           // The latest, up to a bound on their size.
  std::vector<SharedFindings> retired_;  // Dropped, but the proof keeps them for some inbox.
  std::uint64_t dropped_ = 0;
  std::size_t literals_ = 0;
  const Runner* symmetry_breaker_ = nullptr;
  std::shared_ptr<const Model> phases_;  // The best assignment of any walk.
  double falsified_ = 0;                 // By that.
  std::uint64_t phases_version_ = 0;
  bool lends_;
  std::shared_ptr<const Simplified> simplified_;
};

}  // namespace satfolio
