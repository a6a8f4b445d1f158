// The registry entries of conflict-driven clause learning: one implementation, three presets.
#pragma once

#include "engines/engine.hpp"

namespace satfolio::cdcl {

EngineInfo tuned_engine();
EngineInfo chaff_engine();
EngineInfo minisat_style_engine();

}  // namespace satfolio::cdcl
