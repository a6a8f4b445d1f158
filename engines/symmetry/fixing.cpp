// Choosing the literals to fix.
#include "engines/symmetry/fixing.hpp"

#include "engines/symmetry/orbits.hpp"

namespace satfolio::symmetry {
namespace {

class Fixer {
 public:
  Fixer(const Formula& formula, const SymmetryGroup& group, UnitPropagator& assignment,
        Budget& budget)
      : formula_(formula), assignment_(assignment), budget_(budget), usable_(members_of(group)) {}

  std::uint64_t run() {
    std::uint64_t fixed = 0;
    while (!usable_.empty() && !assignment_.conflict() && !budget_.exhausted()) {
      Orbits orbits(usable_, formula_.variable_count(), budget_);
      Lit lit = of_longest_clause_in_one_orbit(orbits);
      lit = lit == no_lit ? mapped_to_its_negation(orbits) : lit;
      if (lit == no_lit) {
        break;
      }
      ++fixed;
      assignment_.assign(lit);
      budget_.spend(assignment_.propagate());
      std::erase_if(usable_,
                    [lit](const Permutation* other) { return other->moves_variable(lit.var()); });
    }
    return fixed;
  }

 private:
  // The longer the clause, the more cases the choice rules out.
  Lit of_longest_clause_in_one_orbit(Orbits& orbits) {
    budget_.spend(formula_.clause_count());
    Lit best = no_lit;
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
        best = first;
        longest = length;
      }
    }
    return best;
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
  Budget& budget_;
  Symmetries usable_;  // They fix every chosen literal, and so permute what those imply.
};

}  // namespace

std::uint64_t fix_literals(const Formula& residual, const SymmetryGroup& group,
                           UnitPropagator& assignment, Budget& budget) {
  return Fixer(residual, group, assignment, budget).run();
}

}  // namespace satfolio::symmetry
