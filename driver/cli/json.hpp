// What the subcommands print with --json. Each document is one line and carries a version.
#pragma once

#include <string>

#include "driver/portfolio/portfolio.hpp"

namespace satfolio::cli {

std::string engines_json();
std::string features_json(const Features& features, const Plan& plan);

// `portfolio` is null if the run ended before there was a plan. `model_variables` is absent if the
// model is not wanted.
std::string answer_json(const Answer& answer, std::optional<Var> model_variables, double seconds,
                        Portfolio* portfolio);

}  // namespace satfolio::cli
