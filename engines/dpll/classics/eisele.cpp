// The programs of Eisele and of Dörre, as Buro and Kleine Büning report them.
#include "engines/dpll/classics/eisele.hpp"

#include <algorithm>

namespace satfolio::dpll {

Choice Eisele::choose(const Residual& formula, Place place) {
  binary_counts_.fill(0);
  for (const Literals clause : formula) {
    if (clause.size() == 2) {
      ++binary_counts_[clause[0]];
      ++binary_counts_[clause[1]];
    }
  }
  const auto weight = [&](Lit lit) {
    return formula.count(lit) + (options_.binary_weight - 1) * binary_counts_[lit];
  };
  Lit best(place.variables.front());
  for (const Var var : place.variables) {
    if (weight(Lit(var)) + weight(~Lit(var)) > weight(best) + weight(~best)) {
      best = Lit(var);
    }
  }
  return {weight(best) >= weight(~best) ? best : ~best,
          {},
          "no variable has a larger weighted count of occurrences in the open clauses"};
}

// Only a clause that became binary since the last branch can have made a new contradiction, and
// only through a variable that is in binary clauses with both signs.
std::vector<Lit> Doerre::deduce(Residual& formula, Place place) {
  binaries_.resize(place.depth + 2);
  const std::vector<Binary>& before = binaries_[place.depth];
  std::vector<Binary>& now = binaries_[place.depth + 1];
  now.clear();
  for (const Literals clause : formula) {
    if (clause.size() == 2) {
      now.emplace_back(std::minmax(clause[0], clause[1]));
    }
  }
  std::sort(now.begin(), now.end());
  std::vector<Binary> fresh;
  std::set_difference(now.begin(), now.end(), before.begin(), before.end(),
                      std::back_inserter(fresh));
  graph_.build(formula);
  for (const auto& [a, b] : fresh) {
    for (const Lit lit : {a, ~a, b, ~b}) {
      if (!graph_.successors(~lit).empty() && graph_.contradicts_itself(lit)) {
        return {~lit};
      }
    }
  }
  return {};
}

}  // namespace satfolio::dpll
