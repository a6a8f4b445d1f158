// The cycle of rephasing, and the hand-over to local search.
#include "engines/cdcl/search/rephase.hpp"

#include "engines/cdcl/state/collect.hpp"
#include "engines/cdcl/state/propagate.hpp"

namespace satfolio::cdcl {
namespace {

constexpr double rephase_conflicts = 1000;
constexpr double largest_walk_share = 0.02;  // A tick of a walk takes two or three of the search.
constexpr double smallest_walk_share = 0.002;

}  // namespace

Rephaser::Rephaser(Core& core, Phases& phases, EngineFactory factory)
    : core_(core),
      phases_(phases),
      factory_(factory),
      interval_(rephase_conflicts * core.options.interval_scale, 3),
      walk_share_(largest_walk_share) {}

void Rephaser::run(Ticks search_ticks) {
  const std::uint64_t round = core_.counters.rephases++;
  if (round % 3 == 0) {
    phases_.save_best();
  } else if (round % 3 == 2) {
    phases_.save_all((round % 2 == 0) != core_.options.initial_phase);
  } else if (core_.options.walk) {
    const auto ticks = static_cast<Ticks>(
        walk_share_ * static_cast<double>(search_ticks - search_ticks_at_last_walk_));
    // Below this, copying the formula would cost more than the walk.
    if (ticks > core_.size() && clean(core_)) {
      search_ticks_at_last_walk_ = search_ticks;
      walk(ticks);
    }
  }
  phases_.reset_target();
  interval_.advance(core_.counters.conflicts);
}

// Local search is poor at following chains of implications, so it starts from the phases as unit
// propagation completes them, ignoring conflicts.
Model Rephaser::propagated_phases() {
  Trail& trail = core_.trail;
  for (Var var = 0; var < core_.variable_count(); ++var) {
    if (trail.is_free(Lit(var))) {
      trail.decide(phases_.target(var));
      while (propagate(core_)) {
      }
    }
  }
  Model start(core_.variable_count());
  trail.backtrack(0, [&](Lit lit) { start.make_true(lit); });
  return start;
}

// On circuits, walks stall far from a model. Each that sets no record halves the next.
void Rephaser::judge_walk(const Formula& formula, const Model& best) {
  std::size_t falsified = 0;
  for (const Literals clause : formula) {
    falsified += best.satisfies(clause) ? 0 : 1;
  }
  walk_share_ = falsified < fewest_falsified_ ? largest_walk_share
                                              : std::max(walk_share_ / 2, smallest_walk_share);
  fewest_falsified_ = std::min(fewest_falsified_, falsified);
}

void Rephaser::walk(Ticks ticks) {
  ++core_.counters.walks;
  Formula formula(core_.variable_count());
  core_.for_each_irredundant([&](Literals clause) { formula.add_clause(clause); });
  try {
    const auto walker = factory_("probsat", {formula, core_.stop, {}, core_.random.bits()});
    walker->suggest_phases(propagated_phases());
    Budget budget(ticks, core_.stop);
    walker->run(budget);
    core_.ticks += budget.spent() + core_.size();
    if (const std::optional<Model> best = walker->best_assignment()) {
      for (Var var = 0; var < core_.variable_count(); ++var) {
        phases_.save(best->literal(var));
      }
      judge_walk(formula, *best);
    }
  } catch (const Interrupted&) {
    // The phases stay as they are, and the search sees the stop flag next.
  }
}

}  // namespace satfolio::cdcl
