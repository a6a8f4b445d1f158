// Writes a refutation as resolutions: a line for each chain (a trace), or for each single step.
#pragma once

#include "common/proof/refutation.hpp"

namespace satfolio {

// Precondition: there is no RAT step, and `format` is trace or resolution.
void write_resolutions(const Formula& formula, const Refutation& refutation, ProofFormat format,
                       OutputFile& file, const StopFlag& stop);

}  // namespace satfolio
