// Sums the shares by engine, and says what each engine is.
#include "driver/cli/plan_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "driver/cli/wording.hpp"
#include "driver/portfolio/request.hpp"

namespace satfolio::cli {
namespace {

// Only for those that `auto` picks. A user who names another engine knows what it is.
std::string with_technique(const std::string& engine) {
  using Technique = std::pair<std::string_view, std::string_view>;
  constexpr std::array techniques{
      Technique{"cdcl", "clause learning"},
      Technique{"dpll", "look-ahead search"},
      Technique{"probsat", "local search"},
      Technique{"ddfw", "local search with clause weights"},
      Technique{"gsat", "greedy local search"},
      Technique{"sp", "survey propagation"},
      Technique{"gauss", "Gaussian elimination"},
      Technique{"cutting-planes", "learning of linear inequalities"},
      Technique{"symmetry", "symmetry breaking"},
      Technique{"bdd", "binary decision diagrams"},
      Technique{"core-guided", "lower bounds from unsatisfiable cores"},
      Technique{"branch-and-cut", "branching on the linear relaxation"},
      Technique{"lagrangian", "cutting planes with a lower bound"},
      Technique{"sat-coloring", "a SAT query for each number of colours"}};
  const auto* const found = std::ranges::find(techniques, engine, &Technique::first);
  return found == techniques.end() ? engine : fmt::format("{} ({})", engine, found->second);
}

struct EngineShare {
  std::string engine;
  double share;
};

// The largest first. They sum to 1.
std::vector<EngineShare> shares_by_engine(const Plan& plan) {
  std::vector<EngineShare> engines;
  double total = 0;
  for (const PlanEntry& entry : plan.entries) {
    total += entry.share;
    const auto found = std::ranges::find(engines, entry.engine, &EngineShare::engine);
    if (found == engines.end()) {
      engines.push_back({entry.engine, entry.share});
    } else {
      found->share += entry.share;
    }
  }
  for (EngineShare& engine : engines) {
    engine.share /= total;
  }
  std::ranges::stable_sort(engines, std::greater(), &EngineShare::share);
  return engines;
}

unsigned threads_in_use(const Plan& plan) {
  unsigned threads = plan.workers;
  for (const PlanEntry& entry : plan.entries) {
    threads = std::max(threads, entry.threads);
  }
  return threads;
}

std::string division_of_time(const std::vector<EngineShare>& engines) {
  if (engines.front().share == engines.back().share) {
    std::vector<std::string> names;
    names.reserve(engines.size());
    for (const EngineShare& engine : engines) {
      names.push_back(with_technique(engine.engine));
    }
    return in_a_list(names);
  }
  constexpr double nearly_all = 99;  // Rounding must not leave nothing for the rest.
  const bool has_methods = std::ranges::any_of(
      engines, [](const EngineShare& each) { return is_only_a_method(each.engine); });
  const char* const other = has_methods ? "other method" : "other engine";
  return fmt::format(
      "{} for {:.0f}% of the time and {} for the rest", with_technique(engines.front().engine),
      std::min(100 * engines.front().share, nearly_all),
      engines.size() == 2 ? engines.back().engine : count_of(engines.size() - 1, other));
}

std::string settings_in_words(const PlanEntry& entry) {
  std::vector<std::string> parts;
  if (entry.threads > 1) {
    parts.push_back(count_of(entry.threads, "thread"));
  }
  for (const auto& [key, value] : entry.settings) {
    parts.push_back(fmt::format("{}.{}={}", entry.engine, key, value));
  }
  return parts.empty() ? "" : ", with " + in_a_list(parts);
}

}  // namespace

std::string leading_engine(const Plan& plan) {
  return shares_by_engine(plan).front().engine;
}

std::vector<std::string> brief_plan_lines(const Plan& plan, bool replaces_another) {
  const unsigned threads = threads_in_use(plan);
  return {fmt::format("{}running {}{}", replaces_another ? "now " : "",
                      division_of_time(shares_by_engine(plan)),
                      threads > 1 ? fmt::format(", on {} threads", threads) : ""),
          "because " + (plan.main_reason.empty() ? plan.reason : plan.main_reason)};
}

std::vector<std::string> plan_lines(const Plan& plan) {
  double total = 0;
  std::vector<std::string> names;
  for (const PlanEntry& entry : plan.entries) {
    total += entry.share;
    names.push_back(runner_name(entry.engine, entry.on_simplified, entry.proves_for_sharing));
  }
  names = told_apart(names);
  std::vector<std::string> lines{fmt::format("plan for {}, with each engine's share of the time:",
                                             count_of(threads_in_use(plan), "thread"))};
  for (std::size_t index = 0; index < names.size(); ++index) {
    const PlanEntry& entry = plan.entries[index];
    lines.push_back(fmt::format("{:6.1f}%  {}{}", 100 * entry.share / total, names[index],
                                settings_in_words(entry)));
  }
  const char* opening = "because ";
  for (std::size_t start = 0; start < plan.reason.size(); opening = "    and ") {
    const std::size_t end = std::min(plan.reason.find("; ", start), plan.reason.size());
    lines.push_back(opening + plan.reason.substr(start, end - start));
    start = end + 2;
  }
  return lines;
}

std::string runner_name(const std::string& engine, bool on_simplified, bool proves_for_sharing) {
  return engine + (on_simplified ? " on the simplified formula" : "") +
         (proves_for_sharing ? " proving clauses for the others" : "");
}

std::vector<std::string> told_apart(const std::vector<std::string>& names) {
  std::map<std::string, unsigned> seen;
  std::vector<std::string> numbered;
  numbered.reserve(names.size());
  for (const std::string& name : names) {
    numbered.push_back(
        std::ranges::count(names, name) == 1 ? name : fmt::format("{} #{}", name, ++seen[name]));
  }
  return numbered;
}

}  // namespace satfolio::cli
