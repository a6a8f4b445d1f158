// Finds a smallest set of constraints without which the others have a solution.
#pragma once

#include "driver/queries/decide.hpp"

namespace satfolio {

struct FoundRepair {
  // Unsatisfiable if what always holds cannot. The model is a solution of the others.
  Answer answer;
  std::vector<std::uint64_t> numbers{};  // Sorted.
  bool is_smallest = false;
};

// If it is stopped, it gives the smallest set so far. See decide.hpp for the precondition.
FoundRepair find_repair(const Problem& problem, Request request, StopFlag& stop);

}  // namespace satfolio
