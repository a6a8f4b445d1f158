// The order of the stages, and when each is due.
#include "driver/portfolio/planner.hpp"

#include <algorithm>

#include "driver/portfolio/probing_features.hpp"
#include "driver/portfolio/runner.hpp"
#include "driver/selector/reasons.hpp"
#include "driver/selector/selector_file.hpp"
#include "engines/registry.hpp"
#include "features/structure.hpp"

namespace satfolio {
namespace {

constexpr Ticks head_start = 50'000;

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

Ticks next_plan_at(const RaceHistory& history) {
  return static_cast<Ticks>(1.5 * history.time) + 4 * head_start;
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

void Planner::prove_in(ProofFormat format) {
  proof_format_ = format;
  entrants_.clear();
}

void Planner::list_entrants() {
  entrants_ = selector::entrants_of(model().candidates);
  for (selector::Entrant& entrant : entrants_) {
    const EngineInfo& engine = *entrant.engine;
    const std::optional<Declaration::Kind> kind = engine.race.takes_stated;
    entrant.takes_stated =
        entrant.role == selector::Role::candidate && kind &&
        std::ranges::count(formula_.declarations(), *kind, &Declaration::kind) != 0;
    entrant.is_barred = (entrant.role == selector::Role::scout && !request_.lets_scout(engine)) ||
                        (entrant.role == selector::Role::prover &&
                         !allows(proof_format_, engine.capabilities.proof_steps));
  }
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

// Asking the selector takes some milliseconds, in which a tree search ends many a small formula. So
// it goes on alone while the end of its tree is near. Its first estimates are worthless.
bool Planner::keeps_opening(const RaceHistory& history) const {
  constexpr std::uint64_t few_variables = 400;
  constexpr double first_estimates = 500'000;
  constexpr double longest = 10e6;
  constexpr double near_end = 50e6;  // Ticks for the whole tree.
  const auto* const tree = history.of(0).progress.as<progress::Tree>();
  if (!is_opening_ || tree == nullptr || features_.value().variables > few_variables ||
      history.time > longest) {
    return false;
  }
  return history.time < first_estimates || history.time < near_end * tree->done;
}

void Planner::justify(const PlanEntry& refuter) {
  plan_ = justifying_plan(plan_, refuter, proof_format_, request_);
  due_at_ = unlimited_ticks;
}

void Planner::advance(const RaceHistory& history) {
  const auto now = static_cast<Ticks>(history.time);
  is_opening_ = keeps_opening(history);
  if (is_opening_) {
    due_at_ = 2 * now;
    return;
  }
  Features& features = features_.value();
  const auto stage_due_at = [&] {
    return features.stage == Stage::symmetry || history.short_of_memory
               ? unlimited_ticks
               : measuring_due_at(measuring_ticks_, features.looks_random);
  };
  while (now >= stage_due_at()) {
    measure_next_stage();
  }
  features.probes = history.probes;
  choose(history);
  due_at_ = std::min(stage_due_at(), next_plan_at(history));
}

void Planner::measure_all() {
  Features& features = features_.value();
  while (features.stage != Stage::symmetry) {
    measure_next_stage();
  }
  NamedValues probes;
  bool answered = false;
  const std::vector<selector::Candidate>& candidates = model().candidates;
  RaceHistory history{.standings = std::vector<RaceHistory::Standing>(candidates.size())};
  for (const EngineInfo& engine : all_engines()) {
    Runner runner({engine.name}, constraints_, request_.seed);
    while (is_worth_probing(engine, features) && !runner.probe &&
           runner.outcome.status == Status::unfinished) {
      runner.run_slice(stop_);
      stop_.throw_if_raised();
    }
    const NamedValues probe = runner.probe.value_or(NamedValues());
    probes.insert(probes.end(), probe.begin(), probe.end());
    answered = answered || runner.answered();
    if (const auto found = std::ranges::find(candidates, engine.name, &selector::Candidate::engine);
        found != candidates.end()) {
      history.standings[found - candidates.begin()].progress = runner.progress;
    }
  }
  // A race that a probe ends never plans with what the probes found.
  features.probes = answered ? NamedValues() : probes;
  choose(answered ? RaceHistory() : history);
  features.probes = probes;
}

void Planner::choose(const RaceHistory& history) {
  const Features& features = features_.value();
  if (entrants_.empty()) {
    list_entrants();
  }
  if (NamedValues known = features.with_probes(); known != likened_) {
    similarity_ = find_similarity(model(), known);
    forecast_ = make_forecast(model(), similarity_);
    likened_ = std::move(known);
  }
  const selector::Division division =
      divide_time(entrants_, model().weights, features, forecast_, history);
  const selector::Reasons reasons =
      give_reasons(model(), entrants_, features, similarity_, forecast_, history, division);
  plan_ = automatic_plan(entrants_, division.shares, features, request_);
  plan_.reason = reasons.all;
  plan_.main_reason = reasons.main;
  plan_.is_first_look = division.first_look.has_value();
}

}  // namespace satfolio
