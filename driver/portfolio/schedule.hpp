// Which runner goes next: the one that is furthest behind its share since the plan was made.
#pragma once

#include <deque>
#include <functional>

#include "driver/portfolio/runner.hpp"

namespace satfolio {

// Gives the proof of a new runner, or nullptr if its engine writes none.
using ProofSource = std::function<Proof*(const PlanEntry&)>;

// Not safe for several threads. A claimed runner belongs to its claimant, and is not read here.
class Schedule {
 public:
  // `building` is what building an engine is taken to cost. `proofs` is empty if none is wanted.
  Schedule(Ticks building, std::uint64_t seed, ProofSource proofs)
      : building_(building), seed_(seed), proofs_(std::move(proofs)) {}

  // Runners that `plan` names again go on where they were, and the others rest.
  void follow(const Plan& plan);

  // nullptr if the plan's workers are all busy, or no runner is left to claim.
  Runner* claim();
  void release(Runner& runner, Ticks spent);

  unsigned busy() const { return busy_; }
  Ticks spent() const { return spent_; }
  const std::deque<Runner>& runners() const { return runners_; }

 private:
  struct Standing {
    double share = 0;
    Ticks used = 0;  // Under the current plan.
    bool built = false;
    bool claimed = false;
    bool finished = false;
  };

  std::size_t index_of(const PlanEntry& entry);

  Ticks building_;
  std::uint64_t seed_;
  ProofSource proofs_;
  std::deque<Runner> runners_;
  std::vector<Standing> standings_;
  unsigned workers_ = 1;
  unsigned busy_ = 0;
  Ticks spent_ = 0;
  bool known_unsatisfiable_ = false;  // But not yet proved.
};

}  // namespace satfolio
