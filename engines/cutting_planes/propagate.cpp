// Watched propagation of the three forms.
#include <algorithm>
#include <utility>

#include "engines/cutting_planes/store.hpp"

namespace satfolio::cutting_planes {

// General constraints come first, since each must hear of every watched literal that is propagated.
Ref Store::propagate(Ticks& ticks) {
  Ref conflict = no_constraint;
  while (conflict == no_constraint && propagated_ < assignment_->trail().size()) {
    const Lit falsified = ~assignment_->trail()[propagated_++];
    ++ticks_;
    conflict = visit_generals(falsified);
    conflict = conflict == no_constraint ? visit_cardinalities(falsified) : conflict;
    conflict = conflict == no_constraint ? visit_clauses(falsified) : conflict;
  }
  ticks += std::exchange(ticks_, 0);
  return conflict;
}

void Store::note_undo() {
  if (propagated_ == assignment_->trail().size()) {
    for (const Watch watch : watches_[~assignment_->trail()[--propagated_]].generals) {
      Constraint& constraint = (*this)[watch.ref];
      constraint.slack += constraint.terms()[watch.index].weight;
    }
  }
}

Lit* Store::find_replacement(Constraint& constraint) {
  const std::span<Lit> literals = constraint.literals();
  const auto usable = [this](Lit lit) { return !assignment_->is_false(lit); };
  const auto middle = literals.begin() + constraint.resume_at;
  auto found = std::find_if(middle, literals.end(), usable);
  if (found == literals.end()) {
    found = std::find_if(literals.begin() + constraint.degree + 1, middle, usable);
    if (found == middle) {
      ticks_ += literals.size() / 8;
      return nullptr;
    }
  }
  constraint.resume_at = static_cast<std::uint32_t>(found - literals.begin());
  return &*found;
}

Ref Store::visit_clauses(Lit falsified) {
  std::vector<ClauseWatch>& list = watches_[falsified].clauses;
  Ref conflict = no_constraint;
  auto kept = list.begin();
  ticks_ += list.size() / 8;
  for (const ClauseWatch watch : list) {
    *kept++ = watch;
    if (assignment_->is_true(watch.blocker) || conflict != no_constraint) {
      continue;
    }
    ++ticks_;
    Constraint& clause = (*this)[watch.ref];
    const std::span<Lit> literals = clause.literals();
    const Lit other = falsified.other_of(literals[0], literals[1]);
    kept[-1].blocker = other;
    if (assignment_->is_true(other)) {
      continue;
    }
    if (Lit* replacement = find_replacement(clause)) {
      literals[0] = other;
      literals[1] = std::exchange(*replacement, falsified);
      watches_[literals[1]].clauses.push_back(*--kept);
    } else if (assignment_->is_free(other)) {
      assignment_->assign(other, watch.ref);
    } else {
      conflict = watch.ref;
    }
  }
  list.erase(kept, list.end());
  return conflict;
}

Ref Store::visit_cardinalities(Lit falsified) {
  std::vector<Watch>& list = watches_[falsified].cardinalities;
  Ref conflict = no_constraint;
  auto kept = list.begin();
  for (const Watch watch : list) {
    *kept++ = watch;
    if (conflict != no_constraint) {
      continue;
    }
    ++ticks_;
    Constraint& constraint = (*this)[watch.ref];
    if (Lit* replacement = find_replacement(constraint)) {
      watches_[*replacement].cardinalities.push_back(*--kept);
      std::swap(constraint.literals()[watch.index], *replacement);
      continue;
    }
    const Literals watched = constraint.literals().first(constraint.degree + 1);
    ticks_ += watched.size() / 4;
    if (std::any_of(watched.begin(), watched.end(),
                    [&](Lit lit) { return assignment_->is_false(lit) && lit != falsified; })) {
      conflict = watch.ref;
      continue;
    }
    for (const Lit lit : watched) {
      if (assignment_->is_free(lit)) {
        assignment_->assign(lit, watch.ref);
      }
    }
  }
  list.erase(kept, list.end());
  return conflict;
}

void Store::watch_more(Constraint& constraint, Ref ref) {
  const std::span<WatchedTerm> terms = constraint.terms();
  std::uint32_t index = constraint.resume_at;
  std::uint32_t seen = 0;
  for (; seen < terms.size() && constraint.slack < terms.front().weight; ++seen) {
    if (WatchedTerm& term = terms[index]; !term.watched && !assignment_->is_false(term.lit)) {
      term.watched = true;
      constraint.slack += term.weight;
      watches_[term.lit].generals.push_back({index, ref});
    }
    index = index + 1 == terms.size() ? 0 : index + 1;
  }
  constraint.resume_at = index;
  ticks_ += seen / 4;
}

void Store::force_heavier_than(Weight slack, Ref ref) {
  std::size_t seen = 0;
  for (const WatchedTerm& term : (*this)[ref].terms()) {
    if (term.weight <= slack) {
      break;
    }
    ++seen;
    if (assignment_->is_free(term.lit)) {
      assignment_->assign(term.lit, ref);
    }
  }
  ticks_ += seen / 4;
}

Ref Store::visit_generals(Lit falsified) {
  std::vector<Watch>& list = watches_[falsified].generals;
  Ref conflict = no_constraint;
  auto kept = list.begin();
  ticks_ += 2 * list.size();
  for (const Watch watch : list) {
    *kept++ = watch;
    Constraint& constraint = (*this)[watch.ref];
    WatchedTerm& term = constraint.terms()[watch.index];
    const Weight largest = constraint.terms().front().weight;
    const bool may_have_unwatched = constraint.slack >= largest;
    constraint.slack -= term.weight;
    if (conflict != no_constraint) {
      continue;
    }
    if (may_have_unwatched) {
      watch_more(constraint, watch.ref);
    }
    if (constraint.slack >= largest) {
      term.watched = false;
      --kept;
    } else if (constraint.slack < 0) {
      conflict = watch.ref;
    } else {
      force_heavier_than(constraint.slack, watch.ref);
    }
  }
  list.erase(kept, list.end());
  return conflict;
}

}  // namespace satfolio::cutting_planes
