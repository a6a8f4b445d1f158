// A constraint under derivation, and the rules of cutting planes that change it.
#pragma once

#include <cstdlib>
#include <vector>

#include <optional>
#include "common/proof/pb_writer.hpp"
#include "engines/cutting_planes/assignment.hpp"
#include "engines/cutting_planes/constraint.hpp"

namespace satfolio::cutting_planes {

class Derivation {
 public:
  explicit Derivation(const Assignment& assignment) : assignment_(assignment) {}

  // From now on each change is a step for `writer`.
  void prove_to(PbWriter& writer) { steps_.emplace(writer); }
  // The constraint's id in the proof, or 0 without one.
  ProofId prove() { return steps_ ? steps_->finish() : 0; }

  // Starts from 0 >= `degree`. The terms of the constraint `id` must follow.
  void reset(Weight degree, ProofId id = 0);
  // Opposite literals cancel, since x + ~x = 1. A literal fixed at level 0 is a constant.
  void add_term(Weight weight, Lit lit) {
    if (assignment_.is_fixed(lit)) {
      degree_ -= assignment_.is_true(lit) ? weight : 0;
      if (steps_) [[unlikely]] {
        steps_->drop_fixed(lit, weight, assignment_.is_true(lit));
      }
      return;
    }
    Entry& entry = entries_[lit.var()];
    if (!entry.listed) {
      entry.listed = true;
      variables_.push_back(lit.var());
    }
    degree_ -= std::min(weight, weight_of(~lit));
    entry.weight += lit.negative() ? -weight : weight;
  }
  // Calls `visit` with each literal of `other`.
  template <class Visit>
  void add(Weight factor, const Derivation& other, Visit visit) {
    degree_ += factor * other.degree_;
    other.for_each_term([&](Weight weight, Lit lit) {
      add_term(factor * weight, lit);
      visit(lit);
    });
    if (steps_ && other.steps_) [[unlikely]] {
      steps_->add(*other.steps_, factor);
    }
  }

  Weight degree() const { return degree_; }
  std::size_t size() const { return variables_.size(); }
  Weight weight_of(Lit lit) const {
    const Weight weight = entries_[lit.var()].weight;
    return std::max<Weight>(lit.negative() ? -weight : weight, 0);
  }
  // Also visits terms that have cancelled to weight 0, until the next saturation.
  template <class Visit>
  void for_each_term(Visit visit) const {
    for (const Var var : variables_) {
      visit(std::abs(entries_[var].weight), Lit(var, entries_[var].weight < 0));
    }
  }
  Weight slack() const;

  // No weight need exceed the degree. Precondition: the degree is positive.
  void saturate();
  // Weakens each literal that is not false to a multiple of `divisor`, and divides, rounding up. A
  // slack below `divisor` becomes 0 or less, and a negative one stays negative.
  void weaken_and_divide(Weight divisor);
  // Drops the literals that are not false and weigh at most `limit`. The slack stays the same.
  void weaken_up_to(Weight limit);
  // Keeps `forced`, or nothing if that is no_lit, and enough false literals to explain it.
  void weaken_to_clause(Lit forced);
  void divide_by_common_factor();

  void copy_to(LinearConstraint& constraint) const;

 private:
  struct Entry {
    Weight weight = 0;  // Negative for the negative literal.
    bool listed = false;
  };

  template <class Change>
  void change_weights(Change change);
  void prove_weakening(Weight weight, Lit lit, Weight lost);

  const Assignment& assignment_;
  std::vector<Entry> entries_;
  std::vector<Var> variables_;
  Weight degree_ = 0;
  std::optional<Postfix> steps_;
};

}  // namespace satfolio::cutting_planes
