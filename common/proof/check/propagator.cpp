// Two watched literals with blockers. The watches of a dead clause go when they are met.
#include "common/proof/check/propagator.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace satfolio::check {
namespace {

// An unwatched literal that is not false, or nullptr. The first few are tested with one branch.
Lit* find_open(Clause& clause, const Value* values) {
  constexpr std::uint32_t window = 6;
  Lit* const literals = clause.begin();
  const std::uint32_t size = clause.size;
  unsigned closed = 0b11;  // Bit i says that literal i is watched or false.
  for (std::uint32_t index = 2; index < window; ++index) {
    closed |=
        (one_if_false(values[literals[std::min(index, size - 1)].code()]) | (size == 2 ? 1 : 0))
        << index;
  }
  for (auto index = static_cast<std::uint32_t>(std::countr_one(closed)); index < size; ++index) {
    if (values[literals[index].code()] != Value::no) {
      return literals + index;
    }
  }
  return nullptr;
}

}  // namespace

void Propagator::resize(Var variables) {
  if (variables <= origins_.size()) {
    return;
  }
  values_.resize(variables);
  origins_.resize(variables);
  for (auto& lists : watches_) {
    lists.resize(2 * std::size_t{variables});
  }
}

void Propagator::undo_to(std::uint32_t size) {
  values_.undo_to(size);
  root_ = std::min(root_, size);
  heads_ = {root_, size};
}

void Propagator::attach(Ref ref) {
  store_[ref].live = 1;
  ++live_;
  watch(ref, root_);
}

// Values from `horizon` on do not count.
void Propagator::watch(Ref ref, std::uint32_t horizon) {
  Clause& clause = store_[ref];
  if (clause.size < 2) {
    return;
  }
  const auto rank = [&](Lit lit) {
    return values_.is_false(lit) ? std::min(origin(lit).position, horizon) : horizon;
  };
  Lit* const literals = clause.begin();
  for (Lit* place = literals; place != literals + 2; ++place) {
    if (rank(*place) != horizon) {
      std::iter_swap(place, std::max_element(place, clause.end(),
                                             [&](Lit a, Lit b) { return rank(a) < rank(b); }));
    }
  }
  watches_[clause.core][literals[0].code()].push_back({literals[1], ref});
  watches_[clause.core][literals[1].code()].push_back({literals[0], ref});
}

void Propagator::detach(Ref ref) {
  store_[ref].live = 0;
  live_end_ = backwards_ ? ref : no_ref;
  --live_;
  if (++dead_ > live_ / 2 + origins_.size()) {
    drop_dead_watches();
  }
}

void Propagator::start_going_backwards() {
  drop_dead_watches();
  backwards_ = true;
}

void Propagator::drop_dead_watches() {
  for (auto& lists : watches_) {
    for (WatchList& list : lists) {
      std::erase_if(list, [this](const Watch& watch) {
        return backwards_ ? watch.ref >= live_end_ : store_[watch.ref].live == 0;
      });
    }
  }
  dead_ = 0;
}

std::uint32_t Propagator::promote(Ref ref) {
  Clause& clause = store_[ref];
  clause.core = 1;
  if (clause.size < 2) {
    return 0;
  }
  for (const Lit lit : clause.literals().first(2)) {
    WatchList& list = watches_[0][lit.code()];
    *std::find_if(list.rbegin(), list.rend(), [ref](Watch watch) { return watch.ref == ref; }) =
        list.back();
    list.pop_back();
  }
  watch(ref, UINT32_MAX);
  return origin(clause.begin()[1]).position;
}

// Whether a blocker is true cannot be predicted, so a first loop sorts the watches without a
// branch.
inline Ref Propagator::visit(bool core, Lit falsified) {
  WatchList* const lists = watches_[core ? 1 : 0].data();
  WatchList& list = lists[falsified.code()];
  const Value* const values = values_.values();
  if (unblocked_.size() <= list.size()) {
    unblocked_.resize(2 * list.size() + 1);
  }
  const Ref live_end = live_end_;
  Watch* kept = list.data();
  Watch* end = unblocked_.data();
  for (const Watch watch : list) {
    const unsigned blocked = one_if_true(values[watch.blocker.code()]);
    const auto live = static_cast<unsigned>((std::uint64_t{watch.ref} - live_end) >> 63);
    *kept = watch;
    *end = watch;
    kept += blocked & live;
    end += (blocked ^ 1) & live;
    prefetch(&store_[watch.ref & (blocked - 1)]);
  }
  Ref conflict = no_ref;
  for (Watch* next = unblocked_.data(); next != end; ++next) {
    const Ref ref = next->ref;
    Clause& clause = store_[ref];
    if (clause.live == 0) {
      continue;
    }
    Lit* const literals = clause.begin();
    const Lit other = falsified.other_of(literals[0], literals[1]);
    *kept++ = {other, ref};
    if (values[other.code()] == Value::yes) {
      continue;
    }
    if (Lit* const open = find_open(clause, values)) {
      literals[0] = other;
      literals[1] = std::exchange(*open, falsified);
      lists[literals[1].code()].push_back({other, ref});
      --kept;
    } else if (values[other.code()] == Value::unset) {
      prefetch(watches_[1][(~other).code()].data());
      assign(other, ref);
    } else {
      conflict = ref;
      kept = std::copy(next + 1, end, kept);
      break;
    }
  }
  list.erase(list.begin() + (kept - list.data()), list.end());
  return conflict;
}

Ref Propagator::propagate_core() {
  Ref conflict = no_ref;
  while (conflict == no_ref && heads_[1] != values_.size()) {
    conflict = visit(true, ~values_[heads_[1]++]);
  }
  return conflict;
}

Ref Propagator::propagate() {
  Ref conflict = propagate_core();
  while (conflict == no_ref && heads_[0] != values_.size()) {
    conflict = visit(false, ~values_[heads_[0]++]);
    conflict = conflict == no_ref ? propagate_core() : conflict;
  }
  return conflict;
}

}  // namespace satfolio::check
