// Decisions and what the rows make of them, by the store of the cutting-planes search.
#pragma once

#include "engines/cutting_planes/derivation.hpp"
#include "engines/cutting_planes/store.hpp"

namespace satfolio::branch_and_cut {

// A function that returns false has met a conflict. Then only `backtrack` may follow.
class Propagation {
 public:
  explicit Propagation(Var variables) {
    assignment_.resize(variables);
    store_.resize(variables);
  }
  Propagation(const Propagation&) = delete;
  Propagation& operator=(const Propagation&) = delete;

  // For `normalise`. The checker propagates a row as it is, so `add` needs no steps.
  void prove_to(PbWriter& writer) { derivation_.prove_to(writer); }

  // Takes out what is fixed at level 0, and tightens the weights. A row that then holds anyway has
  // a degree of 0 or less.
  bool normalise(LinearConstraint& row) {
    ticks_ += 4 + 2 * row.terms.size();
    derivation_.reset(row.degree, row.id);
    for (const Term term : row.terms) {
      derivation_.add_term(term.weight, term.lit);
    }
    if (derivation_.degree() > 0) {
      derivation_.saturate();
      derivation_.divide_by_common_factor();
    }
    derivation_.copy_to(row);
    row.id = row.degree > 0 ? derivation_.prove() : 0;
    return row.total() >= row.degree;
  }
  // At level 0.
  bool add(std::span<const LinearConstraint> rows) {
    for (LinearConstraint row : rows) {
      if (!normalise(row)) {
        return false;
      }
      if (row.degree > 0) {
        store_.add(row);
      }
    }
    return propagate();
  }

  Value value(Lit lit) const {
    return assignment_.is_free(lit) ? Value::unset : value_of(assignment_.is_true(lit));
  }
  bool is_free(Var var) const { return assignment_.is_free(Lit(var)); }
  Literals trail() const { return assignment_.trail(); }
  std::uint32_t level() const { return assignment_.level(); }

  // On the current level, and without propagating.
  bool assign(Lit lit) {
    if (assignment_.is_free(lit)) {
      assignment_.assign(lit, cutting_planes::no_constraint);
    }
    return assignment_.is_true(lit);
  }
  bool propagate() { return store_.propagate(ticks_) == cutting_planes::no_constraint; }
  // Precondition: `lit` is free.
  bool decide(Lit lit) {
    assignment_.decide(lit);
    return propagate();
  }
  void backtrack(std::uint32_t level) {
    while (assignment_.level() > level) {
      store_.note_undo();
      assignment_.undo_last();
    }
  }
  Ticks take_ticks() { return std::exchange(ticks_, 0); }

 private:
  cutting_planes::Assignment assignment_;
  cutting_planes::Store store_{assignment_};
  cutting_planes::Derivation derivation_{assignment_};
  Ticks ticks_ = 0;
};

}  // namespace satfolio::branch_and_cut
