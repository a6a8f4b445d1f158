// Simplifies a formula for another solver, and maps that solver's model back.
#pragma once

#include <string>
#include <vector>

#include "common/io/reconstruction_file.hpp"
#include "engines/parameters.hpp"

namespace satfolio {

// The formula keeps the original's variable numbers; added variables follow them.
struct Preprocessed {
  Formula formula;
  ReconstructionFile map;
};

// `settings` are those of `cdcl`. Over the `frozen` variables, the result has the same models as
// the original, so clauses and assumptions on them may be added to it. They are sorted. Throws
// Interrupted.
Preprocessed preprocess(Formula formula, Var variables, const std::vector<Var>& frozen,
                        const Settings& settings, const StopFlag& stop);

// A verified model of `original`. Throws Error if `map` was made from another formula, or if
// `model` is none of the simplified one.
Model extend_model(const Formula& original, const ReconstructionFile& map, Model model);

}  // namespace satfolio
