// From shares to entries: copies, their variations, and threads.
#include "driver/portfolio/plan.hpp"

#include <algorithm>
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

unsigned first_copy_of(const Request& request) {
  return request.remote ? request.remote->threads_before : 0;
}

PlanEntry in_team(PlanEntry entry, const RaceTraits& traits, const Request& request) {
  entry.follows = traits.as_follower && request.forms_teams();
  if (entry.follows) {
    entry.settings.merge(Settings(*traits.as_follower));
  }
  return entry;
}

PlanEntry varied(PlanEntry entry, const RaceTraits& traits, unsigned copy) {
  if (!traits.habits.empty()) {
    entry.settings.merge(Settings(traits.habits[copy % traits.habits.size()]));
  }
  entry.settings.merge(Settings(traits.settings));
  return entry;
}

}  // namespace

unsigned copies_for(double share, unsigned threads) {
  constexpr double least_for_a_copy = 0.25;
  return static_cast<unsigned>(std::max(1.0, std::ceil(share * threads - least_for_a_copy)));
}

Plan opening_plan(const Features& features, const Request& request) {
  const auto opener = std::ranges::find_if(all_engines(), [&](const EngineInfo& engine) {
    return selector::is_on(engine.race.opens, features);
  });
  return completed({{varied({opener->name}, opener->race, first_copy_of(request))},
                    1,
                    "the formula is small, so solving it may be quicker than analysing it"},
                   request);
}

// Whatever the selector thinks, many structured formulas take `cdcl` only a few conflicts.
bool starts_free(const selector::Entrant& entrant, const Features& features) {
  return entrant.takes_stated ||
         ((entrant.role == selector::Role::scout || entrant.original == 0) &&
          !features.looks_random);
}

// On a random formula, a complete engine that can use threads takes all whenever it is its turn.
// Surveys gain less from threads, and keep half.
Plan automatic_plan(const std::vector<selector::Entrant>& entrants, std::vector<double> shares,
                    const Features& features, const Request& request) {
  using selector::Role;
  const unsigned threads = request.thread_count();
  const unsigned first_copy = first_copy_of(request);
  for (std::size_t index = 1; index < entrants.size(); ++index) {
    if (entrants[index].engine->capabilities.one_copy) {
      const double excess = std::max(0.0, shares[index] - 1.0 / threads);
      shares[index] -= excess;
      shares[0] += excess;
    }
  }
  Plan plan{{}, threads, ""};
  for (std::size_t index = 0; index < entrants.size(); ++index) {
    const selector::Entrant& entrant = entrants[index];
    const Capabilities& can = entrant.engine->capabilities;
    const unsigned copies = can.parallel ? 1 : copies_for(shares[index], threads);
    const bool spreads = can.parallel && features.looks_random;
    const PlanEntry entry{.engine = entrant.candidate.engine,
                          .share = shares[index] / copies,
                          .settings = entrant.candidate.settings,
                          .threads = !spreads       ? 1
                                     : can.complete ? threads
                                                    : (threads + 1) / 2,
                          .pace = entrant.pace,
                          .entrant = index,
                          .on_simplified = entrant.role == Role::simplified,
                          // Under a limit `cdcl` may be shed, but a scout is no stand-in for it.
                          .beside_cdcl = request.memory_limit == 0 || entrant.role == Role::scout,
                          .starts_free = starts_free(entrant, features),
                          .justifies = entrant.role == Role::prover,
                          .proves_for_sharing = entrant.role == Role::prover};
    for (unsigned copy = 0; copy < copies && entry.share > 0; ++copy) {
      const RaceTraits& traits = entrant.engine->race;
      plan.entries.push_back(
          varied(index == 0 && copy != 0 ? in_team(entry, traits, request) : entry, traits,
                 first_copy + copy));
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
    for (const EngineInfo& engine : all_engines()) {
      if (engine.race.gives_lemmas && fits(engine.name)) {
        next.entries.push_back({.engine = engine.name,
                                .share = share_of_the_rest,
                                .beside_cdcl = true,
                                .justifies = true});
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
  if (std::ranges::count(provers, general_engine().name, &PlanEntry::engine) == 0) {
    const bool waits = repeats && !request.engines.empty();
    next.workers = waits ? std::min<unsigned>(next.workers, next.entries.size()) : next.workers;
    next.entries.push_back({general_engine().name, waits ? in_reserve : share_of_the_rest});
  }
  return completed(next, request);
}

// A single engine that cannot use the threads itself runs in copies with other seeds.
Plan forced_plan(const Request& request) {
  const unsigned threads = request.thread_count();
  Plan plan{{}, threads, "the options ask for it"};
  for (const std::string& engine : request.engines) {
    plan.entries.push_back(
        {.engine = engine,
         .settings = request.as_racer ? find_engine(engine).race.settings : Settings(),
         .beside_cdcl = request.as_racer});
  }
  if (plan.entries.size() == 1) {
    if (const Capabilities& can = find_engine(request.engines[0]).capabilities; can.parallel) {
      plan.entries[0].threads = threads;
    } else if (!can.one_copy) {
      plan.entries.resize(threads,
                          in_team(plan.entries[0], find_engine(request.engines[0]).race, request));
    }
  }
  plan = completed(plan, request);
  plan.workers = std::min(plan.workers, static_cast<unsigned>(plan.entries.size()));
  return plan;
}

}  // namespace satfolio
