// Hiding and showing variables.
#include "engines/cdcl/search/domain.hpp"

#include <algorithm>

#include "engines/cdcl/state/propagate.hpp"

namespace satfolio::cdcl {

bool Domain::pays() const {
  constexpr std::uint64_t variables_per_hidden = 10;
  return in_force() && variables_per_hidden * hidden_in_all_ > variables_in_all_;
}

void Domain::grow() {
  while (wanted_.size() < state_.variables.outer_count()) {
    shown_.push_back(static_cast<OuterVar>(wanted_.size()));
    wanted_.push_back(0);
  }
}

void Domain::note_new(OuterVar var) {
  if (untyped(var) < wanted_.size()) {
    wanted(var) = 0;
    shown_.push_back(var);
  }
}

void Domain::require(OuterVar var) {
  if (!has_ended()) {
    grow();
    wanted(var) = for_good;
    if (hides(var)) {
      to_show_.push_back(var);
    }
  }
}

bool Domain::choose(std::span<const Var> variables) {
  phase_ = Phase::in_force;
  grow();
  if (++round_ == for_good) {
    std::ranges::replace_if(
        wanted_, [](std::uint32_t round) { return round != for_good; }, 0);
    round_ = 1;
  }
  for (const Var number : variables) {
    const OuterVar var{number};
    wanted(var) = std::max(wanted(var), round_);
    if (hides(var)) {
      to_show_.push_back(var);
    }
  }
  hidden_in_all_ += hidden_;
  variables_in_all_ += state_.variable_count();
  return !to_show_.empty() ||
         std::ranges::any_of(shown_, [this](OuterVar var) { return wanted(var) < round_; });
}

void Domain::apply() {
  for (const OuterVar var : to_show_) {
    show(var);
  }
  to_show_.clear();
  propagate_units();
  std::erase_if(shown_, [this](OuterVar var) {
    if (wanted(var) < round_) {
      hide(var);
    }
    return wanted(var) != round_;
  });
}

void Domain::hide(OuterVar var) {
  if (state_.variables.has_inner(var)) {
    if (const Var inner = state_.variables.inner(var); state_.is_active(inner)) {
      state_.trail.retire(inner);
      ++hidden_;
    }
  }
}

void Domain::reveal(Var inner) {
  state_.trail.reinstate(inner);
  brancher_.offer(inner);
  --hidden_;
}

void Domain::show(OuterVar var) {
  if (hides(var)) {
    reveal(state_.variables.inner(var));
    shown_.push_back(var);
  }
}

// A root literal is never undone, so a clause that it has passed over would stay badly watched.
// Each one therefore meets its clauses once more, with all their variables shown.
void Domain::propagate_units() {
  Trail& trail = state_.trail;
  const auto show_inner = [this](Lit lit) { show(state_.variables.outer(lit).var()); };
  while (complete_units_ < trail.size() && !state_.inconsistent) {
    const std::uint32_t first = std::exchange(complete_units_, trail.size());
    for (const Lit unit : trail.literals().subspan(hidden_ == 0 ? trail.size() : first)) {
      std::ranges::for_each(state_.watches[~unit].binaries(), show_inner);
      for (const Watch watch : state_.watches[~unit].watches()) {
        std::ranges::for_each(state_.arena[watch.ref].literals(), show_inner);
      }
    }
    trail.propagate_again_from(first);
    propagate_root(state_);
  }
}

void Domain::suspend() {
  if (!in_force()) {
    return;
  }
  for (Var inner = 0; hidden_ != 0; ++inner) {
    if (state_.trail.is_retired(inner)) {
      reveal(inner);
      suspended_.push_back(state_.variables.outer(inner));
    }
  }
  propagate_units();
}

void Domain::resume() {
  for (const OuterVar var : suspended_) {
    hide(var);
  }
  suspended_.clear();
  complete_units_ = state_.trail.propagated();
}

void Domain::end() {
  suspend();
  phase_ = Phase::ended;
  wanted_ = {};
  shown_ = {};
  to_show_ = {};
  suspended_ = {};
}

}  // namespace satfolio::cdcl
