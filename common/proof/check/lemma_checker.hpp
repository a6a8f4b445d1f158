// Justifies one lemma from the clauses that are live, and marks those that it needs as core.
#pragma once

#include <vector>

#include "common/proof/check/image.hpp"
#include "common/proof/check/propagator.hpp"
#include "common/proof/refutation.hpp"

namespace satfolio::check {

// A root literal that a lemma needs counts as a unit clause of its own, which is justified when the
// literal leaves the root.
//
// Neighbouring lemmas share many literals. Those are assumed first, one level each, and stay on the
// trail with what the core derives from them for as long as the next lemmas have them too.
class LemmaChecker {
 public:
  enum class Finding { fails, implied, redundant };

  // Units get the hints from `first_unit` on, by variable.
  LemmaChecker(ClauseStore& store, Propagator& propagator, Var variables, Hint first_unit);

  // Detaches the last live clause.
  void remove(Ref lemma);
  // `pivot` is no_lit if the lemma must be implied. `upcoming` are likely to be checked next, in
  // that order. Precondition: the lemma has just been removed.
  Finding check(Ref lemma, Lit pivot, std::span<const Ref> upcoming);
  // With `closed`, the substitution must also respect the clauses that its own check needs, as it
  // must in a proof that is cut down to the core.
  Finding check(Ref lemma, Lit pivot, const Substitution& substitution, bool closed);
  // Justifies the empty clause by a clause that is false at the root.
  void explain_conflict(Ref conflict);
  // Takes the last literal off the root. If it was needed, justifies it and returns true.
  bool retract_unit();

  // Of the last justification.
  const std::vector<Hint>& hints() const { return hints_; }
  Hint unit_hint(Lit lit) const { return first_unit_ + static_cast<Hint>(lit.var()); }

  // From now on a RAT or SR step must hold against every live clause, and not only against the
  // core.
  void distrust_core();

 private:
  struct Level {
    Lit literal;  // Assumed false.
    std::uint32_t start;
  };

  void undo_levels_from(std::uint32_t position);
  bool assume_shared(Literals lemma, std::span<const Ref> upcoming);
  bool refute(Literals clause, Lit spared);
  void explain(Ref conflict, Lit clash, Literals assumed_false);
  void need(Ref ref);
  bool has_rat(Ref lemma, Lit pivot);
  void index(Ref ref);
  std::vector<Ref>& occurrences_before(Ref lemma, Lit lit);
  bool image_follows(Literals clause, Ref lemma);
  bool respects_clauses(Ref lemma, bool closed);
  void expand_moved_units(Ref lemma);

  ClauseStore& store_;
  Propagator& propagator_;
  Hint first_unit_;
  std::vector<Level> levels_;
  std::uint32_t valid_until_ = 0;  // From here on the trail lacks what a new core clause implies.
  std::vector<std::uint8_t> shared_by_;  // By literal; all 0 between checks.
  std::vector<Lit> shared_;
  std::vector<Hint> hints_;
  std::vector<std::uint8_t> unit_needed_;  // By variable.
  std::vector<std::uint8_t> seen_;
  std::vector<Lit> met_;
  std::vector<Ref> chain_;

  bool core_only_ = true;
  std::vector<std::vector<Ref>> occurrences_;  // By literal; built at the first RAT step.

  Image image_;
  std::vector<Lit> mapped_;
  std::vector<Hint> needed_;     // By the substitution that is being checked.
  std::vector<Ref> visited_by_;  // By clause id: the last lemma whose substitution was tried on it.
};

}  // namespace satfolio::check
