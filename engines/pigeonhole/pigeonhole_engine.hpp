// The engine that refutes a formula in which some clauses need more room than its at-most
// constraints give. Resolution needs exponentially many steps for that (Haken).
#pragma once

#include "engines/engine.hpp"

namespace satfolio::pigeonhole {

EngineInfo pigeonhole_engine();

}  // namespace satfolio::pigeonhole
