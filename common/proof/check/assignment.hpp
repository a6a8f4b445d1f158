// The checker's own variable names and partial assignment.
#pragma once

#include <unordered_map>
#include <utility>
#include <vector>

#include "common/core/allocation.hpp"

namespace satfolio::check {

// Numbers variables in the order of their first use, so that one huge index costs no memory.
class Names {
 public:
  Var count() const { return static_cast<Var>(originals_.size()); }
  Lit original(Lit lit) const { return Lit(originals_[lit.var()], lit.negative()); }

  // Without repeated literals, and valid until the next call.
  const std::vector<Lit>& dense(Literals clause) {
    clause_.clear();
    ++stamp_;
    for (const Lit lit : clause) {
      const Lit renamed(dense(lit.var()), lit.negative());
      if (stamps_[renamed.code()] != stamp_) {
        stamps_[renamed.code()] = stamp_;
        clause_.push_back(renamed);
      }
    }
    return clause_;
  }
  // Whether the last result of `dense` holds `lit`.
  bool in_last_clause(Lit lit) const { return stamps_[lit.code()] == stamp_; }

 private:
  Var dense(Var var) {
    constexpr Var direct_limit = 1 << 25;
    if (var < direct_limit && var >= direct_.size()) {
      direct_.resize(var + 1);
    }
    Var& successor = var < direct_limit ? direct_[var] : sparse_[var];
    if (successor == 0) {
      originals_.push_back(var);
      stamps_.resize(2 * originals_.size());
      successor = count();
    }
    return successor - 1;
  }

  std::vector<Var> direct_;
  std::unordered_map<Var, Var> sparse_;
  std::vector<Var> originals_;
  std::vector<std::uint64_t> stamps_;
  std::uint64_t stamp_ = 0;
  std::vector<Lit> clause_;
};

class Assignment {
 public:
  void resize(Var variables) {
    values_.resize(variables, Value::unset);
    trail_.resize(variables);
  }

  bool is_true(Lit lit) const { return values_[lit] == Value::yes; }
  bool is_false(Lit lit) const { return values_[lit] == Value::no; }
  const Value* values() const { return values_.data(); }
  std::uint32_t size() const { return size_; }
  Lit operator[](std::uint32_t position) const { return trail_[position]; }

  // Precondition: `lit` has no value.
  void assign(Lit lit) {
    values_[lit] = Value::yes;
    values_[~lit] = Value::no;
    trail_[size_++] = lit;
  }

  // Makes the literals false, except `spared`. Stops at one that is true, and returns it.
  Lit falsify(Literals clause, Lit spared = no_lit) {
    for (const Lit lit : clause) {
      if (lit == spared || is_false(lit)) {
        continue;
      }
      if (is_true(lit)) {
        return lit;
      }
      assign(~lit);
    }
    return no_lit;
  }

  void undo_to(std::uint32_t size) {
    Value* const values = values_.data();
    for (const Lit lit : Literals(trail_).subspan(size, size_ - size)) {
      values[lit.code() & ~1U] = Value::unset;
      values[lit.code() | 1U] = Value::unset;
    }
    size_ = size;
  }

 private:
  LitMap<Value> values_;
  std::vector<Lit> trail_;
  std::uint32_t size_ = 0;
};

}  // namespace satfolio::check
