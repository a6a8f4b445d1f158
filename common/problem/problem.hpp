// A pseudo-Boolean or MaxSAT problem as its file states it. Solutions are checked against this.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/base/model.hpp"
#include "common/problem/integer.hpp"

namespace satfolio {

// A weighted sum of products of literals. An empty product is 1.
struct Polynomial {
  std::vector<Integer> weights;
  std::vector<Lit> factors;
  std::vector<std::size_t> ends;

  std::size_t size() const { return weights.size(); }
  Literals product(std::size_t index) const {
    return Literals(factors).first(ends[index]).subspan(index == 0 ? 0 : ends[index - 1]);
  }
  void add(Integer weight, Literals product);
  Integer value(const Model& model) const;
};

enum class Relation { at_least, at_most, equal, unequal };

struct PbConstraint {
  Polynomial sum;
  Relation relation = Relation::at_least;
  Integer bound;
  std::optional<Integer> penalty;  // What breaking it costs, if that is allowed.

  bool holds(const Model& model) const;
};

enum class Sense { decide, minimise, maximise };

// A soft clause is a term of the objective: its weight times its negated literals.
struct Problem {
  Var variables = 0;
  std::vector<std::string> names;  // Empty if the variables are numbered.
  Formula clauses;
  std::vector<PbConstraint> constraints;
  Sense sense = Sense::decide;
  Polynomial objective;
  std::optional<Integer> top;  // A solution costs less than this.
  // The objective, the penalties, the top and all costs count units of this decimal place.
  unsigned decimal_places = 0;
  std::vector<bool> is_soft{};  // Of each clause of a WCNF file, in its order.

  // The objective and the penalties.
  Integer cost(const Model& model) const;
  // A cost or a bound on it, as the user reads it.
  std::string cost_text(const Integer& units) const;
  // Why `model` is no solution, or "".
  std::string fault_in(const Model& model) const;
};

}  // namespace satfolio
