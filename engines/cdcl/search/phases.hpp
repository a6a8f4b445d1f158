// Which value a decided variable gets. Saved phases (Pipatsrisawat and Darwiche) return to the last
// assignment after a restart. Target phases return to the longest conflict-free one, and the best
// of those is kept for rephasing (Biere and Fleury).
#pragma once

#include <algorithm>

#include "common/core/allocation.hpp"
#include "engines/cdcl/state/compaction.hpp"

namespace satfolio::cdcl {

class Phases {
 public:
  void resize(Var variables, bool initial) {
    saved_.resize(variables, value_of(initial));
    target_.resize(variables, Value::unset);
    best_.resize(variables, Value::unset);
  }
  void compact(const Compaction& compaction) {
    compaction.apply(saved_);
    compaction.apply(target_);
    compaction.apply(best_);
    target_size_ = 0;
    best_size_ = 0;
  }

  Lit saved(Var var) const { return Lit(var, saved_[var] == Value::no); }
  Lit target(Var var) const {
    return target_[var] == Value::unset ? saved(var) : Lit(var, target_[var] == Value::no);
  }

  void save(Lit lit) { saved_[lit.var()] = value_of(!lit.negative()); }
  // `assignment` propagated without a conflict.
  void offer_target(Literals assignment) {
    record_if_longer(assignment, target_, target_size_);
    record_if_longer(assignment, best_, best_size_);
  }

  void save_all(bool value) { std::fill(saved_.begin(), saved_.end(), value_of(value)); }
  void save_best() {
    for (std::size_t var = 0; var < saved_.size(); ++var) {
      saved_[var] = best_[var] == Value::unset ? saved_[var] : best_[var];
    }
    best_size_ = 0;
  }
  void reset_target() {
    target_ = saved_;
    target_size_ = 0;
  }

 private:
  static void record_if_longer(Literals assignment, BigVector<Value>& phases, std::size_t& size) {
    if (assignment.size() > size) {
      size = assignment.size();
      for (const Lit lit : assignment) {
        phases[lit.var()] = value_of(!lit.negative());
      }
    }
  }

  BigVector<Value> saved_;
  BigVector<Value> target_;
  BigVector<Value> best_;
  std::size_t target_size_ = 0;
  std::size_t best_size_ = 0;
};

}  // namespace satfolio::cdcl
