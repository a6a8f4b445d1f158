// Carries clauses, phases, cubes and simplified formulas from runner to runner. It acts only
// between slices, so that a race in lockstep stays reproducible. The runners pack and unpack the
// messages themselves, outside the race's lock.
#pragma once

#include "driver/portfolio/race_proof.hpp"
#include "driver/portfolio/runner.hpp"
#include "driver/portfolio/team.hpp"
#include "driver/race/clause_queue.hpp"

namespace satfolio {

bool breaks_symmetry(const PlanEntry& entry);

// Not safe for several threads. The runner must be at rest.
class Exchange {
 public:
  // With `keeps_simplified`, it asks for a simplified formula even if there are no followers.
  // With a `proof`, it carries only what is in the main proof of that.
  Exchange(Var input_variables, std::shared_ptr<RemoteExchange> remote, bool keeps_simplified,
           RaceProof* proof)
      : input_variables_(input_variables),
        remote_(proof == nullptr ? std::move(remote) : nullptr),
        proof_(proof),
        keeps_simplified_(keeps_simplified) {}

  // Returns false if it had to drop clauses for want of their proof.
  bool collect(Runner& runner);
  void deliver(Runner& runner);
  bool has_simplified() const { return has_simplified_; }

 private:
  void accept(const Runner& sender, SharedClauses shared_clauses);
  bool wants_first_simplified(const Runner& leader) const;
  void collect_phases(const Runner& runner);
  void enqueue(const Runner* sender, SharedClausesPtr shared_clauses);
  void release_unread();
  void keep_simplified(Simplified simplified);

  Var input_variables_;
  std::shared_ptr<RemoteExchange> remote_;
  RaceProof* proof_;
  ClauseQueue queue_;
  std::vector<SharedClausesPtr> retired_;  // Dropped, but the proof keeps them for some inbox.

  const Runner* symmetry_breaker_ = nullptr;
  std::shared_ptr<const Model> phases_;  // The best assignment of any walk.
  double falsified_ = 0;                 // By that.
  std::uint64_t phases_version_ = 0;
  bool keeps_simplified_;
  bool has_simplified_ = false;
  std::shared_ptr<const Simplified> simplified_;  // The latest.
  Team team_;
};

}  // namespace satfolio
