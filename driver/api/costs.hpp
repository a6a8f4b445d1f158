// The costs of a public solver, by priority. Literals are in the caller's names.
#pragma once

#include <functional>
#include <map>

#include "common/problem/problem.hpp"

namespace satfolio::api {

// Those of one priority.
struct Costs {
  // Throws std::invalid_argument, and changes nothing, if the sizes would add up to 2^63.
  void add(const Polynomial& terms, std::span<const PbConstraint> penalised = {});
  std::int64_t of(const Model& model) const;
  // The sum of the negative ones.
  std::int64_t least() const;

  Polynomial objective;
  // Only files have these two, so only priority 0 does.
  std::vector<PbConstraint> soft_constraints;
  std::optional<Integer> top;
  Integer total;  // Of all weights' sizes.
};

using CostsByPriority = std::map<unsigned, Costs, std::greater<>>;

}  // namespace satfolio::api
