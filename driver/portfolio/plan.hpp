// Which engines run, with what share of the time, and why.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/proof/format.hpp"
#include "driver/portfolio/request.hpp"
#include "driver/selector/policy.hpp"
#include "features/features.hpp"

namespace satfolio {

struct PlanEntry {
  std::string engine;
  double share = 1;  // Of the time, relative to the other entries.
  Settings settings{};
  unsigned threads = 1;        // That the engine itself uses.
  double pace = 1;             // Its ticks in the time of one tick of `cdcl`.
  std::size_t entrant = 0;     // Of the policy.
  bool on_simplified = false;  // It runs on the formula that another engine has simplified.
  bool follows = false;        // It is a follower in the team of its engine.
  bool beside_cdcl = false;    // A `cdcl` of the same plan is sure to stay.
  bool starts_free = false;    // Its share does not pay for building it.
  bool justifies = false;      // It writes a proof even if it is an engine that proves afterwards.
  bool proves_for_sharing = false;      // As in EngineContext.
  std::optional<std::uint64_t> seed{};  // If it repeats a search.
};

struct Plan {
  std::vector<PlanEntry> entries;  // The first starts first.
  unsigned workers = 1;            // How many threads work at once, at most.
  std::string reason;              // Parts that can each follow "because", with "; " between.
  bool justifies = false;          // The formula is refuted, and only the proof is missing.
  // Why the leading engine leads, if `reason` says more than that.
  std::string main_reason{};
  bool is_first_look = false;  // A scout leads only to see whether the formula suits it.
};

// How many copies of a worker it takes to use `share` of all threads.
unsigned copies_for(double share, unsigned threads);

// The plan of `auto` for a formula that may be over before the selector could be asked.
Plan opening_plan(const Features& features, const Request& request);

// Whether its share need not pay for building it.
bool starts_free(const selector::Entrant& entrant, const Features& features);

// Puts the policy's shares, by entrant, on the request's threads.
Plan automatic_plan(const std::vector<selector::Entrant>& entrants, std::vector<double> shares,
                    const Features& features, const Request& request);
// What follows `plan` once `refuter` has refuted the formula without writing a proof.
Plan justifying_plan(const Plan& plan, PlanEntry refuter, ProofFormat format,
                     const Request& request);

// The engines that the request names, with equal shares.
Plan forced_plan(const Request& request);

}  // namespace satfolio
