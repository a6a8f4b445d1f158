// Plans, counts and models in words.
#include "driver/explain/summary.hpp"

#include <fmt/format.h>

namespace satfolio::explain {
namespace {

constexpr std::array<std::string_view, 3> comparable_counts{"decisions", "conflicts", "flips"};

// In a race, where the same name stands for the work of several engines.
void add_counts_of_racer(const EngineReport& report, NamedValues& counts) {
  for (const Statistic& statistic : report.statistics) {
    const auto* count = std::get_if<std::uint64_t>(&statistic.value);
    if (count != nullptr && *count != 0 &&
        (statistic.name == "nodes" || std::ranges::count(comparable_counts, statistic.name) != 0)) {
      counts.emplace_back(statistic.name + " of " + report.engine, *count);
    }
  }
}

// DPLL counts only nodes, and CDCL leaves out what happens before its search, so the narrator's
// own counts may be the higher ones.
NamedValues counts_of_one(const Narration& narration, const Statistics& statistics) {
  std::map<std::string_view, std::uint64_t> comparable;
  if (narration.kind == Kind::tree || narration.decisions != 0) {
    comparable = {{"decisions", narration.decisions}, {"conflicts", narration.conflicts}};
  }
  NamedValues others;
  for (const Statistic& statistic : statistics) {
    const auto* count = std::get_if<std::uint64_t>(&statistic.value);
    if (count != nullptr && std::ranges::count(comparable_counts, statistic.name) != 0) {
      comparable[statistic.name] =
          std::max(*count, statistic.name == "decisions"   ? narration.decisions
                           : statistic.name == "conflicts" ? narration.conflicts
                                                           : 0);
    } else if (count != nullptr && *count != 0) {
      others.emplace_back(statistic.name, *count);
    }
  }
  NamedValues counts;
  for (const std::string_view name : comparable_counts) {
    if (comparable.contains(name)) {
      counts.emplace_back(name, comparable[name]);
    }
  }
  counts.insert(counts.end(), others.begin(), others.end());
  return counts;
}

}  // namespace

Step plan_step(const Plan& plan) {
  Step step{"Plan", ""};
  std::vector<std::string> parts;
  for (const PlanEntry& entry : plan.entries) {
    step.shares.emplace_back(entry.engine, entry.share);
    parts.push_back(fmt::format("{} {:.1f}%", entry.engine, 100 * entry.share));
  }
  step.text = fmt::format("Share the time as {}, because {}.", fmt::join(parts, ", "), plan.reason);
  return step;
}

NamedValues counts_of(const Narration& narration) {
  const bool race = narration.engine == "auto";
  NamedValues counts;
  Ticks ticks = 0;
  for (const EngineReport& report : narration.answer.reports) {
    ticks += report.ticks;
    if (race) {
      add_counts_of_racer(report, counts);
    } else {
      counts = counts_of_one(narration, report.statistics);
    }
  }
  counts.emplace_back("ticks", ticks);
  for (const EngineReport& report : narration.answer.reports) {
    if (race) {
      counts.emplace_back("ticks of " + report.engine, report.ticks);
    }
  }
  return counts;
}

std::vector<std::string> values_in_words(const Model& model, const Wording& wording) {
  std::vector<std::string> values;
  for (const Lit lit : model.literals(std::min(model.variable_count(), wording.own_variables()))) {
    values.push_back(wording.of(lit));
  }
  return values;
}

std::string model_in_words(const Model& model, const Wording& wording) {
  constexpr std::size_t most_listed = 40;
  std::vector<std::string> values = values_in_words(model, wording);
  const bool is_cut = values.size() > most_listed;
  values.resize(std::min(values.size(), most_listed));
  return fmt::format("{} {}", is_cut ? "starts" : "is",
                     values.empty() ? "empty" : fmt::to_string(fmt::join(values, ", ")));
}

}  // namespace satfolio::explain
