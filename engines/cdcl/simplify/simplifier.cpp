// The order of the techniques and their shares. The numbers were tuned on the application and
// crafted formulas of the mixed benchmark, shuffled.
#include "engines/cdcl/simplify/simplifier.hpp"

#include <algorithm>

#include "engines/cdcl/simplify/congruence.hpp"
#include "engines/cdcl/simplify/eliminate.hpp"
#include "engines/cdcl/simplify/factor.hpp"
#include "engines/cdcl/simplify/probe.hpp"
#include "engines/cdcl/simplify/substitute.hpp"
#include "engines/cdcl/simplify/subsume.hpp"
#include "engines/cdcl/simplify/sweep.hpp"
#include "engines/cdcl/simplify/vivify.hpp"
#include "engines/cdcl/state/collect.hpp"

namespace satfolio::cdcl {
namespace {

constexpr Ticks least_ticks = 10'000'000;  // Shares are taken of at least this much search.
constexpr int elimination_passes = 2;

// Of the effort for vivifying.
constexpr double tier1_part = 10.0 / 28;
constexpr double tier2_part = 12.0 / 28;
constexpr double tier3_part = 3.0 / 28;
constexpr double irredundant_part = 3.0 / 28;

Ticks share(Ticks ticks, double fraction) {
  return static_cast<Ticks>(static_cast<double>(ticks) * fraction);
}

}  // namespace

Simplifier::Simplifier(SolverState& state)
    : state_(state),
      preprocessing_due_(state.options.preprocess),
      probings_(state.options.probe_interval * state.options.interval_scale, 3),
      eliminations_(state.options.eliminate_interval * state.options.interval_scale, 2) {}

void Simplifier::run(Ticks search_ticks) {
  const std::uint64_t conflicts = state_.counters.conflicts;
  const auto ticks_since = [&](Ticks& last) {
    return std::max<Ticks>(least_ticks, search_ticks - std::exchange(last, search_ticks));
  };
  if (std::exchange(matching_due_, false)) {
    congruence_turn();
  } else if (std::exchange(preprocessing_due_, false)) {
    preprocess(std::min<Ticks>(least_ticks, 1000 * state_.size()));
  } else if (probings_.due(conflicts) && probes()) {
    probing_round(ticks_since(search_ticks_at_probing_));
    probings_.advance(conflicts);
  } else {
    elimination_round(ticks_since(search_ticks_at_elimination_));
    eliminations_.advance(conflicts);
  }
  state_.technique = Technique::none;
  clean(state_);
}

void Simplifier::run_to_completion() {
  constexpr int most_rounds = 8;
  const Ticks ticks = 10 * least_ticks + 100 * state_.size();
  preprocess(ticks);
  for (int round = 0; round < most_rounds && ready(); ++round) {
    const Ticks before = state_.active_count() + state_.irredundant_clauses;
    probing_round(ticks);
    elimination_round(ticks);
    if (state_.active_count() + state_.irredundant_clauses >= before) {
      break;
    }
  }
}

// Structure is matched before elimination blurs it. On a large circuit, factoring would spoil the
// gates that elimination needs.
void Simplifier::preprocess(Ticks ticks) {
  constexpr Ticks head_start_of_factoring = 6;
  constexpr Ticks small_formula = 30'000;
  congruence_turn();
  failed_literal_turn(ticks);
  sweeping_turn(ticks);
  if (state_.options.factor && ready() &&
      (state_.size() <= small_formula || state_.is_mostly_pairs())) {
    factoring_turn(head_start_of_factoring * ticks);
  }
  elimination_round(ticks);
}

void Simplifier::probing_round(Ticks ticks) {
  congruence_turn();
  vivification_turn(ticks);
  sweeping_turn(ticks);
  failed_literal_turn(ticks);
  factoring_turn(ticks);
}

bool Simplifier::probes() const {
  const Options& on = state_.options;
  return on.substitute || on.congruence || on.vivify || on.sweep || on.probe || on.factor;
}

bool Simplifier::ready(Technique technique) {
  state_.technique = Technique::none;
  const bool goes_on = !state_.stop.raised() && clean(state_);
  state_.technique = technique;
  return goes_on;
}

template <class Action>
void Simplifier::with_index(Technique technique, Action action) {
  if (ready(technique)) {
    OccurrenceIndex index(state_);
    action(index);
    index.finish();
  }
}

void Simplifier::merge_equivalences() {
  if (state_.options.substitute && ready(Technique::substitution)) {
    substitute(state_);
  }
}

// A few equivalences in a large formula can wait for the next round.
bool Simplifier::is_significant(std::uint64_t equivalences) const {
  constexpr std::uint64_t variables_per_equivalence = 500;
  return equivalences * variables_per_equivalence > state_.active_count();
}

// Merging changes the shapes of clauses, which may bring out further gates.
void Simplifier::congruence_turn() {
  constexpr int most_rounds = 4;
  constexpr Var variables_per_match = 10;
  merge_equivalences();
  if (!state_.options.congruence || congruence_.skip()) {
    return;
  }
  for (int round = 0; round < most_rounds; ++round) {
    const std::uint64_t before = state_.counters.congruent;
    with_index(Technique::congruence,
               [this](OccurrenceIndex& index) { close_congruences(state_, index); });
    const std::uint64_t matches = state_.counters.congruent - before;
    if (round == 0) {
      congruence_.record(matches != 0);
    }
    if (is_significant(matches)) {
      merge_equivalences();
    }
    if (matches * variables_per_match <= state_.active_count()) {
      break;
    }
  }
}

// What a tier leaves of its share goes to the next.
void Simplifier::vivification_turn(Ticks ticks) {
  if (!state_.options.vivify || !ready(Technique::vivification)) {
    return;
  }
  Ticks spare = 0;
  const auto turn = [&](VivifyScope scope, double fraction) {
    const Effort effort(state_, spare + share(ticks, fraction * state_.options.vivify_effort));
    const VivifyResult result = vivify(state_, scope, effort);
    spare = effort.left();
    return result;
  };
  turn({true, 0, Clause::tier1_glue}, tier1_part);
  turn({true, Clause::tier1_glue + 1, Clause::tier2_glue}, tier2_part);
  turn({true, Clause::tier2_glue + 1}, tier3_part);
  if (!irredundant_vivification_.skip()) {
    const VivifyResult result = turn({false}, irredundant_part);
    irredundant_vivification_.record(100 * result.improved > result.tried);
  }
}

// Subsumption first clears away the duplicates that merging left. It waits until here because it
// also spoils the shapes of gates.
void Simplifier::sweeping_turn(Ticks ticks) {
  if (!state_.options.sweep || sweeping_.skip()) {
    return;
  }
  const std::uint64_t before = state_.counters.swept_equivalences;
  with_index(Technique::subsumption, [&](OccurrenceIndex& index) {
    if (state_.options.subsume) {
      subsume(state_, index, Effort(state_, 20 * state_.size()));
    }
    state_.technique = Technique::sweeping;
    sweeping_.record(sweep(state_, index, sweep_passes_,
                           Effort(state_, share(ticks, state_.options.sweep_effort))));
  });
  if (is_significant(state_.counters.swept_equivalences - before)) {
    merge_equivalences();
  }
}

void Simplifier::failed_literal_turn(Ticks ticks) {
  if (state_.options.probe && ready(Technique::probing)) {
    probe(state_, probe_cursor_, Effort(state_, share(ticks, state_.options.probe_effort)));
  }
}

void Simplifier::factoring_turn(Ticks ticks) {
  if (state_.options.factor && !factoring_.skip()) {
    with_index(Technique::factoring, [&](OccurrenceIndex& index) {
      factoring_.record(factor(state_, index, elimination_bound_,
                               Effort(state_, share(ticks, state_.options.factor_effort))));
    });
  }
}

// Once nothing more can be eliminated, the bound on added clauses doubles (Nabeshima et al.).
void Simplifier::elimination_round(Ticks ticks) {
  const Options& options = state_.options;
  if (!options.eliminate && !options.subsume) {
    return;
  }
  ++state_.counters.elimination_rounds;
  bool complete = false;
  with_index(Technique::elimination, [&](OccurrenceIndex& index) {
    const Ticks allowance = share(ticks, options.eliminate_effort) + 100 * state_.size();
    for (int round = 0; round < elimination_passes && !state_.inconsistent; ++round) {
      if (options.subsume) {
        state_.technique = Technique::subsumption;
        subsume(state_, index, Effort(state_, allowance));
      }
      state_.technique = Technique::elimination;
      complete = options.eliminate &&
                 eliminate(state_, index, elimination_bound_, Effort(state_, allowance));
    }
  });
  if (complete && elimination_bound_ < options.eliminate_bound) {
    elimination_bound_ = std::clamp(2 * elimination_bound_, 1U, options.eliminate_bound);
    for (Var var = 0; var < state_.variable_count(); ++var) {
      state_.variables.flags(var).elimination_pending = true;
    }
  }
}

}  // namespace satfolio::cdcl
