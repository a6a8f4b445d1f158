// The engine for parity. Resolution needs exponentially many steps to add up XOR constraints
// (Urquhart), while linear algebra over GF(2) needs cubically many.
#pragma once

#include "engines/engine.hpp"

namespace satfolio::gauss {

EngineInfo gauss_engine();

}  // namespace satfolio::gauss
