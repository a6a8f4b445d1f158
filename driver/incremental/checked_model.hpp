// The model of the last satisfiable query, and its check against the given clauses, at a cost that
// goes with what the query touched. Each binding clause keeps one true literal as its witness, and
// is read again only when that changes. A variable outside the query's cones gets its value from
// its definition when somebody asks, and that definition is checked then.
#pragma once

#include "common/base/model.hpp"
#include "driver/incremental/cones.hpp"

namespace satfolio::incremental {

// All is in dense numbers. A failed check throws std::logic_error.
class CheckedModel {
 public:
  CheckedModel(const GivenClauses& given, Cones& cones)
      : formula_(given.formula()), cones_(cones) {}

  // `found` has the values of the open required variables and of the selected cone.
  void take(Literals found);
  // One for all variables, which is checked already.
  void take_whole(Model model) { whole_ = std::move(model); }
  bool is_true(Lit lit) {
    if (whole_) {
      return whole_->is_true(lit);
    }
    if (lit.var() >= known_in_.size()) {
      return lit.negative();
    }
    if (!is_known(lit.var())) {
      evaluate(lit.var());
    }
    return holds(lit);
  }

  // Call it after the cones have followed.
  void follow(const Collection& collection);
  void clear();

 private:
  static constexpr ClauseId none = UINT32_MAX;
  static constexpr std::uint64_t for_good = UINT64_MAX;

  bool holds(Lit lit) const { return values_[lit.var()] != (lit.negative() ? 1 : 0); }
  bool is_known(Var var) const { return known_in_[var] >= round_; }
  void catch_up();
  void set(Lit lit, std::uint64_t round);
  bool satisfies(Definition definition) const;
  void evaluate(Var root);

  const Formula& formula_;
  Cones& cones_;
  std::optional<Model> whole_;
  GrowingArray<std::uint8_t> values_;
  GrowingArray<std::uint64_t> known_in_;  // By variable: the round that its value is for.
  std::uint64_t round_ = 1;
  LitMap<ClauseId> first_witnessed_;
  GrowingArray<ClauseId> next_witnessed_;  // By clause.
  std::vector<Var> pending_;
};

}  // namespace satfolio::incremental
