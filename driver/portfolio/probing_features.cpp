// From an engine's counters to features.
#include "driver/portfolio/probing_features.hpp"

#include <algorithm>
#include <cmath>

#include "driver/portfolio/engine_progress.hpp"

namespace satfolio {

Ticks probe_length(std::uint64_t literals) {
  constexpr Ticks shortest = 150'000;
  constexpr Ticks per_literal = 10;
  return shortest + per_literal * literals;
}

bool is_worth_probing(std::string_view engine, const Features& features) {
  constexpr std::uint64_t most_literals_for_diagrams = 100'000;
  return engine == "cdcl" || engine == "probsat" ||
         (features.looks_random && (engine == "dpll" || engine == "sp")) ||
         (!features.looks_random && engine == "bdd" &&
          features.literals <= most_literals_for_diagrams);
}

bool awaits_probe(std::string_view engine, const Features& features) {
  return is_worth_probing(engine, features) &&
         std::ranges::none_of(features.probes, [&](const auto& probe) {
           return probe.first.starts_with(probe_prefix(engine));
         });
}

std::string probe_prefix(std::string_view engine) {
  return "probe_" + std::string(engine) + "_";
}

NamedValues read_probe(std::string_view name, const Engine& engine, const Statistics& statistics,
                       Ticks ticks, const Formula& formula) {
  const auto count = [&](std::string_view counter) { return number_in(statistics, counter); };
  NamedValues values;
  if (name == "cdcl") {
    values = {{"glue", ratio(count("learned_glue"), count("conflicts"))},
              {"conflict_rate", ratio(1e6 * count("conflicts"), ticks)},
              {"decisions_per_conflict", count("decisions") / (1 + count("conflicts"))}};
  } else if (name == "probsat") {
    values = {
        {"falsified", count("fewest_falsified")},
        {"falsified_per_million", ratio(1e6 * count("fewest_falsified"), formula.clause_count())}};
  } else if (name == "dpll") {
    const double done = std::get<progress::Tree>(engine.progress()).done;
    values = {{"log_tree_ticks", std::log2(1 + ticks / std::max(done, 1e-18))}};
  } else if (name == "bdd") {
    values = {{"width", count("width")}};
  } else if (name == "sp") {
    values = {{"converged", count("complexity") != 0 || count("fixed_variables") != 0 ? 1 : 0},
              {"complexity_per_million", 1e6 * count("complexity")}};
  }
  for (auto& value : values) {
    value.first.insert(0, probe_prefix(name));
  }
  std::erase_if(values, [](const auto& value) { return !std::isfinite(value.second); });
  return values;
}

}  // namespace satfolio
