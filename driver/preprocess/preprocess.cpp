// Runs the CDCL engine's simplifier on its own.
#include "driver/preprocess/preprocess.hpp"

#include "common/base/error.hpp"
#include "common/base/renumbering.hpp"
#include "engines/cdcl/solver.hpp"
#include "engines/registry.hpp"

namespace satfolio {

namespace {

Preprocessed simplify(const Formula& formula, const std::vector<Var>& frozen,
                      const Settings& settings, const StopFlag& stop) {
  cdcl::Solver solver({formula, stop}, configured(cdcl::Options{}, settings), create_engine);
  for (const Var var : frozen) {
    solver.freeze(var);
  }
  Preprocessed result{solver.simplify(), {}};
  stop.throw_if_raised();
  result.map.reconstruction = solver.reconstruction();
  return result;
}

}  // namespace

// The solver keeps arrays by variable, so it gets only those that occur.
Preprocessed preprocess(Formula formula, Var variables, const std::vector<Var>& frozen,
                        const Settings& settings, const StopFlag& stop) {
  if (!frozen.empty() && frozen.back() >= variables) {
    throw Error("cannot freeze variable " + std::to_string(frozen.back() + 1) +
                ": the formula has only " + std::to_string(variables));
  }
  formula.name_variables(variables);
  Preprocessed result;
  if (Renumbering::pays_for(formula)) {
    const Renumbering renumbering(formula);
    std::vector<Var> occurring;
    for (Var var = 0; var < renumbering.formula().variable_count(); ++var) {
      if (std::ranges::binary_search(frozen, renumbering.original(Lit(var)).var())) {
        occurring.push_back(var);
      }
    }
    const Preprocessed dense = simplify(renumbering.formula(), occurring, settings, stop);
    result.formula.name_variables(renumbering.original(Lit(dense.formula.variable_count())).var());
    for (const Literals clause : dense.formula) {
      result.formula.add_clause(renumbering.original(clause));
    }
    dense.map.reconstruction.for_each(
        [&](Literals clause) { result.map.reconstruction.push(renumbering.original(clause)); });
  } else {
    result = simplify(formula, frozen, settings, stop);
  }
  result.map.fingerprint = fingerprint_of(formula);
  result.map.variables = result.formula.variable_count();
  return result;
}

Model extend_model(const Formula& original, const ReconstructionFile& map, Model model) {
  if (map.fingerprint != fingerprint_of(original)) {
    throw Error("the map was made from a different formula");
  }
  model.resize(map.variables);
  map.reconstruction.extend(model);
  if (first_falsified_clause(original, model)) {
    throw Error("the given assignment is no model of the simplified formula");
  }
  return model;
}

}  // namespace satfolio
