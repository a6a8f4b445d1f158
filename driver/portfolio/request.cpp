// Checking a request against the registry and the machine.
#include "driver/portfolio/request.hpp"

#include <sched.h>

#include <algorithm>

#include "common/base/error.hpp"
#include "driver/limits/control_group.hpp"
#include "engines/optimise/method_info.hpp"
#include "engines/registry.hpp"

namespace satfolio {
namespace {

// The affinity mask, further limited by a control group's quota.
unsigned usable_cores() {
  cpu_set_t mask;
  std::uint64_t cores = 1;
  if (sched_getaffinity(0, sizeof mask, &mask) == 0) {
    cores = static_cast<std::uint64_t>(CPU_COUNT(&mask));
  }
  return static_cast<unsigned>(std::clamp<std::uint64_t>(cores, 1, own_group_limits().cores));
}

// Throws Error with the nearest name, unless `name` is an engine or an admitted method.
void check_name(const std::string& name, bool admits_methods) {
  if (!admits_methods) {
    find_engine(name);
    return;
  }
  std::vector<std::string> names = engine_names();
  for (const optimise::MethodInfo& method : optimise::all_methods()) {
    names.push_back(method.name);
  }
  if (std::ranges::count(names, name) == 0) {
    throw Error("there is no engine '" + name + "'; did you mean '" + nearest_name(name, names) +
                "'?");
  }
}

}  // namespace

bool is_only_a_method(const std::string& name) {
  return optimise::find_method(name) != nullptr && std::ranges::count(engine_names(), name) == 0;
}

void Request::require_cnf_engines() const {
  if (const auto method = std::ranges::find_if(engines, is_only_a_method);
      method != engines.end()) {
    const bool colours = optimise::find_method(*method)->subject == optimise::Subject::graph;
    throw Error(*method + " is for " + (colours ? "graphs (.col)" : "OPB, WBO and WCNF files") +
                ", and writes no proof");
  }
}

void Request::choose_engines(const std::string& list) {
  std::vector<std::string> names;
  for (std::size_t start = 0; list != "auto" && start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    const std::string name = list.substr(start, end - start);
    if (name == "auto") {
      throw Error("auto cannot race other engines; give it alone");
    }
    check_name(name, admits_methods);
    names.push_back(name);
    start = end + 1;
  }
  engines = std::move(names);
}

void Request::set(const std::string& name, const std::string& value) {
  const std::size_t dot = name.find('.');
  if (dot == std::string::npos) {
    throw Error("'" + name + "' is no parameter name; write ENGINE.KEY, as in cdcl.restart");
  }
  const std::string owner = name.substr(0, dot);
  const std::string key = name.substr(dot + 1);
  check_name(owner, admits_methods);
  if (is_only_a_method(owner)) {
    check_setting(owner, optimise::find_method(owner)->parameters(), key, value);
  } else {
    check_setting(find_engine(owner), key, value);
  }
  settings[owner][key] = value;
}

void Request::prefer_incremental() {
  if (engines.empty()) {
    engines = {"cdcl"};
    threads = 1;
  }
}

// Saved phases lead back to models that are already listed. Tuned on queens, random 3-SAT,
// colouring and quasigroups.
void Request::prefer_enumeration() {
  if (engines.empty()) {
    settings["cdcl"].merge(Settings{{"mode", "stable"}, {"phase-saving", "false"}});
  }
  prefer_incremental();
}

Settings Request::settings_of(const std::string& engine) const {
  const auto found = settings.find(engine);
  return found == settings.end() ? Settings() : found->second;
}

bool Request::lets_scout(const EngineInfo& engine) const {
  const Settings given = settings_of(engine.name);
  const auto flag = given.find("scout");
  const std::vector<Parameter> parameters = engine.parameters();
  return flag == given.end() ||
         std::ranges::find(parameters, "scout", &Parameter::name)->parse(flag->second) != 0;
}

unsigned Request::thread_count() const {
  constexpr unsigned most_by_default = 8;
  if (threads != 0) {
    return threads;
  }
  return engines.size() == 1 ? 1 : std::min(usable_cores(), most_by_default);
}

}  // namespace satfolio
