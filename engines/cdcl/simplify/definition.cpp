// An AND gate or an equivalence is preferred, since it saves more resolvents.
#include "engines/cdcl/simplify/definition.hpp"

namespace satfolio::cdcl {

Definition DefinitionFinder::find(Sides& sides, Var var) {
  constexpr Ticks ticks_per_definition = 20000;
  matcher_.resize(state_.variable_count());
  for (Side& side : sides) {
    side.defining.assign(side.clauses.size(), 0);
  }
  if (!state_.options.gates) {
    return Definition::none;
  }
  if (find_and_gate(sides[0], sides[1], var) || find_and_gate(sides[1], sides[0], var)) {
    return Definition::and_gate;
  }
  clauses_.clear();
  for (const Side& side : sides) {
    for (std::size_t index = 0; index < side.clauses.size(); ++index) {
      clauses_.push_back(side.clauses[index]);
    }
  }
  const std::span<const std::uint32_t> core =
      forcing_.find_core(clauses_, var, ticks_per_definition);
  for (const std::size_t split = sides[0].clauses.size(); const std::uint32_t place : core) {
    (place < split ? sides[0].defining[place] : sides[1].defining[place - split]) = 1;
  }
  return core.empty() ? Definition::none : Definition::general;
}

// Binary clauses come first on a side.
bool DefinitionFinder::find_and_gate(Side& binary_side, Side& long_side, Var var) {
  std::size_t binaries = 0;
  while (binaries < binary_side.clauses.size() && binary_side.clauses[binaries].size() == 1) {
    ++binaries;
  }
  matcher_.hold(binary_side.clauses.literals().first(binaries));
  for (std::size_t index = 0; binaries != 0 && index < long_side.clauses.size(); ++index) {
    if (matcher_.closes_conjunction(long_side.clauses[index], var)) {
      long_side.defining[index] = 1;
      matcher_.hold(long_side.clauses[index]);
      for (std::size_t binary = 0; binary < binaries; ++binary) {
        binary_side.defining[binary] = matcher_.clashes(binary_side.clauses[binary], var) ? 1 : 0;
      }
      return true;
    }
  }
  return false;
}

}  // namespace satfolio::cdcl
