// The registry entry of survey propagation, which finds models but can never refute.
#pragma once

#include "engines/engine.hpp"

namespace satfolio::survey {

EngineInfo survey_engine();

}  // namespace satfolio::survey
