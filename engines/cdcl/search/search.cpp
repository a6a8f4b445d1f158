// The CDCL loop and the glue between its parts.
#include "engines/cdcl/search/search.hpp"

#include <algorithm>

#include "common/base/assertions.hpp"
#include "engines/cdcl/search/lucky.hpp"
#include "engines/cdcl/state/invariants.hpp"

namespace satfolio::cdcl {
namespace {

constexpr double reorder_conflicts = 10000;
constexpr double most_decisions_for_reason_side = 10;
constexpr std::uint64_t short_query_conflicts = 300;

}  // namespace

Search::Search(SolverState& state, const EngineContext& context, EngineFactory factory)
    : state_(state),
      mode_(state.options),
      brancher_(state),
      domain_(state, brancher_),
      analyzer_(state),
      reducer_(state),
      rephaser_(state, phases_, factory),
      simplifier_(state),
      output_splitter_(state, context.formula),
      cube_(state),
      agenda_(state),
      limits_(state.counters),
      races_(context.sharing && !context.incremental),
      reorders_(reorder_conflicts * state.options.interval_scale, 0) {
  brancher_.activate(mode_.heuristic());
  if (output_splitter_.stands_out()) {
    simplifier_.match_gates_first();
  }
  if (context.observer != nullptr) {
    observer_adapter_.emplace(state, *context.observer);
  }
  if (context.propagator != nullptr) {
    external_.emplace(state, *context.propagator);
  }
}

Status Search::run(Budget& budget, bool brief) {
  brief_ = brief;
  paused_ = false;
  Status status = Status::unfinished;
  while (status == Status::unfinished && !budget.exhausted() && !paused_) {
    const Ticks before = state_.ticks++;
    status = step();
    state_.ticks -= paused_ ? 1 : 0;  // The step comes again.
    budget.spend(state_.ticks - before);
  }
  return status;
}

Status Search::step() {
  if (state_.inconsistent) {
    return Status::unsatisfiable;
  }
  const Trail& trail = state_.trail;
  const Conflict conflict = propagate_and_report();
  if (checks_invariants && !conflict && !state_.inconsistent && state_.ticks >= next_check_ &&
      !domain_.in_force()) {
    constexpr Ticks search_per_check = 100;
    check_invariants(state_);
    next_check_ = state_.ticks + search_per_check * state_.size();
  }
  if (conflict) {
    resolve_conflict(conflict);
  } else if (state_.inconsistent) {
    return Status::unsatisfiable;
  } else if (!started_) {
    started_ = true;
    output_splitter_.find();
    if (state_.options.lucky && assumptions_.empty() && !external_ && preferred_.empty() &&
        !has_given_order_ && find_lucky_assignment(state_)) {
      if (observer_adapter_) {
        observer_adapter_->got_lucky();
      }
      return Status::satisfiable;
    }
  } else if (trail.level() >= assumptions_.size() &&
             state_.active_count() == domain_.hidden_count()) {
    return Status::satisfiable;
  } else if (limits_.reached(trail.level() >= assumptions_.size())) {
    return Status::gave_up;
  } else if (run_due_task()) {
    return Status::unfinished;
  } else if (trail.level() < assumptions_.size()) {
    return assume_next() ? Status::unfinished : Status::unsatisfiable;
  } else if (!cube_.has_a_say() || !follow_cube()) {
    limits_.note_decision();
    decide(pick_decision());
  }
  return Status::unfinished;
}

void Search::adopt_variables(bool urgent) {
  brancher_.adopt_variables(urgent);
  phases_.resize(state_.variable_count(), state_.options.initial_phase);
}

void Search::suggest_phases(const Model& phases) {
  backtrack(0);
  adopt_variables(true);
  for (Var var = 0; var < state_.variable_count(); ++var) {
    if (const Lit outer = untyped(state_.variables.outer(Lit(var)));
        outer.var() < phases.variable_count()) {
      phases_.save(Lit(var, !phases.is_true(outer)));
    }
  }
  phases_.reset_target();
}

void Search::work_on(Literals cube) {
  assert(assumptions_.empty() && !external_);
  backtrack(0);
  cube_.assign(cube);
}

// Returns whether that was a step. The outputs of a circuit are a better split than any cube.
bool Search::follow_cube() {
  const Lit lit = cube_.next();
  if (lit == no_lit) {
    if (output_splitter_.next() == no_lit) {
      cube_.propose_split(brancher_.best());
    }
  } else if (state_.trail.is_free(lit)) {
    decide(lit);
  } else {
    const std::vector<Lit> clause = cube_.refute(lit);
    backtrack(0);
    state_.derive_lemma(clause);
  }
  return lit != no_lit;
}

Conflict Search::propagate_and_report() {
  const Trail& trail = state_.trail;
  const Conflict conflict = external_ ? external_->propagate() : propagate(state_);
  const Literals assigned = trail.literals().subspan(std::min(reported_, trail.size()));
  reported_ = trail.size();
  brancher_.on_propagation(assigned, static_cast<bool>(conflict));
  if (RestartPolicy& restarts = mode_.restarts(); restarts.tracks_agility()) {
    for (const Lit lit : assigned) {
      restarts.on_assignment(phases_.saved(lit.var()) != lit);
    }
  }
  if (observer_adapter_) [[unlikely]] {
    observer_adapter_->propagated(conflict);
  }
  return conflict;
}

void Search::backtrack(Level level) {
  if (level >= state_.trail.level()) {
    return;
  }
  phases_.note_backtrack(state_.trail.start_of(level + 1));
  agenda_.note_backtrack(state_.trail.start_of(level + 1));
  if (external_) {
    external_->backtrack(level);
  }
  brancher_.backtrack(level, [this](Lit lit) { phases_.save(lit); });
  reported_ = state_.trail.size();
  if (observer_adapter_) [[unlikely]] {
    observer_adapter_->backtracked(level);
  }
}

void Search::resolve_conflict(const Conflict& conflict) {
  const Trail& trail = state_.trail;
  Counters& counters = state_.counters;
  ++counters.conflicts;
  long_query_conflicts_ += counters.conflicts - conflicts_at_begin_ > short_query_conflicts ? 1 : 0;
  decisions_per_conflict_.add(static_cast<double>(counters.decisions - decisions_at_conflict_));
  decisions_at_conflict_ = counters.decisions;
  if (!realign(conflict)) {
    return;
  }
  counters.assigned_at_conflicts += trail.size() - trail.start_of(1);
  if (mode_.stable() && state_.options.target) {
    phases_.offer_target(trail.literals().first(trail.start_of(trail.level())));
  }
  const bool bump_reasons = state_.options.bump_reasons &&
                            decisions_per_conflict_.value() < most_decisions_for_reason_side;
  const LearnedClause learned_clause = analyzer_.analyze(conflict, bump_reasons);
  brancher_.on_conflict(learned_clause.involved, learned_clause.clause);
  mode_.restarts().on_conflict(learned_clause.glue);
  if (observer_adapter_) [[unlikely]] {
    observer_adapter_->analysed(conflict, learned_clause.clause);
  }
  if (external_) {
    external_->justify(conflict, learned_clause.clause);
  }
  learn(learned_clause);
}

// After chronological backtracking a conflict may lie below the current level, or have only one
// literal on its highest level, which it then simply forces (Nadel and Ryvchin; Möhle and Biere).
// Goes to the conflict's level, and returns whether there is still something to analyse.
bool Search::realign(const Conflict& conflict) {
  Trail& trail = state_.trail;
  const Literals literals = conflict.literals(state_);
  std::array<Lit, 2> highest{literals[0], literals[1]};
  if (trail.level_of(highest[0]) < trail.level_of(highest[1])) {
    std::swap(highest[0], highest[1]);
  }
  if (trail.level_of(highest[1]) < trail.level()) {
    for (const Lit lit : literals.subspan(2)) {
      if (trail.level_of(lit) > trail.level_of(highest[0])) {
        highest = {lit, highest[0]};
      } else if (trail.level_of(lit) > trail.level_of(highest[1])) {
        highest[1] = lit;
      }
    }
    if (conflict.is_stored()) {
      Clause& clause = state_.arena[conflict.ref()];
      state_.unwatch(conflict.ref());
      std::swap(clause[0], *std::find(clause.begin(), clause.end(), highest[0]));
      std::swap(clause[1], *std::find(clause.begin(), clause.end(), highest[1]));
      state_.watch(conflict.ref());
    }
  }
  const Level level = trail.level_of(highest[0]);
  const Level second_level = trail.level_of(highest[1]);
  if (level == 0) {
    state_.derive_empty();
    return false;
  }
  if (second_level == level) {
    backtrack(level);
    return true;
  }
  backtrack(level - 1);
  if (second_level == 0) {
    state_.derive_unit(highest[0]);
  } else if (conflict.ref() == outside_clause) {
    external_->force_by_conflict(highest[0], second_level);
  } else {
    trail.assign(highest[0], second_level,
                 conflict.ref() == no_clause ? Reason(highest[1]) : Reason(conflict.ref()));
  }
  return false;
}

void Search::learn(const LearnedClause& learned_clause) {
  Trail& trail = state_.trail;
  const Literals clause = learned_clause.clause;
  state_.counters.learned_literals += clause.size();
  state_.counters.learned_glue += learned_clause.glue;
  if (learned_ != nullptr && clause.size() <= longest_collected_) {
    learned_->add(state_.outer_clause(clause));
  }

  const Level jump = clause.size() == 1 ? 0 : trail.level_of(clause[1]);
  if (state_.options.chrono && trail.level() - 1 - jump > state_.options.chrono_levels) {
    ++state_.counters.chronological;
    backtrack(trail.level() - 1);
  } else {
    backtrack(jump);
  }
  const ClauseRef ref = state_.assert_learned(clause, learned_clause.glue);
  if (clause.size() == 1) {
    return;
  }
  state_.offer(clause, learned_clause.glue);
  if (state_.options.eager_subsume) {
    reducer_.subsume_recent(clause, ref);
  }
}

Lit Search::pick_decision() {
  if (observer_adapter_) [[unlikely]] {
    const Lit dictated = observer_adapter_->dictated();
    observer_adapter_->rank(brancher_, mode_.heuristic());
    if (dictated != no_lit) {
      return dictated;
    }
  }
  if (const Lit chosen = external_ ? external_->decision() : no_lit; chosen != no_lit) {
    return chosen;
  }
  if (agenda_.is_in_use() && mode_.stable()) {
    ++state_.counters.agenda_decisions;
    if (observer_adapter_) [[unlikely]] {
      observer_adapter_->followed_agenda();
    }
    return agenda_.next(brancher_, phases_);
  }
  // The stable mode looks for a model, in which any output may be the true one.
  const Lit output =
      state_.trail.level() == 0 && !mode_.stable() ? output_splitter_.next() : no_lit;
  if (output != no_lit && observer_adapter_) [[unlikely]] {
    observer_adapter_->pursued(output);
  }
  return output != no_lit ? output : pick_phase(brancher_.best());
}

Lit Search::pick_phase(Var var) const {
  const Options& options = state_.options;
  if (!preferred_.empty()) [[unlikely]] {
    const Var outer = untyped(state_.variables.outer(var));
    if (outer < preferred_.size() && preferred_[outer] != Value::unset) {
      return Lit(var, preferred_[outer] == Value::no);
    }
  }
  if (!options.phase_saving) {
    const Value preferred = brancher_.preferred_value(var);
    return Lit(var, preferred == Value::unset ? !options.initial_phase : preferred == Value::no);
  }
  if (mode_.stable()) {
    return options.target ? phases_.target(var) : phases_.saved(var);
  }
  // Two focused spans in eight use a constant phase: some refutations are far shorter that way.
  if (const std::uint64_t turn = mode_.cycles() % 8; options.rephase && (turn == 1 || turn == 3)) {
    return Lit(var, (turn == 1) != options.initial_phase);
  }
  return phases_.saved(var);
}

void Search::decide(Lit lit) {
  ++state_.counters.decisions;
  state_.trail.decide(lit);
  if (observer_adapter_) [[unlikely]] {
    observer_adapter_->decided(lit);
  }
}

}  // namespace satfolio::cdcl
