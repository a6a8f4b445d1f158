// The current partial assignment: values, the order in which they were given, and why.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "common/base/allocation.hpp"
#include "engines/cdcl/state/clause_arena.hpp"

namespace satfolio::cdcl {

using Level = std::uint32_t;

// What forced a literal: the other literal of a binary clause, a longer clause, a propagator, or
// nothing.
class Reason {
 public:
  Reason() = default;
  explicit Reason(Lit other) : bits_(other.code() | binary_tag) {}
  explicit Reason(ClauseRef ref) : bits_(static_cast<std::uint32_t>(ref)) {}
  static Reason none() { return Reason(no_clause); }

  bool is_none() const { return clause() == no_clause; }
  bool is_binary() const { return bits_ >= binary_tag; }
  bool is_clause() const { return clause() < outside_clause; }
  Lit other() const { return Lit::from_code(bits_ & ~binary_tag); }
  ClauseRef clause() const { return ClauseRef{bits_}; }

 private:
  static constexpr std::uint32_t binary_tag = 1U << 31;
  std::uint32_t bits_;
};

struct Assignment {
  Level level;
  std::uint32_t position;
  Reason reason;
};

// After a chronological backtrack a literal may stand later on the trail than its level suggests.
class Trail {
 public:
  void resize(Var variables) {
    values_.resize(variables, Value::unset);
    assignments_.resize_raw(variables);
    literals_.resize_raw(variables);
  }

  Value value(Lit lit) const { return values_[lit]; }
  bool is_true(Lit lit) const { return values_[lit] == Value::yes; }
  bool is_false(Lit lit) const { return values_[lit] == Value::no; }
  bool is_free(Lit lit) const { return values_[lit] == Value::unset; }
  const Value* values() const { return values_.data(); }

  // Precondition for these three: `lit` or its negation is on the trail.
  const Assignment& assignment(Lit lit) const { return assignments_[lit.var()]; }
  Level level_of(Lit lit) const { return assignment(lit).level; }
  Reason reason_of(Lit lit) const { return assignment(lit).reason; }
  void set_reason(Lit lit, Reason reason) { assignments_[lit.var()].reason = reason; }

  std::uint32_t size() const { return size_; }
  Lit operator[](std::uint32_t position) const { return literals_[position]; }
  Literals literals() const { return {literals_.data(), size_}; }

  Level level() const { return static_cast<Level>(frames_.size()); }
  // Levels count from 1. A level whose assumption was already true has the decision no_lit.
  Lit decision(Level level) const { return frames_[level - 1].decision; }
  std::uint32_t start_of(Level level) const { return level == 0 ? 0 : frames_[level - 1].start; }

  bool fully_propagated() const { return propagated_ == size_; }
  std::uint32_t propagated() const { return propagated_; }
  void propagate_again_from(std::uint32_t position) {
    propagated_ = std::min(propagated_, position);
  }
  Lit next_to_propagate() { return literals_[propagated_++]; }

  void assign(Lit lit, Level level, Reason reason) {
    values_[lit] = Value::yes;
    values_[~lit] = Value::no;
    assignments_[lit.var()] = {level, size_, reason};
    literals_[size_++] = lit;
  }
  void open_level(Lit decision) { frames_.push_back({decision, size_}); }
  void decide(Lit lit) {
    open_level(lit);
    assign(lit, level(), Reason::none());
  }

  // An eliminated variable counts as true in both signs: no heuristic picks it, and a learned
  // clause that still holds it is deleted as satisfied.
  void retire(Var var) {
    values_[Lit(var)] = Value::yes;
    values_[~Lit(var)] = Value::yes;
  }
  bool is_retired(Var var) const {
    return (one_if_true(value(Lit(var))) & one_if_true(value(~Lit(var)))) != 0;
  }
  void reinstate(Var var) {
    values_[Lit(var)] = Value::unset;
    values_[~Lit(var)] = Value::unset;
  }

  // Unassigns the literals above `target` and calls `unassigned(lit)` for each.
  template <class Unassigned>
  void backtrack(Level target, Unassigned unassigned) {
    if (target >= level()) {
      return;
    }
    const std::uint32_t start = frames_[target].start;
    std::uint32_t kept = start;
    for (const Lit lit : literals().subspan(start)) {
      if (Assignment& assignment = assignments_[lit.var()]; assignment.level > target) {
        values_[lit] = Value::unset;
        values_[~lit] = Value::unset;
        unassigned(lit);
      } else {
        assignment.position = kept;
        literals_[kept++] = lit;
      }
    }
    size_ = kept;
    propagated_ = std::min(propagated_, start);
    frames_.resize(target);
  }
  void backtrack(Level target) {
    backtrack(target, [](Lit /*lit*/) {});
  }

 private:
  struct Frame {
    Lit decision;
    std::uint32_t start;
  };

  LitMap<Value> values_;
  GrowingArray<Assignment> assignments_;
  GrowingArray<Lit> literals_;
  std::vector<Frame> frames_;
  std::uint32_t size_ = 0;
  std::uint32_t propagated_ = 0;
};

}  // namespace satfolio::cdcl
