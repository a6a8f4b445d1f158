// A copy of a formula without the gaps in its variable numbers. Engines keep arrays by variable, so
// one huge index in a small file would otherwise cost gigabytes.
#pragma once

#include <vector>

#include "common/base/formula.hpp"
#include "common/base/model.hpp"

namespace satfolio {

// Whether so many literals must leave most of so many variables unused.
constexpr bool is_sparsely_numbered(Var variables, std::size_t literals) {
  constexpr std::size_t harmless_gap = 1000;  // Arrays this small cost less than renumbering.
  return variables > 2 * literals + harmless_gap;
}

class Renumbering {
 public:
  // Whether most variables of `formula` occur nowhere.
  static bool pays_for(const Formula& formula);

  // The variables `also` get a number even if they occur nowhere.
  explicit Renumbering(const Formula& original, std::vector<Var> also = {});

  const Formula& formula() const { return dense_; }
  // Precondition: the variable occurs in the original.
  Lit dense(Lit original) const;
  // Variables that an engine added follow the highest original one.
  Lit original(Lit lit) const;
  Model original(const Model& model) const;
  std::vector<Lit> original(Literals clause) const;

 private:
  std::vector<Var> names_;  // Sorted.
  Var original_variables_;
  Formula dense_;
};

}  // namespace satfolio
