// The engine for counting: recovers cardinality constraints, and searches with cutting planes.
#pragma once

#include "engines/engine.hpp"

namespace satfolio::cutting_planes {

EngineInfo cutting_planes_engine();

}  // namespace satfolio::cutting_planes
