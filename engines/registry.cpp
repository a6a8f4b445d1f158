// One line for each engine.
#include "engines/registry.hpp"

#include "common/base/error.hpp"
#include "engines/bounds/bounds_engine.hpp"
#include "engines/cdcl/cdcl.hpp"
#include "engines/circuit/circuit_engine.hpp"
#include "engines/cutting_planes/cutting_planes.hpp"
#include "engines/dpll/dpll.hpp"
#include "engines/gauss/gauss.hpp"
#include "engines/local_search/local_search.hpp"
#include "engines/pigeonhole/pigeonhole_engine.hpp"
#include "engines/survey/survey.hpp"
#include "engines/symmetry/symmetry.hpp"
#include "engines/textbook/textbook.hpp"

namespace satfolio {

const std::vector<EngineInfo>& all_engines() {
  static const std::vector<EngineInfo> engines = {
      dpll::tuned_engine(),
      dpll::boehm_engine(),
      dpll::stamm_engine(),
      dpll::eisele_engine(),
      dpll::doerre_engine(),
      dpll::pretolani_engine(),
      dpll::purdom_engine(),
      cdcl::tuned_engine(),
      cdcl::chaff_engine(),
      cdcl::minisat_style_engine(),
      local_search::walksat_engine(),
      local_search::gsat_engine(),
      local_search::probsat_engine(),
      local_search::ddfw_engine(),
      survey::survey_engine(),
      textbook::two_sat_engine(),
      textbook::horn_engine(),
      gauss::gauss_engine(),
      cutting_planes::cutting_planes_engine(),
      symmetry::symmetry_engine(),
      pigeonhole::pigeonhole_engine(),
      bounds::bounds_engine(),
      circuit::circuit_engine(),
      textbook::bdd_engine(),
      textbook::resolution_engine(),
      textbook::ppsz_engine(),
      textbook::truth_table_engine(),
  };
  return engines;
}

std::vector<std::string> engine_names() {
  std::vector<std::string> names;
  for (const EngineInfo& engine : all_engines()) {
    names.push_back(engine.name);
  }
  return names;
}

const EngineInfo& general_engine() {
  return find_engine("cdcl");
}

const EngineInfo& find_engine(std::string_view name) {
  for (const EngineInfo& engine : all_engines()) {
    if (engine.name == name) {
      return engine;
    }
  }
  throw Error("there is no engine '" + std::string(name) + "'; did you mean '" +
              nearest_name(name, engine_names()) + "'?");
}

std::vector<Parameter> list_parameters(const EngineInfo& engine) {
  std::vector<Parameter> parameters = engine.parameters();
  for (Parameter& parameter : parameters) {
    if (parameter.kind == Parameter::Kind::engine) {
      const std::string usual = parameter.choices.front();
      parameter.kind = Parameter::Kind::choice;
      parameter.choices = engine_names();
      parameter.maximum = static_cast<double>(parameter.choices.size() - 1);
      parameter.default_value = parameter.parse(usual);
    }
  }
  return parameters;
}

void check_setting(const EngineInfo& engine, const std::string& key, const std::string& value) {
  check_setting(engine.name, list_parameters(engine), key, value);
}

void check_setting(const std::string& owner, const std::vector<Parameter>& parameters,
                   const std::string& key, const std::string& value) {
  std::vector<std::string> names;
  for (const Parameter& parameter : parameters) {
    if (parameter.name == key) {
      parameter.parse(value);
      return;
    }
    names.push_back(parameter.name);
  }
  if (names.empty()) {
    throw Error(owner + " has no parameters");
  }
  throw Error(owner + " has no parameter '" + key + "'; did you mean '" + owner + "." +
              nearest_name(key, names) + "'?");
}

std::unique_ptr<Engine> create_engine(std::string_view name, const EngineContext& context) {
  return find_engine(name).create(context, create_engine);
}

}  // namespace satfolio
