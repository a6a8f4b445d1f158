// Finds the literals that are true in every solution.
#pragma once

#include <functional>

#include "driver/queries/decide.hpp"

namespace satfolio {

struct FoundBackbone {
  Verdict verdict = Verdict::unknown;
  std::vector<Lit> literals{};  // By rising variable. If it was stopped, those proved so far.
  std::string reason{};         // Why it was stopped, or "".
};

// Only of the variables that `is_wanted`. See decide.hpp for the precondition.
FoundBackbone find_backbone(Problem problem, const std::function<bool(Var)>& is_wanted,
                            const Request& request, StopFlag& stop);

}  // namespace satfolio
