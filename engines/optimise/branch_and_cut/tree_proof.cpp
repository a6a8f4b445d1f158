// The sums are dense and slow the checker down, so each is deleted after its use.
#include "engines/optimise/branch_and_cut/tree_proof.hpp"

namespace satfolio::branch_and_cut {

// In the problem's unit of cost, or 0 before the first solution.
ProofId TreeProof::bound_on_cost() {
  if (const ProofId bound = writer_.log().last_bound();
      std::exchange(given_bound_, bound) != bound) {
    PbWriter in_program(writer_.log());
    Postfix rounded(in_program, bound);
    for (const BigTerm& term : goal_.program.objective) {
      if (const Integer lost = term.weight % problem_.unit; lost != 0) {
        rounded.add_many(term.lit, lost);
      }
    }
    rounded_bound_ = rounded.divide(problem_.unit).finish();
  }
  return rounded_bound_;
}

std::vector<ProofId> TreeProof::write_bounds() {
  const ProofId bound = bound_on_cost();
  std::vector<ProofId> ids;
  for (const Noted& noted : std::exchange(noted_, {})) {
    Postfix sum(writer_);
    if (bound != 0 && noted.scale != 0) {
      sum.add(bound, noted.scale);
    }
    for (const auto& [id, multiple] : noted.rows) {
      sum.add(id, multiple);
    }
    if (!sum.is_empty()) {
      ids.push_back(sum.saturate().finish());
    }
  }
  return ids;
}

void TreeProof::fix(Literals trail, bool is_refuted) {
  const std::vector<ProofId> bounds = write_bounds();
  for (; units_ < trail.size(); ++units_) {
    writer_.unit(trail[units_]);
  }
  if (is_refuted) {
    writer_.add_clause({});
  }
  writer_.remove(bounds);
}

ProofId TreeProof::close(Literals path) {
  const std::vector<ProofId> bounds = write_bounds();
  std::vector<Lit> clause(path.size());
  std::ranges::transform(path, clause.begin(), std::bit_not());
  const ProofId id = writer_.add_clause(clause);
  writer_.remove(bounds);
  return id;
}

}  // namespace satfolio::branch_and_cut
