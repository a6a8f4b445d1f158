// Recognises a gate of any kind and in any encoding: some clauses force their variable if, whatever
// the other variables are, one of the clauses needs its literal of that one.
#pragma once

#include <span>
#include <vector>

#include "engines/cdcl/simplify/inner_solver.hpp"
#include "engines/gates/matcher.hpp"

namespace satfolio::gates {

// Both tests may miss a case that takes more than `limit`. The clauses may leave `output` out. They
// change what the matcher holds.
class Forcing {
 public:
  Forcing(Matcher& matcher, Ticks& ticks, const StopFlag& stop)
      : matcher_(matcher), ticks_(ticks), solver_(ticks, stop) {}

  bool forces(std::span<const Literals> clauses, Var output, Ticks limit);
  // The places of some clauses that force `output` by themselves, or none. They stay valid until
  // the next test.
  std::span<const std::uint32_t> find_core(std::span<const Literals> clauses, Var output,
                                           Ticks limit);

 private:
  void drop_pure(std::span<const Literals> clauses, Var output);
  bool refutes_rest(std::span<const Literals> clauses, Var output, Ticks limit);

  Matcher& matcher_;
  Ticks& ticks_;
  cdcl::InnerSolver solver_;
  std::vector<std::uint32_t> places_;  // Of the clauses that may be in a core.
  std::vector<Lit> rest_;
};

}  // namespace satfolio::gates
