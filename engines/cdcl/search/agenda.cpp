// It only proposes decisions, so the answer is right whatever it overlooks.
#include "engines/cdcl/search/agenda.hpp"

#include <algorithm>
#include <cassert>
#include <tuple>

namespace satfolio::cdcl {

// Where a conflict takes few decisions, the usual order already finds what matters.
void Agenda::renew(double decisions_per_conflict) {
  constexpr double many_decisions = 10;
  const bool was_in_use = is_in_use();
  occurrences_.reset();
  frames_.clear();
  if (state_.inconsistent || has_failed_ ||
      (!was_in_use && (decisions_per_conflict < many_decisions || trials_.skip()))) {
    return;
  }
  choose_defaults();
  const bool suits = collect_demands();
  trials_.record(suits);
  state_.ticks += 2 * state_.size();
  if (suits) {
    occurrences_.emplace(demands_, StopFlag());
    started_at_ = was_in_use ? started_at_ : state_.ticks;
  } else {
    demands_ = Formula();
    defaults_ = std::vector<Lit>();
    open_ = std::vector<ClauseId>();
  }
}

// All false, all true, or the literals that are in more short clauses, whichever satisfies the
// most.
void Agenda::choose_defaults() {
  const LitMap<float> weights = literal_weights(state_);
  const auto guesses_of = [&](Lit lit) {
    const bool is_heavier = std::pair(weights[lit], lit) > std::pair(weights[~lit], ~lit);
    return (lit.negative() ? 1U : 2U) | (is_heavier ? 4U : 0U);
  };
  std::array<std::size_t, 3> satisfied{};
  state_.for_each_irredundant([&](Literals clause) {
    unsigned guesses = 0;
    for (const Lit lit : clause) {
      guesses |= guesses_of(lit);
    }
    for (unsigned guess = 0; guess < satisfied.size(); ++guess) {
      satisfied[guess] += guesses >> guess & 1;
    }
  });
  const auto best = std::ranges::max_element(satisfied) - satisfied.begin();
  defaults_.clear();
  for (Var var = 0; var < state_.variable_count(); ++var) {
    defaults_.emplace_back(var, (guesses_of(Lit(var)) >> best & 1) == 0);
  }
}

// Returns whether the defaults satisfy nearly all of them.
bool Agenda::collect_demands() {
  constexpr std::size_t demands_per_open = 50;
  demands_ = Formula(state_.variable_count());
  open_.clear();
  state_.for_each_irredundant([&](Literals clause) {
    if (clause.size() > 2 &&
        std::ranges::count_if(clause, [this](Lit lit) { return !is_default(lit); }) >= 2) {
      demands_.add_clause(clause);
      if (std::ranges::none_of(clause, [this](Lit lit) { return is_default(lit); })) {
        open_.push_back(static_cast<ClauseId>(demands_.clause_count() - 1));
      }
    }
  });
  unconditional_ = open_.size();
  return demands_per_open * unconditional_ < demands_.clause_count();
}

bool Agenda::is_open(ClauseId demand) const {
  return std::ranges::none_of(demands_[demand], [this](Lit lit) {
    return state_.trail.is_true(lit) || (is_default(lit) && state_.trail.is_free(lit));
  });
}

void Agenda::push_frame() {
  const Frame last = frames_.empty() ? Frame{0, 0} : frames_.back();
  const Frame frame = frames_.emplace_back(Frame{open_.size(), state_.trail.size()});
  Ticks looks = frame.begin - last.begin;
  const auto keep_if_open = [this](ClauseId demand) {
    if (is_open(demand)) {
      open_.push_back(demand);
    }
  };
  for (std::size_t index = last.begin; index < frame.begin; ++index) {
    keep_if_open(open_[index]);
  }
  assignments_ += frame.seen - last.seen;
  for (const Lit lit : state_.trail.literals().subspan(last.seen)) {
    if (!is_default(lit)) {
      ++exceptions_;
      std::ranges::for_each(occurrences_.value()[~lit], keep_if_open);
      looks += occurrences_.value()[~lit].size();
    }
  }
  own_ticks_ += looks;
  state_.ticks += looks;
}

// As it was met before, or else in the way that the fewest conflicts have involved.
Lit Agenda::way_to_meet(ClauseId demand, const Brancher& brancher, const Phases& phases) const {
  return *std::ranges::min_element(demands_[demand], {}, [&](Lit lit) {
    return std::tuple(!state_.trail.is_free(lit), phases.target(lit.var()) != lit,
                      brancher.priority(lit.var()));
  });
}

// In a circuit half of the values go against any defaults. A long agenda would cost more than the
// rest of the search.
bool Agenda::pays() const {
  constexpr std::uint64_t assignments_per_exception = 5;
  constexpr std::uint64_t first_assignments = 20'000;
  constexpr Ticks first_ticks = 3'000'000;
  constexpr std::size_t most_entries = 1 << 24;
  return assignments_per_exception * exceptions_ < first_assignments + assignments_ &&
         2 * own_ticks_ < first_ticks + state_.ticks - started_at_ && open_.size() < most_entries;
}

Lit Agenda::next(Brancher& brancher, const Phases& phases) {
  assert(is_in_use());
  push_frame();
  const std::span<const ClauseId> open = std::span(open_).subspan(frames_.back().begin);
  std::optional<ClauseId> chosen;
  double highest = 0;
  for (const ClauseId demand : open) {
    for (const Lit lit : demands_[demand]) {
      if (state_.trail.is_free(lit) && (!chosen || brancher.priority(lit.var()) > highest)) {
        chosen = demand;
        highest = brancher.priority(lit.var());
      }
    }
  }
  const Lit lit = chosen ? way_to_meet(*chosen, brancher, phases) : defaults_[brancher.best()];
  if (!pays()) {
    has_failed_ = true;
    occurrences_.reset();
  }
  return lit;
}

}  // namespace satfolio::cdcl
