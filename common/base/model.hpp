// A total assignment, and its check against a formula.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "common/base/formula.hpp"

namespace satfolio {

// Variables past the end are false.
class Model {
 public:
  Model() = default;
  explicit Model(Var variables) : values_(variables) {}

  Var variable_count() const { return static_cast<Var>(values_.size()); }
  void resize(Var variables) { values_.resize(variables); }

  void make_true(Lit lit) { values_[lit.var()] = !lit.negative(); }
  bool is_true(Lit lit) const {
    return (lit.var() < values_.size() && values_[lit.var()]) != lit.negative();
  }
  // The true literal of `var`.
  Lit literal(Var var) const { return Lit(var, !is_true(Lit(var))); }
  // Those of the first `variables`.
  std::vector<Lit> literals(Var variables) const {
    std::vector<Lit> all(variables);
    for (Var var = 0; var < variables; ++var) {
      all[var] = literal(var);
    }
    return all;
  }
  bool satisfies(Literals clause) const {
    return std::any_of(clause.begin(), clause.end(), [this](Lit lit) { return is_true(lit); });
  }

  bool operator==(const Model&) const = default;

 private:
  std::vector<bool> values_;
};

inline std::optional<ClauseId> first_falsified_clause(const Formula& formula, const Model& model) {
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (!model.satisfies(formula[id])) {
      return id;
    }
  }
  return std::nullopt;
}

}  // namespace satfolio
