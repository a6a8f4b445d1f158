// Reads another solver's model, and writes ours.
#pragma once

#include <string>

#include "common/core/budget.hpp"
#include "common/core/model.hpp"
#include "common/io/output_file.hpp"

namespace satfolio {

// Takes competition output, a MiniSat result file or bare literals. Variables that it lacks are
// false. Throws Error if the file holds no model or contradicts itself.
Model read_model(const std::string& path, const StopFlag& stop);

// The "v" lines of the SAT Competition for the first `variables` variables.
void write_model(const Model& model, Var variables, OutputFile& file);

}  // namespace satfolio
