// Closes the gaps in a formula's variable numbers and maps results back.
#include "common/base/renumbering.hpp"

#include <algorithm>

namespace satfolio {

bool Renumbering::pays_for(const Formula& formula) {
  return is_sparsely_numbered(formula.variable_count(), formula.literal_count());
}

Renumbering::Renumbering(const Formula& original, std::vector<Var> also)
    : names_(std::move(also)), original_variables_(original.variable_count()) {
  for (const Lit lit : original.literals()) {
    names_.push_back(lit.var());
  }
  std::sort(names_.begin(), names_.end());
  names_.erase(std::unique(names_.begin(), names_.end()), names_.end());
  dense_.name_variables(static_cast<Var>(names_.size()));
  std::vector<Lit> renamed;
  for (const Literals clause : original) {
    renamed.clear();
    for (const Lit lit : clause) {
      renamed.push_back(dense(lit));
    }
    dense_.add_clause(renamed);
  }
  for (Declaration declaration : original.declarations()) {
    for (Lit& lit : declaration.literals) {
      lit = dense(lit);
    }
    if (declaration.counter != no_var) {
      declaration.counter = dense(Lit(declaration.counter)).var();
    }
    dense_.declare(std::move(declaration));
  }
}

Lit Renumbering::dense(Lit original) const {
  const auto name = std::lower_bound(names_.begin(), names_.end(), original.var());
  return Lit(static_cast<Var>(name - names_.begin()), original.negative());
}

Lit Renumbering::original(Lit lit) const {
  const auto known = static_cast<Var>(names_.size());
  const Var var = lit.var() < known ? names_[lit.var()] : original_variables_ + lit.var() - known;
  return Lit(var, lit.negative());
}

std::vector<Lit> Renumbering::original(Literals clause) const {
  std::vector<Lit> renamed;
  renamed.reserve(clause.size());
  for (const Lit lit : clause) {
    renamed.push_back(original(lit));
  }
  return renamed;
}

Model Renumbering::original(const Model& model) const {
  Model result(original_variables_);
  for (Var var = 0; var < names_.size(); ++var) {
    result.make_true(original(model.literal(var)));
  }
  return result;
}

}  // namespace satfolio
