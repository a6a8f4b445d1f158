// The race's bounds, in the costs of a `ZeroOne`.
#pragma once

#include "engines/optimise/bounds.hpp"
#include "engines/optimise/branch_and_cut/zero_one.hpp"

namespace satfolio::branch_and_cut {

struct Goal {
  // The most that a solution may cost to beat the best one.
  Weight allowance(const ZeroOne& problem) const {
    const std::optional<Integer> upper = bounds.upper();
    if (!upper) {
      return max_total_weight;
    }
    return *upper <= program.offset
               ? -1
               : static_cast<Weight>((*upper - 1 - program.offset) / problem.unit);
  }
  std::optional<Model> best(const ZeroOne& problem) const {
    const std::shared_ptr<const Solution> solution = bounds.snapshot().best;
    return solution ? std::optional(problem.from_program(std::get<Model>(*solution)))
                    : std::nullopt;
  }
  void offer(const ZeroOne& problem, const Model& values) const {
    bounds.offer(problem.in_program(values), name);
  }
  void raise(const ZeroOne& problem, Weight least) const {
    bounds.raise_lower(program.offset + least * problem.unit, name);
  }

  optimise::Bounds& bounds;
  const LinearProgram& program;
  std::string name;
};

}  // namespace satfolio::branch_and_cut
