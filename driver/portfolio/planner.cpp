// The order of the stages, and when each is due.
#include "driver/portfolio/planner.hpp"

#include <algorithm>
#include <map>

#include "driver/portfolio/evidence.hpp"
#include "driver/portfolio/probing_features.hpp"
#include "driver/portfolio/race_candidates.hpp"
#include "driver/portfolio/runner.hpp"
#include "driver/selector/reasons.hpp"
#include "driver/selector/selector_file.hpp"
#include "engines/registry.hpp"
#include "features/structure.hpp"

namespace satfolio {
namespace {

constexpr Ticks head_start = 50'000;

bool states(const Formula& formula, Declaration::Kind kind) {
  return std::ranges::count(formula.declarations(), kind, &Declaration::kind) != 0;
}

// Over all its runners.
std::string engine_in_the_lead(const std::vector<selector::Candidate>& candidates,
                               const std::vector<double>& shares) {
  std::map<std::string, double> sums;
  for (std::size_t index = 0; index < shares.size(); ++index) {
    sums[candidates[index].engine] += shares[index];
  }
  return std::ranges::max_element(sums, {}, [](const auto& sum) { return sum.second; })->first;
}

}  // namespace

// Nobody notices a hundredth of a second, so until measuring has cost that much it only waits for
// the search to use as much. Beyond that, or where it is unlikely to find anything, it stays below
// 2% of the search.
Ticks measuring_due_at(Ticks measuring, bool looks_random) {
  constexpr Ticks unnoticed = 1'500'000;
  constexpr Ticks search_per_tick = 70;
  return 2 * head_start +
         measuring * (measuring <= unnoticed && !looks_random ? 1 : search_per_tick);
}

Planner::Planner(const Formula& formula, Request request, const StopFlag& stop)
    : formula_(formula),
      constraints_(std::make_shared<Constraints>(formula, stop)),
      request_(std::move(request)),
      stop_(stop) {
  if (!request_.engines.empty()) {
    plan_ = forced_plan(request_);
    return;
  }
  features_ = measure(formula, stop);
  measuring_ticks_ = structure_cost(*features_);
  if (formula.literal_count() < head_start) {
    plan_ = opening_plan(*features_, request_);
    is_opening_ = true;
    due_at_ = head_start;
  } else {
    advance({});
  }
}

const Features& Planner::features() {
  if (!features_) {
    features_ = measure(formula_, StopFlag());
  }
  return *features_;
}

const selector::Selector& Planner::model() const {
  return request_.selector ? *request_.selector : selector::default_selector();
}

void Planner::measure_next_stage() {
  Features& features = features_.value();
  if (features.stage == Stage::linear) {
    features.add(Stage::structure, measure_structure(*constraints_, features, stop_));
    features.looks_random = features.looks_random && !has_communities(features);
    measuring_ticks_ += symmetry_cost(features);
  } else {
    features.add(Stage::symmetry, measure_symmetry(formula_, features, stop_));
  }
}

// Asking the selector takes some milliseconds, in which `dpll` ends many a small random formula. So
// it goes on alone while the end of its tree is near. Its first estimates are worthless.
bool Planner::keeps_opening(const RaceHistory& history) const {
  constexpr std::uint64_t few_variables = 400;
  constexpr Ticks first_estimates = 500'000;
  constexpr Ticks longest = 10'000'000;
  constexpr double near_end = 50e6;  // Ticks for the whole tree.
  const auto* const tree =
      history.progress.empty() ? nullptr : history.progress[0].as<progress::Tree>();
  if (!is_opening_ || tree == nullptr || features_.value().variables > few_variables ||
      history.spent > longest) {
    return false;
  }
  return history.spent < first_estimates || history.spent < near_end * tree->done;
}

void Planner::advance(const RaceHistory& history) {
  if (history.refuter) {
    plan_ = justifying_plan(plan_, *history.refuter, proof_format_, request_);
    due_at_ = unlimited_ticks;
    return;
  }
  is_opening_ = keeps_opening(history);
  if (is_opening_) {
    due_at_ = 2 * history.spent;
    return;
  }
  Features& features = features_.value();
  const auto stage_due_at = [&] {
    return features.stage == Stage::symmetry || history.short_of_memory
               ? unlimited_ticks
               : measuring_due_at(measuring_ticks_, features.looks_random);
  };
  while (history.spent >= stage_due_at()) {
    measure_next_stage();
  }
  features.probes = history.probes;
  choose(history);
  due_at_ = std::min(stage_due_at(), history.spent + history.spent / 2 + 4 * head_start);
}

void Planner::measure_all() {
  Features& features = features_.value();
  while (features.stage != Stage::symmetry) {
    measure_next_stage();
  }
  NamedValues probes;
  bool answered = false;
  const std::vector<selector::Candidate>& candidates = model().candidates;
  RaceHistory history{.progress = std::vector<EngineProgress>(candidates.size())};
  for (const char* engine : {"cdcl", "probsat", "dpll", "sp", "bdd"}) {
    Runner runner{{engine}, request_.seed};
    while (is_worth_probing(engine, features) && !runner.probe &&
           runner.outcome.status == Status::unfinished) {
      runner.run_slice(constraints_, stop_);
      stop_.throw_if_raised();
    }
    const NamedValues probe = runner.probe.value_or(NamedValues());
    probes.insert(probes.end(), probe.begin(), probe.end());
    answered = answered || runner.answered();
    if (const auto found = std::ranges::find(candidates, engine, &selector::Candidate::engine);
        found != candidates.end()) {
      history.progress[found - candidates.begin()] = runner.progress;
    }
  }
  // A race that a probe ends never plans with what the probes found.
  features.probes = answered ? NamedValues() : probes;
  choose(answered ? RaceHistory() : history);
  features.probes = probes;
}

void Planner::choose(const RaceHistory& history) {
  constexpr double share_of_a_probe = 0.004;
  // The selector was trained on plain CNF. `gauss` is clause learning too, with the XORs as
  // matrices.
  constexpr double share_for_stated_parities = 0.8;
  const Features& features = features_.value();
  const RaceCandidates race_candidates(model());
  const std::vector<selector::Candidate>& candidates = race_candidates.candidates();
  std::vector<double> seconds(model().candidates.size());
  for (std::size_t index = 0; index < std::min(seconds.size(), history.ticks.size()); ++index) {
    seconds[index] = history.ticks[index] / candidates[index].ticks_per_second;
  }
  if (NamedValues known = features.with_probes(); known != likened_) {
    similarity_ = find_similarity(model(), known);
    likened_ = std::move(known);
  }
  std::vector<double> shares = choose_shares(model(), similarity_, seconds);
  selector::Reasons reasons = give_reasons(model(), features, similarity_, seconds, shares);
  std::string leader = engine_in_the_lead(candidates, shares);
  // A correction that changes the leader becomes the main reason.
  const auto note_if_decisive = [&](const std::string& reason) {
    if (const std::string now = engine_in_the_lead(candidates, shares);
        now != leader && !reason.empty()) {
      leader = now;
      reasons.main = reason;
      reasons.all += "; " + reason;
    }
  };
  const auto counter =
      std::ranges::find(candidates, "cutting-planes", &selector::Candidate::engine) -
      candidates.begin();
  const bool counts =
      counter < std::ssize(shares) && states(formula_, Declaration::Kind::cardinality);
  if (counts) {
    shares[counter] += shares[0] / 2;
    shares[0] /= 2;
    note_if_decisive(
        "the file states cardinality constraints, which cutting-planes can use directly");
  }
  race_candidates.add_simplified_runners(history, features, shares);

  if (features.looks_random) {
    weigh_trees(candidates, history.progress, shares);
  } else {
    reasons.all += follow_evidence(candidates, history.progress, shares);
  }
  note_if_decisive("the search so far makes " + engine_in_the_lead(candidates, shares) +
                   " look more promising than " + leader);
  race_candidates.add_provers(history, proof_format_, shares);
  for (std::size_t index = 0; index < candidates.size(); ++index) {
    const bool is_first_runner = index < seconds.size();
    if (is_first_runner && candidates[index].engine == "gauss" &&
        states(formula_, Declaration::Kind::parity)) {
      shares[index] += share_for_stated_parities * shares[0];
      shares[0] *= 1 - share_for_stated_parities;
      note_if_decisive("the file states XOR constraints, which gauss can use directly");
    }
    if (is_first_runner && candidates[index].engine == "bdd" &&
        !is_worth_probing("bdd", features)) {
      shares[index] = 0;
      note_if_decisive("the formula does not suit bdd");
    }
    if (is_first_runner && awaits_probe(candidates[index].engine, features)) {
      shares[index] = std::max(shares[index], share_of_a_probe);
    }
    // What a complete engine solved in training without its speciality, clause learning solved.
    if (index != 0 && history.given_up.contains(index) &&
        (!features.looks_random || find_engine(candidates[index].engine).capabilities.complete)) {
      shares[0] += std::exchange(shares[index], 0);
      note_if_decisive(candidates[index].engine + " has given up");
    }
  }
  const RaceCandidates::Scouting scouting =
      race_candidates.add_scouts(history, features, request_, shares);
  note_if_decisive(scouting.reason);
  plan_ = automatic_plan(candidates, shares, features, request_);
  for (PlanEntry& entry : plan_.entries) {
    entry.starts_free |= counts && std::cmp_equal(entry.candidate, counter);
  }
  plan_.reason = reasons.all;
  plan_.main_reason = reasons.main;
  plan_.is_first_look = scouting.is_first_look;
  race_candidates.assign_roles(plan_);
}

}  // namespace satfolio
