// Conflict analysis. No number overflows: a stored constraint's weights sum to at most 2^60, the
// conflict's degree is divided down to 2^32 after each step, and a step whose product would pass
// 2^62 first divides the conflict by its pivot's weight.
#include <algorithm>

#include "engines/cutting_planes/solver.hpp"

namespace satfolio::cutting_planes {

// Invariant: the conflict is violated by what is left of the trail.
void Solver::analyze(Ref conflict) {
  load(conflict_, conflict);
  if (trace_ != nullptr) {
    trace_->take_up(trace_->step_of(conflict));
  }
  if (options_.only_clauses) {
    conflict_.weaken_to_clause(no_lit);
  }
  keep_small();
  if (wants_detail(observer_)) [[unlikely]] {
    show("Violated", "The analysis starts from ", conflict_);
  }
  conflict_.for_each_term([this](Weight /*weight*/, Lit lit) { bump(lit); });
  while (assignment_.level() != 0) {
    const Lit last = assignment_.trail().back();
    if (conflict_.weight_of(~last) != 0) {
      ticks_ += 1 + conflict_.size() / 2;
      const Standing standing = look_one_level_down();
      if (standing == Standing::asserting) {
        learn();
        return;
      }
      if (standing == Standing::still_violated) {
        backtrack(assignment_.level() - 1);
        continue;
      }
      cancel(last);
      if (wants_detail(observer_)) [[unlikely]] {
        show("Reason", "{} was forced by an inequality that implies ", reason_, last);
        show("Add", "Adding a multiple of that cancels the literal. The sum implies ", conflict_);
      }
    }
    undo_last();
  }
  refute();
}

void Solver::load(Derivation& derivation, Ref ref) {
  Constraint& constraint = store_[ref];
  bump(constraint);
  derivation.reset(constraint.degree, proof_ != nullptr ? ids_.at(ref) : 0);
  constraint.for_each_term([&](Weight weight, Lit lit) { derivation.add_term(weight, lit); });
  ticks_ += 1 + constraint.size / 2;
}

// A degree that outgrows its bits is divided down to three quarters of them, so that the next few
// additions need no division.
void Solver::keep_small() {
  conflict_.saturate();
  if (conflict_.degree() >> options_.degree_bits != 0) {
    conflict_.weaken_and_divide(1 + (conflict_.degree() >> (options_.degree_bits * 3 / 4)));
    conflict_.saturate();
  }
}

// What the conflict would do if the current level were undone.
Solver::Standing Solver::look_one_level_down() const {
  Weight slack = -conflict_.degree();
  Weight heaviest_free = 0;
  conflict_.for_each_term([&](Weight weight, Lit lit) {
    const bool free = assignment_.is_free(lit) || assignment_.level_of(lit) == assignment_.level();
    slack += free || assignment_.is_true(lit) ? weight : 0;
    heaviest_free = std::max(heaviest_free, free ? weight : 0);
  });
  if (slack < 0) {
    return Standing::still_violated;
  }
  return heaviest_free > slack ? Standing::asserting : Standing::open;
}

// Divided by its pivot's weight, the reason has no slack left, so any multiple of it keeps the sum
// violated.
void Solver::cancel(Lit pivot) {
  constexpr Weight largest_product = Weight{1} << 62;
  ++additions_;
  load(reason_, assignment_.reason_of(pivot));
  if (options_.only_clauses) {
    reason_.weaken_to_clause(pivot);
  } else if (const Weight weight = reason_.weight_of(pivot); weight > 1) {
    reason_.weaken_and_divide(weight);
  }
  reason_.saturate();
  if (reason_.degree() > largest_product / conflict_.weight_of(~pivot)) {
    conflict_.weaken_and_divide(conflict_.weight_of(~pivot));
  }
  conflict_.add(conflict_.weight_of(~pivot), reason_, [this](Lit lit) { bump(lit); });
  keep_small();
  if (trace_ != nullptr) {
    conflict_.copy_to(scratch_);
    trace_->derive(scratch_, trace_->step_of(assignment_.reason_of(pivot)), assignment_);
  }
}

void Solver::bump(Lit lit) {
  if (assignment_.is_false(lit) && std::exchange(bumped_at_[lit.var()], conflicts_) != conflicts_) {
    scores_.set_score(lit.var(), scores_.score(lit.var()) + score_step_);
  }
}

void Solver::bump(Constraint& constraint) const {
  constraint.activity += constraint.origin == Origin::learned ? activity_step_ : 0;
}

// The earliest level at which the conflict forces a literal. Leaves its terms in `scratch_`, by
// falling level.
Level Solver::assertion_level() {
  std::vector<Term>& terms = scratch_.terms;
  conflict_.copy_to(scratch_);
  const auto level_of = [this](Term term) {
    return assignment_.is_free(term.lit) ? assignment_.level() : assignment_.level_of(term.lit);
  };
  // Stable, so that ties fall the same way with every standard library.
  std::stable_sort(terms.begin(), terms.end(),
                   [&](Term a, Term b) { return level_of(a) > level_of(b); });
  // From the last level down, undoing one level at a time.
  Weight slack = conflict_.slack();
  Weight heaviest_free = 0;
  Level earliest = 0;
  for (std::size_t index = 0; index < terms.size(); ++index) {
    slack += assignment_.is_false(terms[index].lit) ? terms[index].weight : 0;
    heaviest_free = std::max(heaviest_free, terms[index].weight);
    const Level below = index + 1 < terms.size() ? level_of(terms[index + 1]) : 0;
    if (below != level_of(terms[index]) && heaviest_free > slack) {
      earliest = below;
    }
  }
  return earliest;
}

// Precondition: `terms` are sorted by level.
std::uint32_t Solver::count_false_levels(std::span<const Term> terms) const {
  std::uint32_t levels = 0;
  Level previous = 0;
  for (const Term term : terms) {
    if (assignment_.is_false(term.lit) && assignment_.level_of(term.lit) != previous) {
      previous = assignment_.level_of(term.lit);
      ++levels;
    }
  }
  return levels;
}

void Solver::learn() {
  if (wants_detail(observer_)) [[unlikely]] {
    show("Learn", "It forces a literal at an earlier level, so learn ", conflict_);
  }
  const Weight degree = conflict_.degree();
  backtrack(assertion_level());
  conflict_.weaken_up_to(conflict_.slack());
  conflict_.saturate();
  conflict_.divide_by_common_factor();
  if (wants_detail(observer_) && conflict_.degree() != degree) [[unlikely]] {
    show("Weaken", "It is kept in the simpler form ", conflict_);
  }
  const std::uint32_t glue = count_false_levels(scratch_.terms);
  conflict_.copy_to(scratch_);
  ticks_ += 2 * conflict_.size();
  const Ref ref = store_scratch();
  if (lemmas_ != nullptr && Lemma::is_short(scratch_)) {
    lemmas_->push_back({scratch_, trace_ != nullptr ? trace_->step_of(ref) : no_step});
  }
  Constraint& learned = store_[ref];
  learned.origin = Origin::learned;
  learned.glue = static_cast<std::uint16_t>(std::min<std::uint32_t>(glue, UINT16_MAX));
  bump(learned);
  ++learned_[static_cast<std::size_t>(learned.form)];
  decay_activities();
}

// Raising the step for later bumps is the same as lowering all earlier ones.
void Solver::decay_activities() {
  constexpr float activity_growth = 1.001F;
  constexpr float rescaling = 1e-20F;
  score_step_ /= 1 - options_.decay;
  if (score_step_ * rescaling > 1) {
    scores_.scale(rescaling);
    score_step_ *= rescaling;
  }
  activity_step_ *= activity_growth;
  if (activity_step_ * rescaling > 1) {
    for (const Ref ref : store_.all()) {
      store_[ref].activity *= rescaling;
    }
    activity_step_ *= rescaling;
  }
}

}  // namespace satfolio::cutting_planes
