// The registry entries of local search, which finds models but can never refute.
#pragma once

#include "engines/engine.hpp"

namespace satfolio::local_search {

EngineInfo walksat_engine();
EngineInfo gsat_engine();
EngineInfo probsat_engine();
EngineInfo ddfw_engine();

}  // namespace satfolio::local_search
