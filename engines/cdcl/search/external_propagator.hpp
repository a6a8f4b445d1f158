// Runs an outside propagator beside unit propagation. Its reasons are fetched when an analysis
// first needs them, and are never watched.
#pragma once

#include <optional>
#include <vector>

#include "common/proof/lemmas.hpp"
#include "engines/cdcl/state/propagate.hpp"
#include "engines/propagator.hpp"

namespace satfolio::cdcl {

class ExternalPropagator : private Explainer {
 public:
  ExternalPropagator(SolverState& state, Propagator& propagator);
  ExternalPropagator(const ExternalPropagator&) = delete;
  ExternalPropagator& operator=(const ExternalPropagator&) = delete;

  // Assigns what clauses and propagator imply together. It may make the solver inconsistent.
  Conflict propagate();
  // Assigns `lit`, which a backtrack has left as the only free literal of its last conflict.
  void force_by_conflict(Lit lit, Level level);
  // With a proof: adds the reasons that lead from the negation of `learned` to `conflict`.
  // They stay until the next propagation.
  void justify(const Conflict& conflict, Literals learned);
  // The trail is about to go back to `level`.
  void backtrack(Level level);
  // The propagator's choice, if that is free; otherwise no_lit.
  Lit decision() const;
  // At level 0.
  void observe(OuterVar outer);
  // After work at the root, which may have renamed variables and dropped fixed ones.
  void start_over();

 private:
  struct Told {
    std::uint32_t position;
    Var var;
  };
  struct Explanation {
    std::vector<Lit> open;   // Without the literals that are false at the root.
    std::vector<Lit> whole;  // In outer names, and only with a proof.
  };

  Literals reason_for(Lit forced) override;
  Literals conflict() const override { return conflict_.open; }

  void retract_from(std::uint32_t position);
  void tell_levels(std::uint32_t position);
  void tell();
  void fetch(OuterLit outer, Explanation& explanation);
  Conflict adopt(OuterLit outer);
  void justify(const Explanation& explanation);

  SolverState& state_;
  Propagator& propagator_;
  std::vector<bool> observed_;  // By outer variable.
  std::vector<Told> told_;
  std::vector<bool> told_fixed_;  // By outer variable; these are never retracted.
  std::uint32_t next_position_ = 0;
  Level told_levels_ = 0;
  std::vector<Lit> implied_;
  std::vector<Lit> fetched_;
  std::vector<Explanation> reasons_;  // By inner variable; empty until it is fetched.
  Explanation conflict_;
  // Only with a proof.
  std::optional<Lemmas> justified_;
  std::vector<bool> reached_;  // By inner variable.
};

}  // namespace satfolio::cdcl
