// The rules of `auto`. Their limits were set on generated random formulas and the mixed benchmark.
#include "driver/portfolio/plan.hpp"

#include <algorithm>
#include <array>

#include "engines/registry.hpp"

namespace satfolio {
namespace {

// The tree of look-ahead DPLL doubles with about every 20 variables of 3-SAT, every 7 of 4-SAT and
// every 2 of 7-SAT. These sizes take it hours.
bool within_reach_of_dpll(const Features& features) {
  constexpr std::array<double, 6> most_variables{600, 220, 130, 95, 75, 60};
  const auto length = static_cast<std::size_t>(std::clamp(features.mean_length, 3.0, 8.0));
  const double slack = std::max(1.0, features.density * features.density);
  const double mixed_lengths = features.lengths[length] == features.clauses ? 1 : 3;
  return static_cast<double>(features.variables) <=
         most_variables[length - 3] * slack * mixed_lengths;
}

Plan plan_for_random(const Features& features, unsigned threads) {
  constexpr double surely_satisfiable = 0.9;
  constexpr double likely_unsatisfiable = 1.015;
  constexpr double hard_for_walks = 0.96;
  constexpr std::uint64_t fewest_variables_for_surveys = 5000;
  if (features.density < surely_satisfiable) {
    return {{{"probsat", 1}, {"cdcl", 0.05}},
            threads,
            "it looks random and well below the threshold, where local search finds models"};
  }
  if (within_reach_of_dpll(features)) {
    if (features.density > likely_unsatisfiable) {
      return {{{"dpll", 1, {}, threads}, {"probsat", 0.05}, {"cdcl", 0.02}},
              1,
              "it looks random, small and likely unsatisfiable, where look-ahead DPLL is fastest"};
    }
    return {
        {{"dpll", 1, {}, std::max(threads - 1, 1U)}, {"probsat", 0.4}, {"cdcl", 0.02}},
        std::min(threads, 2U),
        "it looks random, small and near the threshold: DPLL may refute it, a walk may solve it"};
  }
  if (features.variables >= fewest_variables_for_surveys && features.mean_length < 4.5 &&
      features.density > hard_for_walks && features.density < 1) {
    return {{{"sp", 1}, {"probsat", 0.3}, {"cdcl", 0.02}},
            threads,
            "it looks random, large and just below the threshold, where surveys outdo walks"};
  }
  return {{{"probsat", 1}, {"gsat", 0.1, {{"weighting", "true"}}}, {"cdcl", 0.1}},
          threads,
          "it looks random and too large to refute, so a model from local search is the best hope"};
}

// Further threads run CDCL with other habits: its time on a satisfiable formula is largely luck.
Plan plan_for_structure(unsigned threads) {
  const std::array<Settings, 3> variations{{{{"mode", "stable"}, {"initial-phase", "false"}},
                                            {{"mode", "focused"}},
                                            {{"stable-branching", "chb"}}}};
  const double walk_share = threads == 1 ? 0.02 : 0.1;
  Plan plan{{{"cdcl", 1}},
            threads,
            "it has structure, which clause learning exploits; short walks "
            "catch the formulas that are easy for local search"};
  for (unsigned extra = 0; extra + 1 < threads; ++extra) {
    plan.entries.push_back({"cdcl", 0.7, variations[extra % variations.size()]});
  }
  plan.entries.push_back({"probsat", walk_share});
  plan.entries.push_back({"gsat", walk_share, {{"weighting", "true"}}});
  return plan;
}

void add_specialists(const Features& features, Plan& plan) {
  const auto add_if = [&](bool suits, PlanEntry entry, const char* reason) {
    if (suits) {
      plan.entries.push_back(std::move(entry));
      plan.reason += reason;
    }
  };
  add_if(features.find("xor_only_share") > 0.5 && features.find("xor_share") > 0.3, {"gauss", 3},
         "; it is mostly parity constraints");
  add_if(features.find("cardinality_share") > 0.3 && features.find("counted_share") > 0.5,
         {"cutting-planes", 1}, "; it is mostly counting");
  add_if(features.find("colours_stable") > 0 && features.find("colour_share") < 0.1 &&
             features.find("symmetric_share") != 0,
         {"symmetry", 1, {{"effort", "40"}}}, "; it looks symmetric");
}

// The user's settings win over the plan's. An engine's own threads race each other, so a
// deterministic run does without them.
Plan completed(Plan plan, const Request& request) {
  for (PlanEntry& entry : plan.entries) {
    Settings settings = request.settings_of(entry.engine);
    settings.merge(entry.settings);
    entry.settings = std::move(settings);
    entry.threads = request.deterministic ? 1 : entry.threads;
  }
  plan.workers = std::min(plan.workers, static_cast<unsigned>(plan.entries.size()));
  return plan;
}

}  // namespace

Plan automatic_plan(const Features& features, const Request& request) {
  const unsigned threads = request.thread_count();
  Plan plan =
      features.looks_random ? plan_for_random(features, threads) : plan_for_structure(threads);
  add_specialists(features, plan);
  return completed(plan, request);
}

// A single engine that cannot use the threads itself races copies with other seeds.
Plan forced_plan(const Request& request) {
  const unsigned threads = request.thread_count();
  Plan plan{{}, threads, "it was asked for"};
  for (const std::string& engine : request.engines) {
    plan.entries.push_back({engine});
  }
  if (plan.entries.size() == 1) {
    if (find_engine(request.engines[0]).capabilities.parallel) {
      plan.entries[0].threads = threads;
    } else {
      plan.entries.resize(threads, {request.engines[0]});
    }
  }
  return completed(plan, request);
}

}  // namespace satfolio
