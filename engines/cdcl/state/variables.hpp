// The two names of a variable. Its outer name never changes and is what callers, proofs and the
// reconstruction stack use. Its inner name indexes the search's arrays and changes on compaction.
#pragma once

#include <vector>

#include "common/base/allocation.hpp"
#include "common/base/numbering.hpp"
#include "engines/cdcl/state/compaction.hpp"

namespace satfolio::cdcl {

enum class OuterVar : Var {};
using OuterLit = LitOf<OuterVar>;
using OuterLiterals = LiteralsOf<OuterVar>;

// The "pending" flags say that the variable's clauses changed since a technique last tried it.
struct VariableFlags {
  bool frozen : 1 = false;
  bool assumed : 1 = false;  // Since the last round of elimination.
  bool assumed_before : 1 = false;
  bool removed : 1 = false;
  bool elimination_pending : 1 = true;
  bool subsumption_pending : 1 = true;
  bool factoring_pending : 1 = true;
  bool swept : 1 = false;  // Tried in the current pass of sweeping.

  // A variable that was assumed lately is likely to be assumed again.
  bool must_stay() const { return frozen || assumed || assumed_before; }
};

class Variables {
 public:
  Var inner_count() const { return static_cast<Var>(outer_.size()); }
  Var outer_count() const { return static_cast<Var>(inner_.size()); }
  Var removed_count() const { return removed_; }

  OuterLit outer(Lit inner) const { return OuterLit(outer_[inner.var()], inner.negative()); }
  OuterVar outer(Var inner) const { return outer_[inner]; }
  bool has_inner(OuterVar outer) const { return inner(outer) < fixed_true; }
  // Precondition for these two: it has one.
  Var inner(OuterVar outer) const { return inner_[untyped(outer)]; }
  Lit inner(OuterLit outer) const { return Lit(inner(outer.var()), outer.negative()); }
  bool is_removed(OuterVar outer) const { return inner(outer) == no_var; }
  // The value of a literal that compaction dropped as fixed; unset for any other.
  Value fixed_value(OuterLit outer) const {
    const Var inner = this->inner(outer.var());
    if (inner != fixed_true && inner != fixed_false) {
      return Value::unset;
    }
    return value_of((inner == fixed_true) != outer.negative());
  }

  VariableFlags& flags(Var inner) { return flags_[inner]; }
  const VariableFlags& flags(Var inner) const { return flags_[inner]; }

  void add(Var count) {
    const Var first = outer_count();
    inner_.resize_raw(first + count);
    for (Var outer = first; outer < outer_count(); ++outer) {
      revive(OuterVar{outer});
    }
  }
  // Gives a removed or dropped variable a new inner name.
  void revive(OuterVar outer) {
    inner_[untyped(outer)] = inner_count();
    outer_.push_back(outer);
    flags_.push_back({});
  }
  void remove(Var inner) {
    inner_[untyped(outer_[inner])] = no_var;
    flags_[inner].removed = true;
    ++removed_;
  }

  // `fixed` are the true literals of the variables that are dropped but were not removed.
  void compact(const Compaction& compaction, Literals fixed) {
    for (const Lit lit : fixed) {
      inner_[untyped(outer_[lit.var()])] = lit.negative() ? fixed_false : fixed_true;
    }
    compaction.apply(outer_);
    compaction.apply(flags_);
    for (Var inner = 0; inner < inner_count(); ++inner) {
      inner_[untyped(outer_[inner])] = inner;
    }
    removed_ = 0;
  }

 private:
  static constexpr Var fixed_false = no_var - 1;
  static constexpr Var fixed_true = no_var - 2;

  GrowingArray<Var> inner_;
  GrowingArray<OuterVar> outer_;
  GrowingArray<VariableFlags> flags_;
  Var removed_ = 0;
};

}  // namespace satfolio::cdcl
