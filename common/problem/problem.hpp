// A problem as its user states it: named variables, numbered and labelled constraints, and costs.
// Solutions are checked against this.
#pragma once

#include <map>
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

  std::uint64_t number = 0;     // See `Problem`.
  unsigned decimal_places = 0;  // The weights and the bound count units of this place.

  static PbConstraint of(const LinearConstraint& linear, std::uint64_t number = 0);
  bool holds(const Model& model) const;
};

// It is `lowest` plus the binary number in `bits` variables, whose lowest bit is `first`.
struct IntegerVariable {
  std::string name;
  Integer lowest;
  Var first;
  Var bits;

  // `values` has a literal of each bit.
  Integer value(Literals values) const;
};

enum class Sense { decide, minimise, maximise };

// A soft clause is a term of the objective: its weight times its negated literals.
// The user knows a constraint by its number. It may consist of several clauses, or of the two sides
// of a range. What has the number 0 always holds: it defines a variable, or is not in question.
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

  std::vector<std::uint64_t> clause_numbers{};    // Empty if each clause goes by its place.
  std::map<std::uint64_t, std::string> labels{};  // By number, for those that have one.
  std::vector<IntegerVariable> integers{};        // By their first bits.

  std::uint64_t number_of(ClauseId id) const {
    return clause_numbers.empty() ? clauses.number_of(id) : clause_numbers[id];
  }
  // Precondition: no clause goes by its place.
  void add_clause(Literals clause, std::uint64_t number = 0);
  // These lists of numbers are sorted, and have no repeats and no 0.
  std::vector<std::uint64_t> numbers() const;
  std::vector<std::uint64_t> broken_by(const Model& model) const;
  // With those constraints, and the ones that always hold. Precondition: it has no costs.
  Problem with_only(const std::vector<std::uint64_t>& kept) const;
  // Drops the objective and the soft constraints.
  void replace_costs(Sense new_sense, Polynomial new_objective, unsigned places);

  // The objective and the penalties.
  Integer cost(const Model& model) const;
  // A cost or a bound on it, as the user reads it.
  std::string cost_text(const Integer& units) const;
  // Why `model` is no solution, or "".
  std::string fault_in(const Model& model) const;
};

}  // namespace satfolio
