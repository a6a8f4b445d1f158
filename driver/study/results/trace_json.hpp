// A trace as JSON, in the output of `solve` and in results files. docs/files.md has the fields.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "driver/selector/engine_progress.hpp"

namespace satfolio::study {

nlohmann::ordered_json trace_to_json(const ProgressTrace& trace);
// Throws Error or an exception of the JSON library if it is damaged.
ProgressTrace trace_from_json(const nlohmann::ordered_json& json);

}  // namespace satfolio::study
