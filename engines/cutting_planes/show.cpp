// Shows the trail and the derived inequalities to an observer.
#include "engines/cutting_planes/solver.hpp"

namespace satfolio::cutting_planes {

void Solver::show_trail(bool conflict) {
  for (; shown_ < assignment_.trail().size(); ++shown_) {
    const Lit lit = assignment_.trail()[shown_];
    observer_->propagate(lit, assignment_.level_of(lit), {});
  }
  if (conflict) {
    observer_->conflict({});
  }
}

void Solver::show(std::string_view rule, const std::string& opening,
                  const Derivation& derivation) const {
  std::vector<Lit> literals;
  std::string sum;
  derivation.for_each_term([&](Weight weight, Lit lit) {
    if (weight != 0) {
      sum += (sum.empty() ? "" : " + ") + (weight == 1 ? "{}" : std::to_string(weight) + " {}");
      literals.push_back(lit);
    }
  });
  observer_->tell(
      rule, opening + (sum.empty() ? "0" : sum) + " ≥ " + std::to_string(derivation.degree()) + ".",
      literals);
}

}  // namespace satfolio::cutting_planes
