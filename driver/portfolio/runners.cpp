// Starting, charging and shedding runners.
#include "driver/portfolio/runners.hpp"

#include <algorithm>

#include "driver/limits/limits.hpp"
#include "engines/registry.hpp"

namespace satfolio {
namespace {

// An engine's first slice, with its first passes over the formula, costs this many times its
// building.
constexpr double start_over_building = 6;
constexpr double building_ticks_per_literal = 2;
constexpr std::uint64_t engine_bytes_per_literal = 16;
constexpr std::uint64_t engine_bytes_per_variable = 160;
// On a larger formula the runners that would work on the simplified copy get no share.
constexpr std::size_t most_literals_to_copy = selector::most_literals_to_explore;

}  // namespace

Runners::Runners(const Formula& formula, const Request& request, RaceProof* proof)
    : building_(building_ticks_per_literal * formula.literal_count()),
      engine_megabytes_((engine_bytes_per_literal * formula.literal_count() +
                         engine_bytes_per_variable * formula.variable_count()) >>
                        20),
      memory_limit_(request.memory_to_keep()),
      recovers_(request.memory_ceiling != 0 && !request.incremental_engines),
      keeps_learned_(request.keeps_learned_after != unlimited_ticks),
      records_traces_(request.records_traces),
      effort_(request.effort),
      all_settings_(request.settings),
      seed_(request.seed),
      proof_(proof),
      incremental_engines_(request.incremental_engines) {
  const bool has_company =
      request.engines.size() != 1 || request.remote ||
      (request.thread_count() > 1 && !find_engine(request.engines[0]).capabilities.parallel);
  if (request.sharing && has_company) {
    exchange_.emplace(formula.variable_count(), request.remote,
                      request.engines.empty() && formula.literal_count() <= most_literals_to_copy,
                      proof);
  }
}

ProofBuffer* Runners::proof_for(const PlanEntry& entry) {
  const Capabilities& can = find_engine(entry.engine).capabilities;
  if (proof_ == nullptr || !can.proves || (can.proves_afterwards() && !entry.justifies)) {
    return nullptr;
  }
  const bool joins =
      can.shares || entry.on_simplified || (entry.proves_for_sharing && !breaks_symmetry(entry));
  return exchange_ && joins ? &proof_->join_main_proof(!entry.on_simplified)
                            : &proof_->open_branch();
}

std::size_t Runners::index_of(const PlanEntry& entry) {
  for (std::size_t index = 0; index < runners_.size(); ++index) {
    const PlanEntry& known = runners_[index].entry;
    if (time_shares_[index].share == 0 && known.engine == entry.engine &&
        known.settings == entry.settings && known.threads == entry.threads &&
        known.on_simplified == entry.on_simplified && known.justifies == entry.justifies &&
        known.proves_for_sharing == entry.proves_for_sharing) {
      return index;
    }
  }
  constexpr std::uint64_t seed_stride = 1'000'003;
  ProofBuffer* const proof = proof_for(entry);
  const bool shares =
      proof == nullptr || entry.proves_for_sharing || find_engine(entry.engine).capabilities.shares;
  // The first runner of an engine searches as that engine does alone.
  const auto copies =
      static_cast<std::uint64_t>(std::ranges::count_if(runners_, [&](const Runner& other) {
        return other.entry.engine == entry.engine &&
               other.entry.on_simplified == entry.on_simplified;
      }));
  runners_.push_back(
      {entry, entry.seed.value_or(seed_ + seed_stride * copies), proof, exchange_ && shares});
  runners_.back().effort = effort_;
  if (records_traces_) {
    runners_.back().trace.emplace();
  }
  runners_.back().all_settings = &all_settings_;
  runners_.back().keeps_learned =
      keeps_learned_ && !entry.on_simplified && find_engine(entry.engine).capabilities.incremental;
  if (incremental_engines_ && find_engine(entry.engine).capabilities.incremental) {
    runners_.back().source = incremental_engines_;
  }
  time_shares_.emplace_back();
  built_.push_back(false);
  return runners_.size() - 1;
}

// Debts stay. Credit that a runner could not use, because it has only one thread, does not.
void Runners::follow(const Plan& plan) {
  constexpr double most_credit = 100'000;
  workers_ = plan.workers;
  for (std::size_t index = 0; index < time_shares_.size(); ++index) {
    TimeAccount& account = time_shares_[index];
    account.share = 0;
    account.credit =
        std::min(account.credit, most_credit + start_over_building * building_due(index));
  }
  for (const PlanEntry& entry : plan.entries) {
    const std::size_t index = index_of(entry);
    time_shares_[index].share = entry.share;
    // The opening plan knows neither. No slice reads them, so the runner need not be at rest.
    runners_[index].entry.pace = entry.pace;
    runners_[index].entry.candidate = entry.candidate;
    update(index);
  }
}

double Runners::building_due(std::size_t index) const {
  return built_[index] || runners_[index].entry.starts_free ? 0 : building_;
}

// Building an engine is charged in advance, so one with a small share starts only after the others
// have had time for an easy formula. Once only the proof is missing, one that writes none rests.
void Runners::update(std::size_t index) {
  constexpr double least_credit = 25'000;
  time_shares_[index].credit_needed = least_credit + start_over_building * building_due(index);
  if (history_.refuter && runners_[index].proof == nullptr) {
    time_shares_[index].share = 0;
  }
}

// Clause learning with its first simplification takes about twice the usual, as measured on a miter
// of multipliers and on random 3-SAT.
std::uint64_t Runners::megabytes_to_build(std::size_t index) const {
  return engine_megabytes_ *
         (find_engine(runners_[index].entry.engine).capabilities.shares ? 2 : 1);
}

// Engines that are being built have yet to take their memory.
bool Runners::has_room(std::uint64_t megabytes) {
  if (memory_limit_ == 0) {
    return true;
  }
  for (std::size_t index = 0; index < time_shares_.size(); ++index) {
    megabytes += time_shares_[index].claimed && !built_[index] ? megabytes_to_build(index) : 0;
  }
  const bool room = has_headroom(memory_limit_, megabytes);
  history_.short_of_memory = history_.short_of_memory || !room;
  return room;
}

// An engine that breaks symmetries might break them differently a second time, and the others may
// hold its clauses.
void Runners::shed(std::size_t index) {
  const PlanEntry& entry = runners_[index].entry;
  const bool starts_cleanly =
      !built_[index] ||
      (!entry.on_simplified && !entry.proves_for_sharing && !incremental_engines_ &&
       !find_engine(entry.engine).capabilities.proves_afterwards());
  if (starts_cleanly && std::ranges::count(revived_, index) == 0) {
    revivable_.push_back(index);
  }
  time_shares_[index].finished = true;
  runners_[index].engine.reset();
  runners_[index].outcome = {Status::gave_up, "it was shed to stay within the memory limit"};
  return_free_memory();
}

// The last engine that can run is never shed. One that is at work goes when its slice ends.
bool Runners::shed_least_promising() {
  std::optional<std::size_t> least;
  std::size_t live = 0;
  for (std::size_t index = 0; index < runners_.size(); ++index) {
    const TimeAccount& account = time_shares_[index];
    if (!account.finished && (built_[index] || account.claimed)) {
      live += account.is_live() ? 1 : 0;
      least = !least || account.share <= time_shares_[*least].share ? index : least;
    }
  }
  if (least && !time_shares_[*least].claimed && live > (time_shares_[*least].is_live() ? 1 : 0)) {
    shed(*least);
    return true;
  }
  return false;
}

bool Runners::any_is_running() const {
  return std::ranges::any_of(time_shares_, [this](const TimeAccount& account) {
    return account.is_live() && (built_[&account - time_shares_.data()] || account.claimed);
  });
}

// It counts as built at once, so that a smaller share does not take its room.
void Runners::revive_best() {
  const auto best = std::ranges::max_element(
      revivable_, {}, [this](std::size_t index) { return time_shares_[index].share; });
  if (best == revivable_.end() || time_shares_[*best].share == 0) {
    return;
  }
  const std::size_t index = revived_.emplace_back(*best);
  revivable_.erase(best);
  Runner& runner = runners_[index];
  if (built_[index]) {
    runner.proof = proof_for(runner.entry);
    runner.inbox.clear();
  }
  runner.outcome = {};
  runner.entry.beside_cdcl = false;
  time_shares_[index].finished = false;
  built_[index] = true;
}

bool Runners::make_room() {
  if (!recovers_ || runners_.size() == 1) {
    return false;
  }
  overran_ = history_.short_of_memory = true;
  for (std::size_t index = 0; index < runners_.size(); ++index) {
    if (time_shares_[index].finished) {
      runners_[index].engine.reset();
    } else if (built_[index] && !runners_[index].engine) {
      shed(index);  // The stop has cost it its engine.
    }
  }
  return_free_memory();
  while (!has_room(0) && shed_least_promising()) {
  }
  if (!any_is_running()) {
    revive_best();
  }
  return any_is_running() && resident_megabytes() < memory_limit_;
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

Runner* Runners::claim() {
  if (busy_ == 0 && std::ranges::none_of(time_shares_, &TimeAccount::is_live)) {
    revive_best();
  }
  while (const std::optional<std::size_t> next = furthest_behind(time_shares_)) {
    Runner& runner = runners_[*next];
    TimeAccount& account = time_shares_[*next];
    if (busy_ != 0 && busy_ + runner.entry.threads > workers_) {
      break;
    }
    if (!built_[*next] && (overran_ || !has_room(megabytes_to_build(*next))) && any_is_running()) {
      shed(*next);
      continue;
    }
    busy_ += runner.entry.threads;
    account.claimed = true;
    if (exchange_) {
      exchange_->deliver(runner);
    }
    return &runner;
  }
  return nullptr;
}

void Runners::release(Runner& runner, Ticks spent) {
  if (proof_ != nullptr && runner.proof == nullptr &&
      runner.outcome.status == Status::unsatisfiable) {
    if (!history_.refuter) {
      history_.refuter = runner.entry;
      history_.refuter->seed = runner.seed;
    }
    runner.outcome = {Status::gave_up, "it refuted the formula without writing a proof"};
  }
  const std::size_t own =
      std::ranges::find_if(runners_, [&](const Runner& other) { return &other == &runner; }) -
      runners_.begin();
  const double time = spent / runner.entry.pace + building_due(own);
  end_turn(time_shares_, own, time);
  built_[own] = true;
  time_shares_[own].finished = runner.outcome.status != Status::unfinished;
  for (std::size_t index = 0; index < runners_.size(); ++index) {
    update(index);
  }
  busy_ -= runner.entry.threads;

  history_.spent += static_cast<Ticks>(time);
  history_.ticks.resize(std::max(history_.ticks.size(), runner.entry.candidate + 1));
  history_.ticks[runner.entry.candidate] += spent;
  if (!history_.first_try_has_failed && runner.engine && runner.engine->has_had_first_try()) {
    history_.first_try_has_failed = true;
    ++history_.reports;
  }
  history_.progress.resize(history_.ticks.size());
  if (const EngineProgress& known = history_.progress[runner.entry.candidate];
      find_engine(runner.entry.engine).capabilities.scouts &&
      (known.ticks == 0 || time_shares_[own].finished ||
       known.latest.index() != runner.progress.latest.index())) {
    ++history_.reports;
  }
  history_.progress[runner.entry.candidate] =
      time_shares_[own].finished ? EngineProgress() : runner.progress;
  if (runner.outcome.status == Status::gave_up) {
    history_.given_up.insert(runner.entry.candidate);
  }
  for (const auto& probe : runner.probe.value_or(NamedValues())) {
    if (!value_of(history_.probes, probe.first)) {
      history_.probes.push_back(probe);
    }
  }
  if (exchange_) {
    if (!exchange_->collect(runner)) {
      history_.with_unproved_clauses.insert(runner.entry.candidate);
    }
    history_.has_simplified = exchange_->has_simplified();
  }
  if (!runner.answered() && !has_room(0)) {
    shed_least_promising();
  }
}

}  // namespace satfolio
