// Feeding every clause to an engine that does not simplify.
#include "driver/incremental/assumption_propagation.hpp"

#include <algorithm>

#include "engines/registry.hpp"

namespace satfolio::incremental {

AssumptionPropagation::AssumptionPropagation(const GivenClauses& given)
    : given_(given), persistent_({"chaff", {}, 0, never_, create_engine, true}, given, nullptr) {}

void AssumptionPropagation::catch_up(Literals literals) {
  Batch batch;
  const auto add_variables = [&](Literals clause) {
    for (const Lit lit : clause) {
      if (!persistent_.has(lit.var())) {
        batch.variables.push_back(lit.var());
      }
    }
  };
  add_variables(literals);
  for (; loaded_ < given_.formula().clause_count(); ++loaded_) {
    add_variables(given_.formula()[loaded_]);
    batch.clauses.push_back(loaded_);
  }
  std::ranges::sort(batch.variables);
  batch.variables.erase(std::unique(batch.variables.begin(), batch.variables.end()),
                        batch.variables.end());
  persistent_.load(batch);
}

bool AssumptionPropagation::propagate(Literals assumptions, std::vector<Lit>& implied) {
  catch_up(assumptions);
  implied.clear();
  return persistent_.propagate(assumptions, implied);
}

}  // namespace satfolio::incremental
