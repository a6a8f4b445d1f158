// The clause database: a CNF formula held once, flat, and shared read-only by engines and threads.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <vector>

#include "common/base/allocation.hpp"
#include "common/base/literal.hpp"

namespace satfolio {

using ClauseId = std::uint32_t;

// The clauses from `first` up to `end` encode one constraint that the input stated as such.
struct Declaration {
  // `gates` is a circuit. Each clause opens with its gate's variable, and gates precede their
  // readers.
  enum class Kind : std::uint8_t { parity, cardinality, gates };

  Kind kind;
  ClauseId first;  // For parity: an odd number of the literals of this clause is true.
  ClauseId end;
  // For cardinality: at least `degree` of `literals` are true.
  std::uint32_t degree = 0;
  std::vector<Lit> literals{};
  Var counter = no_var;  // The first variable of its SequentialCounter, if it has one.
};

// Invariant: no clause holds a variable twice. `add_clause` drops repeated literals and
// tautologies, which keeps the models the same and spares every engine those cases.
class Formula {
 public:
  class Iterator {
   public:
    Iterator(const Formula& formula, ClauseId id) : formula_(&formula), id_(id) {}
    Literals operator*() const { return (*formula_)[id_]; }
    void operator++() { ++id_; }
    bool operator==(const Iterator&) const = default;

   private:
    const Formula* formula_;
    ClauseId id_;
  };

  Formula() = default;
  explicit Formula(Var variables) : variables_(variables) {}
  // Clauses in DIMACS numbers.
  Formula(std::initializer_list<std::initializer_list<int>> clauses);

  // `clause` must not lie in this formula, whose literals may move.
  void add_clause(Literals clause);
  void add_clause(std::initializer_list<Lit> clause) { add_clause(Literals(clause)); }
  Var add_variable() { return variables_++; }
  void name_variables(Var count) { variables_ = std::max(variables_, count); }
  void reserve(std::size_t clauses, std::size_t literals);
  void declare(Declaration declaration) { declarations_.push_back(std::move(declaration)); }
  const std::vector<Declaration>& declarations() const { return declarations_; }

  // One more than the highest variable that was named.
  Var variable_count() const { return variables_; }
  ClauseId clause_count() const { return static_cast<ClauseId>(offsets_.size() - 1); }
  std::size_t literal_count() const { return literals_.size(); }
  bool has_empty_clause() const { return has_empty_clause_; }

  // A clause's number counts from 1 and includes the tautologies, as in the user's file. Numbers go
  // on past the last clause.
  std::uint64_t added_count() const { return clause_count() + tautologies_.size(); }
  std::uint64_t number_of(ClauseId id) const;
  // Absent for a tautology.
  std::optional<ClauseId> id_of(std::uint64_t number) const;

  Literals operator[](ClauseId id) const {
    return {literals_.data() + offsets_[id], offsets_[id + 1] - offsets_[id]};
  }
  // The literals of all clauses, one clause after the other.
  Literals literals() const { return literals_; }
  Iterator begin() const { return {*this, 0}; }
  Iterator end() const { return {*this, clause_count()}; }

  // Those clauses, with other literals. Precondition: `rename` keeps variables apart.
  template <class Rename>
  Formula excerpt(std::span<const ClauseId> ids, Rename rename) const {
    Formula result;
    for (const ClauseId id : ids) {
      const Literals clause = (*this)[id];
      std::ranges::transform(clause, result.literals_.extend(clause.size()), rename);
      result.offsets_.push_back(static_cast<std::uint32_t>(result.literals_.size()));
      result.has_empty_clause_ |= clause.empty();
    }
    for (const Lit lit : result.literals_) {
      result.name_variables(lit.var() + 1);
    }
    return result;
  }

 private:
  void append_without_repeats(Literals clause);

  GrowingArray<Lit> literals_;
  GrowingArray<std::uint32_t> offsets_{1, 0};
  std::vector<ClauseId> tautologies_;  // For each, how many clauses were kept before it.
  std::vector<Declaration> declarations_;
  Var variables_ = 0;
  bool has_empty_clause_ = false;
  std::vector<bool> seen_;  // By literal; all false between calls.
};

}  // namespace satfolio
