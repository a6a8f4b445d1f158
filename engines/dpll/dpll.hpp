// The registry entries of the DPLL engines, and cutting a formula into cubes.
#pragma once

#include "engines/engine.hpp"

namespace satfolio::dpll {

EngineInfo tuned_engine();

// The six programs of the 1992 Paderborn competition.
EngineInfo boehm_engine();
EngineInfo stamm_engine();
EngineInfo eisele_engine();
EngineInfo doerre_engine();
EngineInfo pretolani_engine();
EngineInfo purdom_engine();

// The branches of the tuned engine's tree down to `depth` that it does not refute. The formula is
// satisfiable exactly if it is under one of them. Throws Interrupted.
std::vector<std::vector<Lit>> cut_into_cubes(const EngineContext& context, unsigned depth);

}  // namespace satfolio::dpll
