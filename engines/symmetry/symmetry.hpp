// The engine for symmetry. Search refutes each of a set of symmetric cases anew; added clauses keep
// one case of each set. They remove models, so this engine is not incremental, and nothing that it
// derives may be counted, shared or used in a core.
#pragma once

#include "engines/engine.hpp"

namespace satfolio::symmetry {

EngineInfo symmetry_engine();

}  // namespace satfolio::symmetry
