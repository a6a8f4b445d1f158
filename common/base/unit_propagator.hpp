// Unit propagation by counters, straight on the clause database: linear time, and little to set up.
#pragma once

#include <vector>

#include "common/base/model.hpp"
#include "common/base/occurrences.hpp"

namespace satfolio {

class UnitPropagator {
 public:
  // Assigns the formula's unit clauses, without propagating them. `formula` must outlive this.
  UnitPropagator(const Formula& formula, const StopFlag& stop);

  Value value(Lit lit) const { return values_[lit]; }
  const Occurrences& occurrences() const { return occurrences_; }
  Literals trail() const { return trail_; }
  bool conflict() const { return conflict_; }
  bool pending() const { return !conflict_ && propagated_ < trail_.size(); }

  void assign(Lit lit);
  // Follows up one assignment. Precondition: one is pending.
  Ticks propagate_one();
  Ticks propagate();
  // Precondition: there was no conflict, and nothing pending, when the trail had this size.
  void undo_to(std::size_t size);

  bool satisfies(Literals clause) const;
  // The clauses that are not yet true, without their false literals.
  Formula residual() const;
  void write_to(Model& model) const;

 private:
  const Formula& formula_;
  Occurrences occurrences_;
  BigVector<std::uint32_t> open_;  // By clause: the literals that propagation has not falsified.
  LitMap<Value> values_;
  std::vector<Lit> trail_;
  std::size_t propagated_ = 0;
  bool conflict_;
};

}  // namespace satfolio
