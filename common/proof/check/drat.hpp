// Checks a DRAT or RUP proof backwards from its conflict, so that unused lemmas cost nothing.
#pragma once

#include "common/proof/check/check.hpp"
#include "common/proof/check/step_reader.hpp"

namespace satfolio::check {

CheckResult check_drat(const Formula& formula, StepReader& reader, const CheckOptions& options,
                       const StopFlag& stop);

}  // namespace satfolio::check
