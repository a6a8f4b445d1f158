// The parts of a narration that are about the run as a whole.
#pragma once

#include "driver/explain/narration.hpp"
#include "driver/explain/wording.hpp"

namespace satfolio::explain {

Step plan_step(const Plan& plan);

// Decisions, conflicts and flips come first, since they mean the same in every engine, and ticks
// last.
NamedValues counts_of(const Narration& narration);

// As in "¬b", for each of the user's own variables.
std::vector<std::string> values_in_words(const Model& model, const Wording& wording);

// "is a, ¬b" or "starts a, ¬b", in the user's own variables.
std::string model_in_words(const Model& model, const Wording& wording);

}  // namespace satfolio::explain
