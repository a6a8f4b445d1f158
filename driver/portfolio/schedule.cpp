// Stride scheduling.
#include "driver/portfolio/schedule.hpp"

namespace satfolio {

std::size_t Schedule::index_of(const PlanEntry& entry) {
  for (std::size_t index = 0; index < runners_.size(); ++index) {
    const PlanEntry& known = runners_[index].entry;
    if (standings_[index].share == 0 && known.engine == entry.engine &&
        known.settings == entry.settings && known.threads == entry.threads) {
      return index;
    }
  }
  constexpr std::uint64_t seed_stride = 1'000'003;
  runners_.push_back(
      {entry, seed_ + seed_stride * runners_.size(), proofs_ ? proofs_(entry) : nullptr});
  standings_.emplace_back();
  return runners_.size() - 1;
}

void Schedule::follow(const Plan& plan) {
  workers_ = plan.workers;
  for (Standing& standing : standings_) {
    standing.share = 0;
    standing.used = 0;
  }
  for (const PlanEntry& entry : plan.entries) {
    const std::size_t index = index_of(entry);
    standings_[index].share = entry.share;
  }
}

// Building an engine is charged in advance, so one with a small share starts only after the others
// have had time for an easy formula.
Runner* Schedule::claim() {
  constexpr Ticks first_look = 50'000;
  const auto lag = [this](const Standing& standing) {
    return static_cast<double>(standing.used + first_look + (standing.built ? 0 : building_)) /
           standing.share;
  };
  std::size_t next = runners_.size();
  for (std::size_t index = 0; index < runners_.size() && busy_ < workers_; ++index) {
    const Standing& standing = standings_[index];
    const bool useless = known_unsatisfiable_ && runners_[index].proof == nullptr;
    if (!standing.claimed && !standing.finished && standing.share > 0 && !useless &&
        (next == runners_.size() || lag(standing) < lag(standings_[next]))) {
      next = index;
    }
  }
  if (next == runners_.size()) {
    return nullptr;
  }
  ++busy_;
  standings_[next].claimed = true;
  return &runners_[next];
}

void Schedule::release(Runner& runner, Ticks spent) {
  if (proofs_ && runner.proof == nullptr && runner.outcome.status == Status::unsatisfiable) {
    known_unsatisfiable_ = true;
    runner.outcome = {Status::gave_up, "it refuted the formula but cannot write a proof"};
  }
  std::size_t index = 0;
  while (&runners_[index] != &runner) {
    ++index;
  }
  Standing& standing = standings_[index];
  standing.used += spent + (std::exchange(standing.built, true) ? 0 : building_);
  standing.claimed = false;
  standing.finished = runner.outcome.status != Status::unfinished;
  spent_ += spent;
  --busy_;
}

}  // namespace satfolio
