// Runs an engine, or `auto`, and keeps its story.
#pragma once

#include "driver/explain/story.hpp"
#include "driver/explain/wording.hpp"
#include "driver/portfolio/limits.hpp"

namespace satfolio::explain {

struct Lesson {
  const Formula& formula;
  Wording wording;
  Request request;  // For its settings, seed and selector.
  std::vector<Lit> decisions;
  std::size_t most_steps;
  Limits limits;
};

// Throws Error if the lesson has decisions, and `engine` makes none.
void check_engine(const Lesson& lesson, const std::string& engine);

// The engine runs to its end or the limits, however few steps are kept. A model is verified.
Story tell_story(const Lesson& lesson, const std::string& engine, StopFlag& stop);

}  // namespace satfolio::explain
