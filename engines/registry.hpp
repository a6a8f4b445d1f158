// The list of all engines, and look-up by name.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engines/engine.hpp"

namespace satfolio {

const std::vector<EngineInfo>& all_engines();
std::vector<std::string> engine_names();
// The engine that every plan falls back on.
const EngineInfo& general_engine();

// With every parameter that names an engine turned into a choice among all of them.
std::vector<Parameter> list_parameters(const EngineInfo& engine);

// These throw Error with the nearest valid name.
const EngineInfo& find_engine(std::string_view name);
void check_setting(const EngineInfo& engine, const std::string& key, const std::string& value);

void check_setting(const std::string& owner, const std::vector<Parameter>& parameters,
                   const std::string& key, const std::string& value);

// The EngineFactory over the registry.
std::unique_ptr<Engine> create_engine(std::string_view name, const EngineContext& context);

}  // namespace satfolio
