// What the subcommands print with --json. Each document is one line and carries a version.
#pragma once

#include <string>

#include "driver/optimise/optimise.hpp"

namespace satfolio::cli {

std::string engines_json();
std::string features_json(const Features& features, const Plan& plan);

// `portfolio` is null if the run ended before there was a plan.
std::string answer_json(const Input& input, const Answer& answer, const char* status,
                        bool with_model, double seconds, Portfolio* portfolio);
std::string optimum_json(const Input& input, const Optimum& optimum, const char* status,
                         bool with_model, double seconds);
// The field that names the variables of `input`, with a comma after it, or "" if they are numbered.
std::string names_json(const Input& input);

}  // namespace satfolio::cli
