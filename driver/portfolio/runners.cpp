// Starting runners, hearing from them, and new plans between slices.
#include "driver/portfolio/runners.hpp"

#include <algorithm>
#include <cmath>

#include "engines/registry.hpp"

namespace satfolio {

double building_time(std::uint64_t literals) {
  constexpr double ticks_per_literal = 2;
  return ticks_per_literal * static_cast<double>(literals);
}

Runners::Runners(Planner& planner, const Request& request, RaceProof* proof, RaceHooks hooks)
    : planner_(planner),
      formula_(planner.constraints()->formula()),
      request_(request),
      proof_(proof),
      hooks_(std::move(hooks)),
      roster_(
          {request.memory_to_keep(), request.memory_ceiling != 0 && !request.incremental_engines}) {
  const bool has_company =
      request.engines.size() != 1 || request.remote ||
      (request.thread_count() > 1 && !find_engine(request.engines[0]).capabilities.parallel);
  if (request.sharing && has_company) {
    exchange_.emplace(
        formula_.variable_count(), request.remote,
        request.engines.empty() && formula_.literal_count() <= selector::most_literals_to_explore,
        proof);
  }
  follow_plan();
}

const Runner* Runners::race(StopFlag& stop) {
  constexpr std::size_t small_formula = 50'000;
  return static_cast<const Runner*>(run_race(
      roster_, *this, stop, {request_.deterministic, formula_.literal_count() < small_formula}));
}

ProofBuffer* Runners::proof_for(const Runner& runner) {
  const PlanEntry& entry = runner.entry;
  const Capabilities& can = find_engine(entry.engine).capabilities;
  if (proof_ == nullptr || !can.proves || (can.proves_afterwards() && !entry.justifies)) {
    return nullptr;
  }
  const bool joins =
      can.shares || entry.on_simplified || (entry.proves_for_sharing && !breaks_symmetry(entry));
  return exchange_ && joins ? &proof_->join_main_proof(!entry.on_simplified && !runner.simplified)
                            : &proof_->open_branch();
}

Runner& Runners::runner_for(const PlanEntry& entry) {
  constexpr std::uint64_t seed_stride = 1'000'003;
  constexpr double literals_for_one_peer = 8;  // For each conflict.
  std::uint64_t copies = 0;  // The first runner of an engine searches as that engine does alone.
  for (Runner& runner : runners_) {
    const PlanEntry& known = runner.entry;
    if (known.engine != entry.engine || known.on_simplified != entry.on_simplified) {
      continue;
    }
    if (!roster_.has_share(runner) && known.settings == entry.settings &&
        known.threads == entry.threads && known.follows == entry.follows &&
        known.justifies == entry.justifies &&
        known.proves_for_sharing == entry.proves_for_sharing) {
      return runner;
    }
    ++copies;
  }
  const Capabilities& can = find_engine(entry.engine).capabilities;
  Runner& runner = runners_.emplace_back(entry, planner_.constraints(),
                                         entry.seed.value_or(request_.seed + seed_stride * copies));
  runner.proof = proof_for(runner);
  runner.offers_simplified =
      find_engine(entry.engine).race.as_follower && copies == 0 && !request_.incremental_engines;
  if (entry.follows || (runner.offers_simplified && request_.forms_teams())) {
    runner.team_role = entry.follows ? TeamRole::follower : TeamRole::leader;
    runner.export_budget = literals_for_one_peer / std::sqrt(request_.thread_count() - 1);
  }
  runner.sharing = exchange_ && (runner.proof == nullptr || entry.proves_for_sharing || can.shares);
  runner.effort = request_.effort;
  runner.all_settings = &request_.settings;
  runner.keeps_learned = request_.keeps_learned_after != unlimited_ticks && !entry.on_simplified &&
                         !entry.follows && can.incremental;
  runner.source = can.incremental ? request_.incremental_engines : nullptr;
  if (request_.records_traces) {
    runner.trace.emplace();
  }
  return runner;
}

// Clause learning with its first simplification takes about twice the usual memory, as measured on
// a miter of multipliers and on random 3-SAT.
Terms Runners::terms_of(const PlanEntry& entry) const {
  constexpr std::uint64_t bytes_per_literal = 16;
  constexpr std::uint64_t bytes_per_variable = 160;
  const std::uint64_t bytes =
      bytes_per_literal * formula_.literal_count() + bytes_per_variable * formula_.variable_count();
  return {entry.share, entry.pace, entry.threads,
          entry.starts_free ? 0 : building_time(formula_.literal_count()),
          (bytes >> 20) * (find_engine(entry.engine).capabilities.shares ? 2 : 1)};
}

void Runners::follow_plan() {
  const Plan& plan = planner_.plan();
  roster_.start_plan(plan.workers);
  for (const PlanEntry& entry : plan.entries) {
    Runner& runner = runner_for(entry);
    runner.entry.entrant = entry.entrant;  // The opening plan knows none. No slice reads it.
    roster_.enter(runner, terms_of(entry));
  }
  rest_those_without_proof();
}

void Runners::rest_those_without_proof() {
  for (const Runner& runner : runners_) {
    if (refuter_ && runner.proof == nullptr) {
      roster_.rest(runner);
    }
  }
}

void Runners::deliver(Worker& worker) {
  auto& runner = static_cast<Runner&>(worker);
  if (exchange_) {
    exchange_->deliver(runner);
  }
  if (std::exchange(runner.needs_new_proof, false)) {
    runner.proof = proof_for(runner);
  }
}

void Runners::collect(Worker& worker, double time) {
  auto& runner = static_cast<Runner&>(worker);
  if (proof_ != nullptr && runner.proof == nullptr &&
      runner.outcome.status == Status::unsatisfiable) {
    if (!refuter_) {
      refuter_ = runner.entry;
      refuter_->seed = runner.seed;
    }
    runner.outcome = {Status::gave_up, "it refuted the formula without writing a proof"};
    rest_those_without_proof();
  }
  history_.note_slice(runner.entry.entrant, find_engine(runner.entry.engine).race.scouts, time,
                      runner.progress, runner.outcome.status == Status::gave_up);
  if (runner.probe && !runner.probe->empty() &&
      !value_of(history_.probes, runner.probe->front().first)) {
    history_.probes.insert(history_.probes.end(), runner.probe->begin(), runner.probe->end());
    ++history_.news;
  }
  if (exchange_) {
    history_.standings[runner.entry.entrant].has_unproved_clauses |= !exchange_->collect(runner);
    history_.has_simplified = exchange_->has_simplified();
  }
  if (hooks_.after_slice && runner.engine && !runner.answered()) {
    hooks_.after_slice(runner);
  }
}

bool Runners::plan_is_due() const {
  if (is_planning_ || planner_.plan().justifies) {
    return false;
  }
  return refuter_ || (planner_.due_at() != unlimited_ticks &&
                      (history_.time >= static_cast<double>(planner_.due_at()) ||
                       history_.news > news_in_plan_));
}

// The other threads go on under the old plan meanwhile.
bool Runners::replan(WorkerPool::Lock& lock) {
  if (!plan_is_due()) {
    return false;
  }
  if (refuter_) {
    planner_.justify(*refuter_);
  } else {
    history_.short_of_memory = roster_.has_been_short_of_memory();
    const RaceHistory history = history_;
    news_in_plan_ = history.news;
    is_planning_ = true;
    lock.unlock();
    try {
      planner_.advance(history);
    } catch (const Interrupted&) {
      // The old plan holds.
    }
    lock.lock();
    is_planning_ = false;
  }
  follow_plan();
  if (hooks_.on_new_plan) {
    hooks_.on_new_plan(planner_.plan());
  }
  return true;
}

std::vector<SharedClausesPtr> Runners::learned_clauses() {
  std::vector<SharedClausesPtr> all;
  for (Runner& runner : runners_) {
    runner.save_learned();
    if (runner.learned) {
      all.push_back(runner.learned);
    }
  }
  return all;
}

}  // namespace satfolio
