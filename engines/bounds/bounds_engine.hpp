// The engine for order-encoded integers, as in schedules. It recovers the integers and the
// difference constraints between them, and searches on those.
#pragma once

#include "engines/engine.hpp"

namespace satfolio::bounds {

EngineInfo bounds_engine();

}  // namespace satfolio::bounds
