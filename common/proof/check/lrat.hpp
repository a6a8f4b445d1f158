// Checks an LRAT proof (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp), whose hints leave
// nothing to search for.
#pragma once

#include "common/proof/check/check.hpp"
#include "common/proof/check/step_reader.hpp"

namespace satfolio::check {

CheckResult check_lrat(const Formula& formula, StepReader& reader, const CheckOptions& options,
                       const StopFlag& stop);

}  // namespace satfolio::check
