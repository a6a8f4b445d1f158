// What an engine's first slices say about a formula. The work is not wasted: the engine goes on.
#pragma once

#include <string_view>

#include "engines/engine.hpp"
#include "features/features.hpp"

namespace satfolio {

// The ticks after which an engine reports.
Ticks probe_length(std::uint64_t literals);

bool is_worth_probing(const EngineInfo& engine, const Features& features);
// The names of an engine's probe start so.
std::string probe_prefix(std::string_view engine);

// Under the names that they have as features.
NamedValues read_probe(std::string_view name, const Engine& engine, Ticks ticks);
}  // namespace satfolio
