// The XOR and linear constraints of a public solver. The clauses of their encodings outlive them:
// when a unit clause retires a constraint, most still bind the auxiliary variables. So now and then
// the constraints that say nothing any more are set aside, and the others are encoded anew.
#pragma once

#include <functional>
#include <vector>

#include "common/problem/problem.hpp"

namespace satfolio::api {

// Literals are in the caller's names.
class SideConstraints {
 public:
  struct Parity {
    std::vector<Lit> literals;  // An odd number of them is true.
    std::uint64_t number = 0;
  };
  using ValueOf = std::function<Value(Lit)>;

  void add(Parity parity);
  void add(PbConstraint constraint);

  // Those that have no encoding yet. The caller says when they have, and how many literals it took.
  std::span<const Parity> new_parities() const { return parities_.unencoded(); }
  std::span<const PbConstraint> new_sums() const { return sums_.unencoded(); }
  void note_parities_encoded(std::size_t literals);
  void note_sums_encoded(std::size_t literals);

  // Sets aside those that the values of `unit` satisfy, or make the same as an earlier one. It does
  // so only if that frees a good part of a formula with so many literals. Returns whether the
  // caller must drop all encodings; the constraints that are left then count as new.
  bool review(const ValueOf& unit, std::size_t formula_literals);
  // Those that are set aside too.
  template <class Visit>
  void for_each(Visit visit) const {
    for (const auto* list : {&parities_.live, &parities_.dormant}) {
      std::ranges::for_each(*list, visit);
    }
    for (const auto* list : {&sums_.live, &sums_.dormant}) {
      std::ranges::for_each(*list, visit);
    }
  }

 private:
  template <class Constraint>
  struct List {
    std::vector<Constraint> live;
    std::vector<Constraint> dormant;
    std::size_t encoded = 0;  // The first so many of the live ones.

    std::span<const Constraint> unencoded() const { return std::span(live).subspan(encoded); }
    void set_aside(const std::vector<bool>& spent);
  };

  List<Parity> parities_;
  List<PbConstraint> sums_;
  std::size_t terms_ = 0;  // Of the live constraints.
  std::size_t terms_after_review_ = 0;
  std::size_t encoded_literals_ = 0;
};

}  // namespace satfolio::api
