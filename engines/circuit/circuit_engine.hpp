// The engine for circuits. It recovers the gates that the encoding hid, and reasons on them.
#pragma once

#include "engines/engine.hpp"

namespace satfolio::circuit {

EngineInfo circuit_engine();

}  // namespace satfolio::circuit
