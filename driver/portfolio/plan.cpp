// From shares to entries: copies, their variations, and threads.
#include "driver/portfolio/plan.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "engines/registry.hpp"

namespace satfolio {
namespace {

// The user's settings win over the plan's. An engine's own threads race each other, so a
// deterministic run does without them.
Plan completed(Plan plan, const Request& request) {
  unsigned threads = 0;
  for (PlanEntry& entry : plan.entries) {
    Settings settings = request.settings_of(entry.engine);
    settings.merge(entry.settings);
    entry.settings = std::move(settings);
    entry.threads = request.deterministic ? 1 : entry.threads;
    threads += entry.threads;
  }
  plan.workers = std::min(plan.workers, threads);
  return plan;
}

// Further threads of CDCL have other habits, since its time is largely luck. On a small formula,
// one in five cuts cubes instead.
PlanEntry varied(PlanEntry entry, unsigned copy, const Features& features) {
  constexpr std::uint64_t most_variables_for_cubes = 5000;
  static const std::array<Settings, 5> habits{{{},
                                               {{"mode", "stable"}, {"initial-phase", "false"}},
                                               {{"mode", "focused"}},
                                               {{"stable-branching", "chb"}},
                                               {{"initial-phase", "false"}, {"chrono", "false"}}}};
  if (entry.engine != "cdcl") {
    return entry;
  }
  if (copy % habits.size() == habits.size() - 1 && features.variables <= most_variables_for_cubes) {
    entry.engine = "dpll";
    entry.settings = {{"cube-depth", std::to_string(std::min(8 + copy / 2, 20U))}};
  } else {
    entry.settings.merge(Settings(habits[copy % habits.size()]));
  }
  return entry;
}

}  // namespace

// On a random formula, the simplification that `cdcl` starts with costs as much as a whole search.
Plan opening_plan(const Features& features, const Request& request) {
  return completed({{{features.looks_random ? "dpll" : "cdcl"}},
                    1,
                    "the formula is small, so solving it may be quicker than analysing it"},
                   request);
}

// DPLL takes all threads whenever it is its turn. Surveys gain less from threads, and keep half.
Plan automatic_plan(const std::vector<selector::Candidate>& candidates, std::vector<double> shares,
                    const Features& features, const Request& request) {
  constexpr double least_for_a_copy = 0.25;
  constexpr double dpll_slowdown_on_structure = 10;  // Its rate is that on random formulas.
  const unsigned threads = request.thread_count();
  const unsigned first_copy = request.remote ? request.remote->threads_before : 0;
  for (std::size_t index = 1; index < candidates.size(); ++index) {
    if (find_engine(candidates[index].engine).capabilities.one_copy) {
      const double excess = std::max(0.0, shares[index] - 1.0 / threads);
      shares[index] -= excess;
      shares[0] += excess;
    }
  }
  Plan plan{{}, threads, ""};
  for (std::size_t index = 0; index < candidates.size(); ++index) {
    const selector::Candidate& candidate = candidates[index];
    PlanEntry entry{candidate.engine,
                    shares[index],
                    candidate.settings,
                    1,
                    candidate.ticks_per_second / candidates[0].ticks_per_second,
                    index};
    const Capabilities& can = find_engine(entry.engine).capabilities;
    // Under a limit `cdcl` may be shed, but a scout is no stand-in for it.
    entry.beside_cdcl = request.memory_limit == 0 || can.scouts;
    // Whatever the selector thinks, many structured formulas take `cdcl` only a few conflicts.
    entry.starts_free = (index == 0 || can.scouts) && !features.looks_random;
    if (entry.engine == "dpll" && !features.looks_random) {
      entry.pace /= dpll_slowdown_on_structure;
    }
    if (entry.engine == "bdd") {
      entry.settings.emplace("memory", "8");  // One conjunction that outgrows it cannot be paused.
    }
    auto copies =
        static_cast<unsigned>(std::max(1.0, std::ceil(entry.share * threads - least_for_a_copy)));
    if (can.parallel) {
      entry.threads = !features.looks_random ? 1 : can.complete ? threads : (threads + 1) / 2;
      copies = 1;
    }
    entry.share /= copies;
    for (unsigned copy = 0; copy < copies && entry.share > 0; ++copy) {
      plan.entries.push_back(varied(entry, first_copy + copy, features));
    }
  }
  std::ranges::stable_sort(plan.entries, std::greater(), &PlanEntry::share);
  return completed(plan, request);
}

// The refuter repeats its search with a proof if the format can express that. If not, the other
// specialists try, since parity and counting are what usually lies behind a symmetry. Engines that
// have been writing a proof all along go on, and `cdcl` is there in case all others give up.
Plan justifying_plan(const Plan& plan, PlanEntry refuter, ProofFormat format,
                     const Request& request) {
  constexpr double share_of_the_rest = 0.3;
  constexpr double in_reserve = 1e-9;
  const auto fits = [format](const std::string& engine) {
    const Capabilities& can = find_engine(engine).capabilities;
    return can.proves && allows(format, can.proof_steps);
  };
  Plan next{{}, plan.workers, refuter.engine + " has refuted the formula", true};
  const Capabilities& can = find_engine(refuter.engine).capabilities;
  const bool repeats = fits(refuter.engine);
  if (repeats) {
    refuter.share = 1;
    refuter.beside_cdcl = false;
    refuter.starts_free = refuter.justifies = true;
    next.entries.push_back(refuter);
    next.reason += ", and now writes the proof";
  } else {
    next.reason += !can.proves ? ", but writes no proofs"
                               : ", but needs --proof-format " +
                                     std::string(can.proof_steps == StepKind::rat ? "drat" : "sr") +
                                     " to write down its reasoning";
    for (const char* engine : {"cutting-planes", "gauss"}) {
      if (fits(engine)) {
        next.entries.push_back(
            {.engine = engine, .share = share_of_the_rest, .beside_cdcl = true, .justifies = true});
      }
    }
  }
  double rest = 0;
  std::vector<PlanEntry> provers;
  for (const PlanEntry& entry : plan.entries) {
    if (fits(entry.engine) && !find_engine(entry.engine).capabilities.proves_afterwards()) {
      provers.push_back(entry);
      rest += entry.share;
    }
  }
  for (PlanEntry& entry : provers) {
    entry.share *= (repeats ? share_of_the_rest : 1) / rest;
    next.entries.push_back(entry);
  }
  if (std::ranges::count(provers, "cdcl", &PlanEntry::engine) == 0) {
    const bool waits = repeats && !request.engines.empty();
    next.workers = waits ? std::min<unsigned>(next.workers, next.entries.size()) : next.workers;
    next.entries.push_back({"cdcl", waits ? in_reserve : share_of_the_rest});
  }
  return completed(next, request);
}

// A single engine that cannot use the threads itself races copies with other seeds. Other habits
// made two copies of `cdcl` a fifth slower on refutations.
Plan forced_plan(const Request& request) {
  const unsigned threads = request.thread_count();
  Plan plan{{}, threads, "the options ask for it"};
  for (const std::string& engine : request.engines) {
    plan.entries.push_back({.engine = engine, .beside_cdcl = request.as_racer});
  }
  if (plan.entries.size() == 1) {
    if (const Capabilities& can = find_engine(request.engines[0]).capabilities; can.parallel) {
      plan.entries[0].threads = threads;
    } else if (!can.one_copy) {
      plan.entries.resize(threads, {request.engines[0]});
    }
  }
  plan = completed(plan, request);
  plan.workers = std::min(plan.workers, static_cast<unsigned>(plan.entries.size()));
  return plan;
}

}  // namespace satfolio
