// First-UIP learning and recursive minimisation.
#include "engines/bounds/analysis.hpp"

#include <algorithm>
#include <cassert>

namespace satfolio::bounds {

void Analysis::run(std::uint32_t stamp) {
  for (const Position position : involved_) {
    needed_[position] = unneeded;
  }
  for (const Position position : remembered_) {
    memos_[position] = {};
  }
  involved_.clear();
  remembered_.clear();
  earlier_.clear();
  needed_.resize(std::max(needed_.size(), domains_.trail().size()), unneeded);
  memos_.resize(needed_.size());
  has_level_.assign(domains_.level() + 1, false);
  const Position point = find_implication_point(stamp);
  keep_strongest(point);
  spell(point);
}

void Analysis::need(Bound bound) {
  const Position position = domains_.position_of(bound);
  const Level level = domains_.trail()[position].level;
  if (level == 0) {
    return;
  }
  if (needed_[position] == unneeded) {
    involved_.push_back(position);
    if (level == domains_.level()) {
      ++open_;
    } else {
      earlier_.push_back(position);
    }
  }
  needed_[position] = std::max(needed_[position], bound.value);
}

Position Analysis::find_implication_point(std::uint32_t stamp) {
  open_ = 0;
  for (const Bound bound : domains_.conflict()) {
    need(bound);
  }
  assert(open_ != 0);
  for (auto position = static_cast<Position>(domains_.trail().size());;) {
    while (needed_[--position] == unneeded) {
    }
    if (--open_ == 0) {
      return position;
    }
    if (const Cause cause = domains_.trail()[position].cause; cause.kind == Cause::Kind::clause) {
      domains_.clauses()[cause.number].last_use = stamp;
    }
    domains_.ticks += 2;
    domains_.explain(position, needed_[position], [this](Bound bound) { need(bound); });
  }
}

void Analysis::keep_strongest(Position point) {
  const std::vector<Change>& trail = domains_.trail();
  std::ranges::sort(earlier_);
  for (const Position position : earlier_) {
    strongest_[trail[position].bound.view] = position;
  }
  strongest_[trail[point].bound.view] = 0;
  std::erase_if(earlier_, [&](Position position) {
    return strongest_[trail[position].bound.view] != position;
  });
  for (const Position position : earlier_) {
    has_level_[trail[position].level] = true;
  }
}

// Only the clause's bounds from before the one under test count, so that no two excuse each other.
bool Analysis::is_implied(Bound bound, Position before, unsigned depth) {
  constexpr unsigned deepest = 30;
  if (const Position own = strongest_[bound.view];
      own != 0 && own < before && needed_[own] >= bound.value) {
    return true;
  }
  const Position position = domains_.position_of(bound);
  const Level level = domains_.trail()[position].level;
  Memo& memo = memos_[position];
  if (level == 0 || bound.value <= memo.implied) {
    return true;
  }
  if (bound.value >= memo.missing || !has_level_[level] || depth == deepest) {
    return false;
  }
  const bool implied = causes_are_implied(position, bound.value, before, depth + 1);
  (implied ? memo.implied : memo.missing) = bound.value;
  remembered_.push_back(position);
  return implied;
}

bool Analysis::causes_are_implied(Position position, std::int32_t value, Position before,
                                  unsigned depth) {
  bool implied = domains_.trail()[position].cause.kind != Cause::Kind::decision;
  if (implied) {
    ++domains_.ticks;
    domains_.explain(position, value,
                     [&](Bound bound) { implied = implied && is_implied(bound, before, depth); });
  }
  return implied;
}

void Analysis::spell(Position point) {
  const std::vector<Change>& trail = domains_.trail();
  learned_.assign(1, ~Bound{trail[point].bound.view, needed_[point]});
  glue_ = jump_ = 0;
  for (const Position position : earlier_) {
    if (!causes_are_implied(position, needed_[position], position, 0)) {
      learned_.push_back(~Bound{trail[position].bound.view, needed_[position]});
      glue_ += std::exchange(jump_, trail[position].level) != trail[position].level ? 1 : 0;
    }
  }
  std::reverse(learned_.begin() + 1, learned_.end());
  for (const Position position : earlier_) {
    strongest_[trail[position].bound.view] = 0;
  }
}

}  // namespace satfolio::bounds
