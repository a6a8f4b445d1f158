// The implication graph of a residual formula's binary clauses.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "engines/dpll/lists/residual.hpp"

namespace satfolio::dpll {

class Implications {
 public:
  explicit Implications(Var variables) : successors_(variables), reached_(variables) {}

  void build(const Residual& formula) {
    for (const Lit lit : sources_) {
      successors_[lit].clear();
    }
    sources_.clear();
    for (const Literals clause : formula) {
      if (clause.size() == 2) {
        add_edge(~clause[0], clause[1]);
        add_edge(~clause[1], clause[0]);
      }
    }
  }

  // The literals that imply something.
  Literals sources() const { return sources_; }
  Literals successors(Lit lit) const { return successors_[lit]; }

  // Finds all that `start` implies, and returns whether that holds some literal and its negation.
  bool contradicts_itself(Lit start) {
    for (const Lit lit : closure_) {
      reached_[lit] = 0;
    }
    closure_.assign(1, start);
    reached_[start] = 1;
    for (std::size_t next = 0; next < closure_.size(); ++next) {
      for (const Lit lit : successors_[closure_[next]]) {
        if (reached_[~lit] != 0) {
          return true;
        }
        if (std::exchange(reached_[lit], 1) == 0) {
          closure_.push_back(lit);
        }
      }
    }
    return false;
  }
  // After a call that found no contradiction.
  Literals closure() const { return closure_; }
  bool in_closure(Lit lit) const { return reached_[lit] != 0; }

 private:
  void add_edge(Lit from, Lit to) {
    if (successors_[from].empty()) {
      sources_.push_back(from);
    }
    successors_[from].push_back(to);
  }

  LitMap<std::vector<Lit>> successors_;
  std::vector<Lit> sources_;
  LitMap<std::uint8_t> reached_;
  std::vector<Lit> closure_;
};

}  // namespace satfolio::dpll
