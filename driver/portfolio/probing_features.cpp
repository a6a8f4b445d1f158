// When an engine reports, and under which names.
#include "driver/portfolio/probing_features.hpp"

#include <algorithm>
#include <cmath>

#include "driver/selector/policy.hpp"

namespace satfolio {

Ticks probe_length(std::uint64_t literals) {
  constexpr Ticks shortest = 150'000;
  constexpr Ticks per_literal = 10;
  return shortest + per_literal * literals;
}

bool is_worth_probing(const EngineInfo& engine, const Features& features) {
  return selector::is_on(engine.race.probes, features) && selector::suits(engine.race, features);
}

std::string probe_prefix(std::string_view engine) {
  return "probe_" + std::string(engine) + "_";
}

NamedValues read_probe(std::string_view name, const Engine& engine, Ticks ticks) {
  NamedValues values = engine.probe(ticks);
  for (auto& value : values) {
    value.first.insert(0, probe_prefix(name));
  }
  std::erase_if(values, [](const auto& value) { return !std::isfinite(value.second); });
  return values;
}

}  // namespace satfolio
