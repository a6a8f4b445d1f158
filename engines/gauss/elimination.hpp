// Gaussian elimination on a system of parity equations. Variables that only equations mention are
// "local": they are solved for and leave the problem, which also joins constraints that were cut
// into pieces. What remains constrains the variables that the system shares with clauses.
#pragma once

#include <vector>

#include "common/core/model.hpp"
#include "common/core/work.hpp"
#include "engines/observer.hpp"

namespace satfolio::gauss {

struct Equation {
  std::vector<Var> variables;
  bool odd = false;  // Whether an odd number of them is true.

  // An odd number of `literals` is true.
  static Equation of(Literals literals);
  // Gives the first variable the value that satisfies the equation.
  void solve_for_first(Model& model) const;
};

// Each # in `text` stands for the next of `equations`.
void tell_equations(Observer& observer, std::string_view rule, std::string text,
                    std::initializer_list<Equation> equations);

struct Elimination {
  enum class End { reduced, contradiction, too_large };

  End end = End::reduced;
  // Each gives its first variable, a local one, in terms of later and of undefined ones.
  std::vector<Equation> definitions;
  // On shared variables. The first variable of each stands in no other.
  std::vector<Equation> remaining;
  std::uint64_t row_operations = 0;
};

// `shared` is by variable. `largest_matrix` is in bytes.
Work eliminate(std::vector<Equation> equations, const std::vector<bool>& shared,
               std::size_t largest_matrix, Elimination& result, Observer* observer = nullptr);

}  // namespace satfolio::gauss
