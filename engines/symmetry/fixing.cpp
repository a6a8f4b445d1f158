// Choosing the literals to fix.
#include "engines/symmetry/fixing.hpp"

#include "engines/symmetry/cuts.hpp"

namespace satfolio::symmetry {
namespace {

class Fixer {
 public:
  Fixer(const Formula& formula, const SymmetryGroup& group, UnitPropagator& assignment,
        Proof* proof, Budget& budget)
      : formula_(formula),
        assignment_(assignment),
        proof_(proof),
        budget_(budget),
        usable_(members_of(group)) {}

  std::uint64_t run() {
    std::uint64_t fixed = 0;
    while (!usable_.empty() && !assignment_.conflict() && !budget_.exhausted()) {
      Orbits orbits(usable_, formula_.variable_count(), budget_);
      std::vector<Lit> cases = longest_clause_in_one_orbit(orbits);
      const Lit lit = cases.empty() ? mapped_to_its_negation(orbits) : cases.front();
      if (lit == no_lit) {
        break;
      }
      ++fixed;
      if (proof_ != nullptr) {
        prove(lit, cases.empty() ? std::vector{lit, ~lit} : cases);
      }
      assignment_.assign(lit);
      budget_.spend(assignment_.propagate());
      keep_those_that_fix(usable_, lit.var());
    }
    return fixed;
  }

 private:
  // One of `cases` is true, and each of the others may be taken to imply `lit`. The proof has a
  // budget of its own, so that it does not change what is fixed.
  void prove(Lit lit, const std::vector<Lit>& cases) {
    Budget unlimited(unlimited_ticks, budget_.stop());
    const Transversal transversal(lit, usable_, unlimited);
    std::vector<std::vector<Lit>> cuts;
    for (const Lit other : Literals(cases).subspan(1)) {
      cuts.push_back(transversal.prove_cut(other, assignment_, *proof_));
    }
    if (cuts.back().size() > 1) {
      proof_->add(std::array{lit});
      for (const Literals cut : cuts) {
        proof_->remove(cut);
      }
    }
  }

  // Its open literals. The longer the clause, the more cases the choice rules out.
  std::vector<Lit> longest_clause_in_one_orbit(Orbits& orbits) {
    budget_.spend(formula_.clause_count());
    Literals best;
    std::size_t longest = 1;
    for (const Literals clause : formula_) {
      if (clause.size() <= longest || assignment_.satisfies(clause)) {
        continue;
      }
      Lit first = no_lit;
      std::size_t length = 0;
      const bool in_one_orbit = std::all_of(clause.begin(), clause.end(), [&](Lit lit) {
        if (assignment_.value(lit) == Value::no) {
          return true;
        }
        first = length++ == 0 ? lit : first;
        return orbits.of(lit) == orbits.of(first);
      });
      if (in_one_orbit && length > longest) {
        best = clause;
        longest = length;
      }
    }
    std::vector<Lit> open;
    std::ranges::copy_if(best, std::back_inserter(open),
                         [this](Lit lit) { return assignment_.value(lit) == Value::unset; });
    return open;
  }

  // The one that the fewest symmetries move, since those are lost.
  Lit mapped_to_its_negation(Orbits& orbits) const {
    std::vector<std::uint32_t> movers(formula_.variable_count());
    for (const Permutation* symmetry : usable_) {
      for (const Move move : symmetry->moves) {
        ++movers[move.from];
      }
    }
    Lit best = no_lit;
    for (Var var = 0; var < formula_.variable_count(); ++var) {
      if (assignment_.value(Lit(var)) == Value::unset &&
          orbits.of(Lit(var)) == orbits.of(~Lit(var)) &&
          (best == no_lit || movers[var] < movers[best.var()])) {
        best = Lit(var);
      }
    }
    return best;
  }

  const Formula& formula_;
  UnitPropagator& assignment_;
  Proof* proof_;
  Budget& budget_;
  Symmetries usable_;  // They fix every chosen literal, and so permute what those imply.
};

}  // namespace

std::uint64_t fix_literals(const Formula& residual, const SymmetryGroup& group,
                           UnitPropagator& assignment, Proof* proof, Budget& budget) {
  return Fixer(residual, group, assignment, proof, budget).run();
}

}  // namespace satfolio::symmetry
