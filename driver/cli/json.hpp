// What the subcommands print with --json. Each document is one line and carries a version.
#pragma once

#include <string>

#include "driver/cli/inquiry.hpp"
#include "driver/optimise/optimise.hpp"
#include "driver/queries/enumerate.hpp"

namespace satfolio::cli {

std::string engines_json();
std::string features_json(const Features& features, const Plan& plan);

// `portfolio` is null if the run ended before there was a plan.
std::string answer_json(const Input& input, const Answer& answer, const char* status,
                        bool with_model, double seconds, Portfolio* portfolio);
std::string optimum_json(const Input& input, const Optimum& optimum, const char* status,
                         bool with_model, double seconds);
// What stands before and after the models of a listing.
std::string listing_opening(const Input& input);
std::string listing_closing(const Enumerated& result, const char* status, const Cost& cost,
                            const std::optional<std::vector<Lit>>& failed);
std::string finding_json(const Input& input, const Finding& finding, double seconds);
}  // namespace satfolio::cli
