// The methods of the textbooks, one file each. All but `ppsz` decide a class of formulas or work
// within a limit, and give up with the reason outside it.
#pragma once

#include "engines/engine.hpp"

namespace satfolio::textbook {

EngineInfo two_sat_engine();
EngineInfo horn_engine();
EngineInfo resolution_engine();
EngineInfo bdd_engine();
EngineInfo ppsz_engine();
EngineInfo truth_table_engine();

inline constexpr double bytes_per_megabyte = 1 << 20;

}  // namespace satfolio::textbook
