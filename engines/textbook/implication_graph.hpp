// 2-SAT in linear time (Aspvall, Plass and Tarjan). The clause (a or b) gives the edges ~a -> b and
// ~b -> a. The formula is unsatisfiable exactly if a literal and its negation imply each other.
#pragma once

#include <functional>

#include "common/base/model.hpp"
#include "common/base/work.hpp"

namespace satfolio::textbook {

struct TwoSatResult {
  Lit contradictory = no_lit;  // It shares a component with its negation.
  Model model;                 // If there is no such literal.
  std::uint64_t components = 0;
  // If given, it hears of each component that becomes true.
  std::function<void(Literals)> on_true{};
};

// Precondition: each clause has one or two literals.
Work solve_two_sat(const Formula& formula, std::uint64_t seed, TwoSatResult& result);

// A shortest chain of implications from `lit` to its negation, and one back. Both ends are `lit`.
// Precondition: there are such chains.
std::vector<Lit> cycle_through(const Formula& formula, Lit lit);

}  // namespace satfolio::textbook
