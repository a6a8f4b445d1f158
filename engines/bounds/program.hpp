// A formula in terms of integers: the clauses that repeat along two chains become one link.
#pragma once

#include <vector>

#include "common/base/budget.hpp"
#include "common/base/clause_list.hpp"
#include "common/base/formula.hpp"
#include "common/proof/proof.hpp"
#include "engines/bounds/bound.hpp"

namespace satfolio::bounds {

// The two ways between literals and bounds.
class Encoding {
 public:
  Encoding(const ClauseList& chains, Var variables);

  View views() const { return static_cast<View>(least_.size()); }
  std::int32_t least(View view) const { return least_[view]; }
  bool is_boolean(View view) const { return least_[view] + least_[view ^ 1] == -1; }
  // From 0 to `places()`.
  std::size_t place_of(std::int32_t value) const {
    return static_cast<std::size_t>(std::int64_t{value} + highest_);
  }
  std::size_t places() const { return place_of(highest_) + 1; }

  Bound bound_of(Lit lit) const {
    return lit.negative() ? ~bounds_[lit.var()] : bounds_[lit.var()];
  }
  // Precondition: the bound can be true, and can be false.
  Lit literal_of(Bound bound) const {
    return bound.value > 0 ? literals_[bound.value] : ~literals_[1 - bound.value];
  }
  Literals literals_of(std::span<const Bound> clause, std::vector<Lit>& literals) const;
  // Keeps the weakest bound on each view. Returns false if the clause always holds.
  bool translate(Literals clause, std::vector<Bound>& bounds) const;

 private:
  std::vector<std::int32_t> least_;  // By view.
  std::vector<Bound> bounds_;        // By variable.
  std::vector<Lit> literals_;        // By positive value.
  std::int32_t highest_;
};

struct Program {
  // `proof`, which may be null, gets the clauses that lose a literal.
  Program(const Formula& formula, const ClauseList& chains, Proof* proof, Budget& budget);

  Encoding encoding;
  std::vector<Link> links;
  std::vector<Bound> bounds;  // Of all clauses, one after the other.
  std::vector<std::uint32_t> clause_sizes;
};

}  // namespace satfolio::bounds
