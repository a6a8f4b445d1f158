// The registry entries of local search, which finds models but can never refute.
#pragma once

#include "engines/engine.hpp"

namespace satfolio::local_search {

EngineInfo walksat_engine();
EngineInfo gsat_engine();
EngineInfo probsat_engine();
EngineInfo ddfw_engine();

inline bool is_walk(std::string_view engine) {
  return engine == "walksat" || engine == "gsat" || engine == "probsat" || engine == "ddfw";
}

}  // namespace satfolio::local_search
