// Composing symmetries along the tree, and choosing the leaders.
#include "engines/symmetry/cuts.hpp"

namespace satfolio::symmetry {
namespace {

// Of the largest orbit, with the rarer sign, which in most encodings means "chosen".
Lit next_leader(const Symmetries& symmetries, const LitMap<std::uint32_t>& occurrences,
                Budget& budget) {
  Orbits orbits(symmetries, occurrences.variables(), budget);
  LitMap<std::uint32_t> sizes(occurrences.variables());
  Lit best(0);
  for (const Lit lit : AllLiterals(occurrences.variables())) {
    const Lit orbit = orbits.of(lit);
    best = ++sizes[orbit] > sizes[best] ? orbit : best;
  }
  return best.negated_if(occurrences[~best] < occurrences[best]);
}

}  // namespace

Transversal::Transversal(Lit leader, const Symmetries& symmetries, Budget& budget)
    : orbit_{leader}, steps_{{leader, {leader, nullptr}}} {
  for (std::size_t next = 0; next < orbit_.size(); ++next) {
    budget.spend(symmetries.size());
    for (const Permutation* symmetry : symmetries) {
      const Lit image = (*symmetry)(orbit_[next]);
      if (steps_.try_emplace(image, Step{orbit_[next], symmetry}).second) {
        orbit_.push_back(image);
      }
    }
  }
}

// The leader's own move is left out, since the step makes the leader true anyway.
std::vector<Lit> Transversal::prove_cut(Lit member, const UnitPropagator& assignment,
                                        Proof& proof) const {
  const Lit leader = orbit_.front();
  Symmetries path;
  std::vector<Var> moved;
  for (Lit lit = member; lit != leader; lit = steps_.at(lit).from) {
    path.insert(path.begin(), steps_.at(lit).by);
    for (const Move move : path.front()->moves) {
      moved.push_back(move.from);
    }
  }
  std::ranges::sort(moved);
  moved.erase(std::unique(moved.begin(), moved.end()), moved.end());
  Substitution substitution;
  for (const Var var : moved) {
    Lit image(var);
    for (const Permutation* symmetry : path) {
      image = (*symmetry)(image);
    }
    if (image != Lit(var) && var != leader.var() && assignment.value(image) == Value::unset) {
      substitution.moves.push_back({var, image});
    }
  }
  std::vector<Lit> cut{leader};
  if (member != ~leader) {
    cut.push_back(~member);
  }
  proof.add_by(substitution, cut);
  return cut;
}

std::uint64_t add_cuts(Formula& residual, const SymmetryGroup& group,
                       const UnitPropagator& assignment, Proof& proof, Budget& budget) {
  LitMap<std::uint32_t> occurrences(residual.variable_count());
  for (const Lit lit : residual.literals()) {
    ++occurrences[lit];
  }
  std::uint64_t cuts = 0;
  for (Symmetries usable = members_of(group); !usable.empty() && !budget.exhausted();) {
    const Lit leader = next_leader(usable, occurrences, budget);
    const Transversal transversal(leader, usable, budget);
    Literals members = transversal.orbit().subspan(1);
    if (const auto negation = std::ranges::find(members, ~leader); negation != members.end()) {
      members = Literals(negation, 1);
    }
    for (const Lit member : members) {
      residual.add_clause(transversal.prove_cut(member, assignment, proof));
    }
    cuts += members.size();
    keep_those_that_fix(usable, leader.var());
  }
  return cuts;
}

}  // namespace satfolio::symmetry
