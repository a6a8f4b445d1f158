// The caller's clauses as they were given, in dense numbers. Models are checked against these, and
// engines are built from them. Those that a unit clause satisfies go now and then.
#pragma once

#include <functional>
#include "common/base/formula.hpp"
#include "driver/incremental/clause_numbers.hpp"
#include "driver/incremental/retired_units.hpp"
#include "driver/incremental/variable_map.hpp"

namespace satfolio::incremental {

// What a garbage collection did.
struct Collection {
  std::vector<ClauseId> kept_before;  // By old id and one more; for a kept clause, its new id.
  std::vector<Lit> released;          // For each freed variable, a value that harms no model.
};

class GivenClauses {
 public:
  const Formula& formula() const { return formula_; }
  const VariableMap& variables() const { return variables_; }
  const RetiredUnits& retired() const { return retired_; }

  // `number` names the clause in a minimal core, where those with 0 always hold.
  void add(NamedLiterals clause, std::uint64_t number);
  // The last `count` clauses encode an XOR, as in a Declaration.
  void declare_parity(ClauseId count) {
    assert(count > 1 && count == 1U << (formula_[formula_.clause_count() - count].size() - 1));
    formula_.declare(
        {Declaration::Kind::parity, formula_.clause_count() - count, formula_.clause_count()});
  }
  // By clause.
  std::vector<std::uint64_t> numbers() const;

  // A retired variable comes back with its unit clause.
  Lit densify(NamedLit named) {
    const Var dense = variables_.find(named.var());
    return Lit(dense != no_var ? dense : add_variable(named.var()), named.negative());
  }
  void densify(NamedLiterals named, std::vector<Lit>& dense) {
    dense.resize(named.size());
    std::ranges::transform(named, dense.begin(), [this](NamedLit lit) { return densify(lit); });
  }
  // no_lit for a variable that is not in use.
  Lit find(NamedLit named) const {
    const Var dense = variables_.find(named.var());
    return dense != no_var ? Lit(dense, named.negative()) : no_lit;
  }
  NamedLit named(Lit dense) const {
    return NamedLit(variables_.name_of(dense.var()), dense.negative());
  }

  // What a unit clause says of it.
  Value unit_value(NamedLit named) const;

  // Garbage collection never frees a kept variable.
  void keep(Var dense, bool kept = true);
  // From now on a numbered clause is not even stored if a unit clause satisfies it.
  void drop_satisfied_at_once() { drops_at_once_ = true; }
  bool has_much_garbage() const;
  // A variable that no clause names is freed too, unless `only_fixed`. With `spares`, the clauses
  // of number 0 go too, except for units and those with a literal that it spares.
  Collection collect_garbage(bool only_fixed, const std::function<bool(NamedLit)>& spares = {});

 private:
  static constexpr std::uint64_t number_is_retired = UINT64_MAX;

  Var add_variable(Name name);
  void append(Literals dense, std::uint64_t number);

  VariableMap variables_;
  Formula formula_;
  ClauseNumbers numbers_;
  RetiredUnits retired_;
  std::vector<bool> kept_;
  LitMap<std::uint8_t> is_unit_;
  std::size_t new_units_ = 0;
  bool drops_at_once_ = false;
  GrowingArray<Lit> scratch_;
};

}  // namespace satfolio::incremental
