// Any input as one CNF formula.
#pragma once

#include <optional>
#include <string>

#include "common/encode/sum_encoding.hpp"
#include "common/io/input.hpp"

namespace satfolio {

// What is asked about an input that is not CNF.
struct Question {
  bool valid = false;  // Of an expression: look for a counterexample.
  bool distribute = false;
  std::optional<std::uint32_t> colours;
  std::optional<std::string> bound;  // The worst cost allowed, in decimal.
  Encoding encoding = Encoding::automatic;
  // Of a graph: colourings that differ only in the names of the colours need not all be models.
  bool breaks_symmetry = true;

  // Throws Error if a part of it does not apply to `input`.
  void check(const Input& input) const;
};

// Fills the formula and the names of `input`. The user's variables come first, with their own
// numbers. With `name_added`, the variables that stand for a part of the input get names too.
// Throws Error or Interrupted.
void add_decision_form(Input& input, const Question& question, const StopFlag& stop,
                       bool name_added = false);

// How many variables of that formula are the user's.
Var own_variables(const Input& input);

}  // namespace satfolio
