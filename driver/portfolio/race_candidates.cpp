// Which engines get a second runner, and with what share.
#include "driver/portfolio/race_candidates.hpp"

#include <algorithm>

#include "driver/portfolio/evidence.hpp"
#include "engines/registry.hpp"

namespace satfolio {

// Elimination brings out XORs that gates spell, can make a formula narrow, and shortens the chains
// of implications that walks and trees are poor at. It blurs counting and symmetry.
RaceCandidates::RaceCandidates(const selector::Selector& model) : candidates_(model.candidates) {
  const auto add_seconds = [&](std::initializer_list<const char*> engines,
                               std::vector<Second>& seconds) {
    for (const char* engine : engines) {
      const auto found = std::ranges::find(model.candidates, engine, &selector::Candidate::engine);
      if (found != model.candidates.end()) {
        seconds.push_back(
            {candidates_.size(), static_cast<std::size_t>(found - model.candidates.begin())});
        candidates_.push_back(*found);
      }
    }
  };
  add_seconds({"gauss", "bdd", "ddfw", "dpll"}, on_simplified_);
  add_seconds({"gauss", "cutting-planes", "symmetry"}, provers_);
  for (const EngineInfo& engine : all_engines()) {
    if (engine.capabilities.scouts) {
      scouts_.push_back(candidates_.size());
      candidates_.push_back({engine.name, {}, candidates_[0].ticks_per_second});
    }
  }
}

// Each costs a few passes over the formula, which an easy one is spared. One that is sure of its
// case runs alone for a while, since the others' first steps are long and cannot be cut.
RaceCandidates::Scouting RaceCandidates::add_scouts(const RaceHistory& history,
                                                    const Features& features,
                                                    const Request& request,
                                                    std::vector<double>& shares) const {
  constexpr Ticks wait_per_literal = 20;
  constexpr double sure = 0.8;
  constexpr Ticks longest_alone = 300'000'000;
  const bool is_due =
      history.first_try_has_failed || history.spent >= wait_per_literal * features.literals;
  const bool is_early = history.spent < std::min(500 * features.literals, longest_alone);
  Scouting scouting;
  if (features.looks_random || !is_due || history.short_of_memory) {
    return scouting;
  }
  double rest = 1;
  std::vector<double> scouted(shares.size());
  for (const std::size_t index : scouts_) {
    const selector::Candidate& scout = candidates_[index];
    if (history.given_up.contains(index) || !request.lets_run(scout.engine)) {
      continue;
    }
    const double share = share_of_scout(scout, index, history.progress, 1 + 10 * features.literals);
    scouted[index] = rest * (share >= sure && is_early ? 1 - 1e-4 : share);
    rest -= scouted[index];
    if (share >= sure) {
      scouting.is_first_look = index >= history.progress.size() ||
                               history.progress[index].as<std::monostate>() != nullptr;
      scouting.reason = scout.engine + " " +
                        (scouting.is_first_look ? "can soon tell whether the formula is of its kind"
                                                : history.progress[index].describe());
      break;
    }
  }
  for (std::size_t index = 0; index < shares.size(); ++index) {
    shares[index] = rest * shares[index] + scouted[index];
  }
  return scouting;
}

// The model knows only inputs. So a runner on the simplified formula starts with a small share, or
// with part of the share of a walk, and must earn more by its progress.
void RaceCandidates::add_simplified_runners(const RaceHistory& history, const Features& features,
                                            std::vector<double>& shares) const {
  constexpr double least_share = 0.005;
  constexpr double part_of_a_walk = 0.3;
  shares.resize(candidates_.size());
  if (!history.has_simplified || features.looks_random) {
    return;
  }
  for (const auto [index, original] : on_simplified_) {
    const bool walks = find_engine(candidates_[index].engine).capabilities.walks;
    const double part = walks ? part_of_a_walk * shares[original] : 0;
    shares[original] -= part;
    shares[index] = std::max(least_share, part);
  }
}

void RaceCandidates::add_provers(const RaceHistory& history, ProofFormat format,
                                 std::vector<double>& shares) const {
  constexpr double least = 0.005;
  constexpr double most = 0.1;
  for (const auto [index, original] : provers_) {
    if (history.with_unproved_clauses.contains(original) && !history.given_up.contains(index) &&
        allows(format, find_engine(candidates_[index].engine).capabilities.proof_steps)) {
      shares[index] = std::clamp(shares[original], least, most);
    }
  }
}

void RaceCandidates::assign_roles(Plan& plan) const {
  for (PlanEntry& entry : plan.entries) {
    entry.on_simplified = std::ranges::count(on_simplified_, entry.candidate, &Second::index) != 0;
    entry.proves_for_sharing = std::ranges::count(provers_, entry.candidate, &Second::index) != 0;
    entry.justifies = entry.proves_for_sharing;
  }
}

}  // namespace satfolio
