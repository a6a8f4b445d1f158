// The test of substitution redundancy: where the lemma is false, the image of each needed clause
// must follow by unit propagation.
#include <algorithm>

#include "common/proof/check/lemma_checker.hpp"

namespace satfolio::check {

LemmaChecker::Finding LemmaChecker::check(Ref lemma, Lit pivot, const Substitution& substitution,
                                          bool closed) {
  undo_levels_from(0);
  const Literals literals = store_[lemma].literals();
  Finding finding = Finding::implied;
  if (!refute(literals, no_lit)) {
    image_.set(substitution, pivot, static_cast<Var>(seen_.size()));
    needed_.clear();
    const bool holds = image_follows(literals, lemma) && respects_clauses(lemma, closed);
    finding = holds ? Finding::redundant : Finding::fails;
    hints_ = needed_;
  }
  propagator_.undo_to(propagator_.root());
  return finding;
}

// Under a symmetry most images are clauses themselves, and a look-up finds them.
bool LemmaChecker::image_follows(Literals clause, Ref lemma) {
  if (!image_.apply(clause, mapped_)) {
    return true;
  }
  const Assignment& values = propagator_.values();
  const std::uint32_t start = values.size();
  const auto satisfying =
      std::ranges::find_if(mapped_, [&](Lit lit) { return values.is_true(lit); });
  if (satisfying != mapped_.end()) {
    explain(no_ref, *satisfying, {});
  } else if (const Ref same = store_.find(mapped_); same < lemma) {
    hints_.clear();
    need(same);
  } else {
    const bool follows = refute(mapped_, no_lit);
    propagator_.undo_to(start);
    if (!follows) {
      return false;
    }
  }
  needed_.insert(needed_.end(), hints_.begin(), hints_.end());
  return true;
}

// A root literal that later steps need counts as a clause. If its image does not follow, the
// clauses that force it stand in for it.
void LemmaChecker::expand_moved_units(Ref lemma) {
  const Assignment& values = propagator_.values();
  std::vector<std::uint32_t> positions;  // The latest first, since a reason has only earlier ones.
  for (const Lit lit : image_.changed()) {
    if (values.is_true(lit) && propagator_.origin(lit).position < propagator_.root()) {
      positions.push_back(propagator_.origin(lit).position);
    }
  }
  std::ranges::sort(positions, std::greater());
  for (const std::uint32_t position : positions) {
    const Lit unit = values[position];
    if (unit_needed_[unit.var()] != 0 && !image_follows({&unit, 1}, lemma)) {
      explain(propagator_.origin(unit).reason, no_lit, {});
      needed_.insert(needed_.end(), hints_.begin(), hints_.end());
    }
  }
}

bool LemmaChecker::respects_clauses(Ref lemma, bool closed) {
  visited_by_.resize(static_cast<std::size_t>(first_unit_), no_ref);
  std::vector<Ref> touched;
  do {
    expand_moved_units(lemma);
    touched.clear();
    for (const Lit lit : image_.changed()) {
      if (image_.makes_true(lit)) {
        continue;
      }
      for (const Ref ref : occurrences_before(lemma, lit)) {
        if (store_[ref].live != 0 && std::exchange(visited_by_[store_[ref].id], lemma) != lemma) {
          touched.push_back(ref);
        }
      }
    }
    for (const Ref ref : touched) {
      if (!image_follows(store_[ref].literals(), lemma)) {
        return false;
      }
    }
  } while (closed && !touched.empty());
  return true;
}

}  // namespace satfolio::check
