// Taking clauses in, bringing removed variables back, and reading models out.
#include "engines/cdcl/solver.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

#include "engines/cdcl/state/collect.hpp"

namespace satfolio::cdcl {
namespace {

// Sizing each list once spares a large formula the copies and gaps of growing them. This is for the
// inner variables from `first` on, and `inner` names the literals of `clauses` so, or gives no_lit.
template <class Inner>
void reserve_watches(SolverState& state, Var first, const Formula& clauses, Inner inner,
                     const StopFlag& stop) {
  const Var count = state.variable_count() - first;
  LitMap<std::uint32_t> half_slots(count + 1);  // The last variable stands for all others.
  for (const Literals clause : clauses) {
    for (const Lit watched : clause.first(clause.size() < 2 ? 0 : 2)) {
      const Lit lit = inner(watched);
      half_slots[Lit(std::min(lit.var() - first, count), lit.negative())] +=
          clause.size() == 2 ? 1 : 2;
    }
  }
  for (const Lit place : AllLiterals(count)) {
    stop.throw_if_raised();
    const Lit lit(first + place.var(), place.negative());
    state.watches.reserve(lit, state.watches[lit].slots() + (half_slots[place] + 1) / 2);
  }
}

void reserve_clauses(SolverState& state, const Formula& formula) {
  std::size_t long_clauses = 0;
  std::size_t long_literals = 0;
  for (const Literals clause : formula) {
    long_clauses += clause.size() > 2 ? 1 : 0;
    long_literals += clause.size() > 2 ? clause.size() : 0;
  }
  state.arena.reserve(long_clauses, long_literals + long_literals / 2);
}

// Units wait on the trail until all clauses are watched, so no clause needs a look at values.
SolverState& load(SolverState& state, const EngineContext& context) {
  const Formula& formula = context.formula;
  constexpr std::size_t huge = std::size_t{1} << 29;  // Literals. They may fill half of 8 GiB.
  if (state.options.wide_arena || formula.literal_count() > huge) {
    state.arena.widen();
  }
  state.options.split_goal &= !context.incremental;
  state.input_variables = formula.variable_count();
  state.add_variables(formula.variable_count());
  reserve_clauses(state, formula);
  reserve_watches(state, 0, formula, std::identity(), state.stop);
  for (const Literals clause : formula) {
    state.stop.throw_if_raised();
    state.add_clause(clause);
  }
  return state;
}

void remove_unused_variables(SolverState& state, const Formula& formula) {
  std::vector<bool> is_used(formula.variable_count());
  for (const Literals clause : formula) {
    for (const Lit lit : clause) {
      is_used[lit.var()] = true;
    }
  }
  for (Var var = 0; var < is_used.size(); ++var) {
    if (!is_used[var]) {
      state.remove_variable(state.variables.inner(OuterVar{var}));
    }
  }
}

}  // namespace

Solver::Solver(const EngineContext& context, const Options& options, EngineFactory factory)
    : state_(options, context.seed, context.stop, context.proof),
      search_(load(state_, context), context, factory) {
  state_.restorable = context.incremental;
  state_.shared_variables = context.sharing ? context.formula.variable_count() : 0;
  state_.export_limit.set_budget(context.export_budget);
  if (context.team_role == TeamRole::leader) {
    state_.shared_variables = no_var;
  } else if (context.team_role == TeamRole::follower) {
    remove_unused_variables(state_, context.formula);
  }
  search_.begin({});
}

Outcome Solver::work(Budget& budget, bool brief) {
  const Status status = search_.run(budget, brief);
  return status == Status::gave_up ? Outcome{status, search_.limits().reason()} : Outcome{status};
}

void Solver::add_variables(std::span<Var> results) {
  if (!results.empty() &&
      std::exchange(compactions_seen_, state_.counters.compactions) != compactions_seen_) {
    recycle();
  }
  for (; !results.empty() && !recycled_.empty(); recycled_.pop_back()) {
    ++state_.counters.recycled;
    state_.revive_variable(recycled_.back());
    search_.domain().note_new(recycled_.back());
    results.front() = untyped(recycled_.back());
    results = results.subspan(1);
  }
  std::iota(results.begin(), results.end(), state_.variables.outer_count());
  state_.add_variables(static_cast<Var>(results.size()));
}

void Solver::release(Lit unit) {
  add_clause(std::array{unit});
  released_.push_back(OuterLit(unit).var());
  search_.prefer(released_.back(), Value::unset);
}

// Once compaction has dropped a released variable, only saved clauses can still name it.
void Solver::recycle() {
  if (waiting_.clause_count() != 0) {
    restore({});
  }
  const Variables& variables = state_.variables;
  const auto dropped = std::partition(released_.begin(), released_.end(), [&](OuterVar var) {
    return variables.fixed_value(OuterLit(var)) == Value::unset;
  });
  if (dropped != released_.end()) {
    state_.reconstruction.substitute([&](Lit lit) { return variables.fixed_value(OuterLit(lit)); });
    search_.drop_received();
    recycled_.insert(recycled_.end(), dropped, released_.end());
    released_.erase(dropped, released_.end());
  }
}

void Solver::freeze(Var var) {
  const OuterVar outer{var};
  if (state_.variables.is_removed(outer)) {
    restore(OuterLiterals(std::array{Lit(var)}));
  }
  if (state_.variables.has_inner(outer)) {
    state_.variables.flags(state_.variables.inner(outer)).frozen = true;
  }
}

void Solver::prefer(Var var, Value value) {
  freeze(var);
  search_.prefer(OuterVar{var}, value);
}

void Solver::observe(Var var) {
  freeze(var);
  search_.observe(OuterVar{var});
}

void Solver::end_restrictions() {
  search_.backtrack(search_.domain().in_force() ? 0 : state_.trail.level());
  search_.domain().end();
}

void Solver::add_clause(Literals clause) {
  assert(state_.restorable);
  if (std::ranges::any_of(OuterLiterals(clause), [this](OuterLit lit) {
        return state_.variables.is_removed(lit.var());
      })) {
    waiting_.add_clause(clause);
  } else {
    import(OuterLiterals(clause));
  }
}

// New clauses are mostly about the latest variables. A clause touches places all over memory, so
// those of later clauses are asked for in two steps: the lists, and then their blocks.
void Solver::add_clauses(const Formula& clauses) {
  constexpr ClauseId ahead = 8;
  const Variables& variables = state_.variables;
  const auto inner = [&](Lit lit) {
    return variables.has_inner(OuterLit(lit).var()) ? variables.inner(OuterLit(lit)) : no_lit;
  };
  const auto list_of = [&](ClauseId id, std::size_t place) -> const WatchList& {
    const Literals clause = clauses[std::min(id, clauses.clause_count() - 1)];
    const Lit lit = place < clause.size() ? inner(clause[place]) : no_lit;
    return state_.watches[lit != no_lit ? lit : Lit(0)];
  };
  const Var count = state_.variable_count();
  reserve_watches(state_, count - std::min(count, clauses.clause_count()), clauses, inner,
                  StopFlag());
  for (ClauseId id = 0; id < clauses.clause_count(); ++id) {
    for (std::size_t place = 0; place < 2 && count != 0; ++place) {
      prefetch(&list_of(id + 2 * ahead, place));
      prefetch(list_of(id + ahead, place).block());
    }
    add_clause(clauses[id]);
  }
}

bool Solver::is_fixed(OuterLit lit) const {
  const Variables& variables = state_.variables;
  return state_.inconsistent ||
         (value(lit) == Value::yes && !search_.domain().hides(lit.var()) &&
          (!variables.has_inner(lit.var()) || state_.trail.level_of(variables.inner(lit)) == 0));
}

bool Solver::is_decision(Lit literal) const {
  const OuterLit lit(literal);
  return value(lit) == Value::yes && !is_fixed(lit) && !search_.domain().hides(lit.var()) &&
         state_.trail.reason_of(state_.variables.inner(lit)).is_none();
}

void Solver::import(OuterLiterals clause) {
  if (state_.inconsistent) {
    return;
  }
  imported_.clear();
  for (const OuterLit lit : clause) {
    if (value(lit) != Value::unset) [[unlikely]] {
      if (search_.domain().hides(lit.var())) {
        search_.backtrack(0);
        search_.domain().show(lit.var());
      } else if (is_fixed(lit)) {
        return;
      } else if (is_fixed(~lit)) {
        continue;
      }
    }
    imported_.push_back(state_.variables.inner(lit));
  }
  search_.add_clause(imported_);
}

// A saved clause names only variables that were removed after its witness, so one pass from the
// oldest clause to the newest finds all that must come back.
void Solver::restore(OuterLiterals assumptions) {
  const std::uint64_t before = state_.counters.restored;
  const auto revive = [this](OuterLiterals literals) {
    for (const OuterLit lit : literals) {
      if (state_.variables.is_removed(lit.var())) {
        ++state_.counters.restored;
        state_.revive_variable(lit.var());
      }
    }
  };
  revive(assumptions);
  revive(OuterLiterals(waiting_.literals()));
  if (state_.counters.restored == before) {
    return;
  }
  state_.reconstruction.extract([&](Literals clause) {
    if (state_.variables.is_removed(OuterLit(clause.front()).var())) {
      return false;
    }
    revive(OuterLiterals(clause));
    import(OuterLiterals(clause));
    return true;
  });
  for (const Literals clause : waiting_) {
    import(OuterLiterals(clause));
  }
  waiting_ = Formula();
}

void Solver::thaw() {
  for (Var var = 0; var < state_.variable_count(); ++var) {
    VariableFlags& flags = state_.variables.flags(var);
    flags.assumed_before = flags.assumed;
    flags.assumed = false;
  }
}

void Solver::begin_query(Literals assumptions) {
  const OuterLiterals outer(assumptions);
  if (std::exchange(eliminations_seen_, state_.counters.elimination_rounds) != eliminations_seen_) {
    thaw();
  }
  restore(outer);
  for (const OuterLit lit : outer) {
    if (state_.variables.has_inner(lit.var())) {
      state_.variables.flags(state_.variables.inner(lit).var()).assumed = true;
    }
  }
  search_.begin(outer);
}

// Decisions on added variables cannot serve as branches, so none are added from now on.
void Solver::project(std::span<const Var> variables) {
  state_.options.factor = false;
  projection_.assign(variables.begin(), variables.end());
  projected_.assign(state_.variables.outer_count(), false);
  std::vector<Lit> literals;
  for (const Var var : variables) {
    projected_[var] = true;
    literals.emplace_back(var);
  }
  restore(OuterLiterals(literals));
  for (const Var var : variables) {
    freeze(var);
  }
}

// The search's own decisions serve as far as they are projected.
Literals Solver::branches() {
  const Trail& trail = state_.trail;
  const Variables& variables = state_.variables;
  const auto is_projected = [&](Lit inner) {
    const Var var = untyped(variables.outer(inner.var()));
    return var < projected_.size() && projected_[var];
  };
  Level kept = search_.assumption_count();
  while (kept < trail.level() && is_projected(trail.decision(kept + 1))) {
    ++kept;
  }
  imported_.clear();
  for (const Var var :
       std::span(projection_).first(kept < trail.level() ? projection_.size() : 0)) {
    if (variables.has_inner(OuterVar{var})) {
      const Lit lit(variables.inner(OuterVar{var}));
      imported_.push_back(lit.negated_if(trail.is_false(lit)));
    }
  }
  return search_.assume_decisions(kept, imported_);
}

Model Solver::model() const {
  Model model(state_.variables.outer_count());
  for (Var var = 0; var < model.variable_count(); ++var) {
    model.make_true(Lit(var, value(OuterLit(OuterVar{var})) != Value::yes));
  }
  state_.reconstruction.extend(model);
  return model;
}

void Solver::read_model(std::span<Lit> literals) const {
  if (state_.reconstruction.empty()) {
    for (Lit& lit : literals) {
      lit = lit.negated_if(value(OuterLit(lit)) != Value::yes);
    }
    return;
  }
  const Model whole = model();
  for (Lit& lit : literals) {
    lit = whole.literal(lit.var());
  }
}

// The irredundant clauses under the values of the root level, and those values as units.
Formula Solver::current_formula() const {
  const Trail& trail = state_.trail;
  const Variables& variables = state_.variables;
  Formula formula(variables.outer_count());
  if (state_.inconsistent) {
    formula.add_clause(Literals());
    return formula;
  }
  const auto is_fixed_true = [&](Lit lit) {
    return trail.is_true(lit) && trail.level_of(lit) == 0;
  };
  for (const Lit lit : AllLiterals(variables.outer_count())) {
    if (state_.is_outer_unit(OuterLit(lit))) {
      formula.add_clause({lit});
    }
  }
  std::vector<Lit> open;
  state_.for_each_irredundant([&](Literals clause) {
    if (std::ranges::any_of(clause, is_fixed_true)) {
      return;
    }
    open.clear();
    for (const Lit lit : clause) {
      if (!is_fixed_true(~lit)) {
        open.push_back(untyped(variables.outer(lit)));
      }
    }
    formula.add_clause(open);
  });
  return formula;
}

Formula Solver::simplify() {
  search_.simplify_only();
  clean(state_);
  return current_formula();
}

// A runner on the simplified formula would write its proof in the outer names.
std::optional<Simplified> Solver::simplified() const {
  if (!state_.proof_has_outer_names()) {
    return std::nullopt;
  }
  return Simplified{current_formula(), state_.reconstruction};
}

// An added variable soon stands in far more learned clauses than a removed one would have.
std::uint64_t Solver::reshaping() const {
  constexpr std::uint64_t weight_of_an_addition = 10;
  const Counters& counters = state_.counters;
  return counters.eliminated + counters.substituted + weight_of_an_addition * counters.factored;
}

Statistics Solver::statistics() const {
  Statistics statistics;
  for (const auto& [name, counter] : named_counters) {
    statistics.push_back({std::string(name), state_.counters.*counter});
  }
  statistics.push_back({"active_variables", std::uint64_t{active_variables()}});
  return statistics;
}

Var Solver::active_variables() const {
  const Trail& trail = state_.trail;
  return state_.active_count() + (trail.level() == 0 ? 0 : trail.size() - trail.start_of(1));
}

Probe Solver::probe(Ticks ticks) const {
  const Counters& counters = state_.counters;
  const auto conflicts = static_cast<double>(counters.conflicts);
  return {{"glue", static_cast<double>(counters.learned_glue) / std::max(conflicts, 1.0)},
          {"conflict_rate", 1e6 * conflicts / static_cast<double>(std::max<Ticks>(ticks, 1))},
          {"decisions_per_conflict", static_cast<double>(counters.decisions) / (1 + conflicts)}};
}

Progress Solver::progress() const {
  const Counters& counters = state_.counters;
  if (counters.learned_glue == 0) {
    return {};
  }
  const double active = active_variables();
  const std::uint64_t gone = counters.eliminated + counters.substituted;
  const auto removed = static_cast<double>(gone - std::min(gone, counters.factored));
  const auto conflicts = static_cast<double>(counters.conflicts);
  return progress::Clauses{active, active / std::max(active + removed, 1.0),
                           static_cast<double>(counters.learned_glue) / conflicts,
                           static_cast<double>(counters.assigned_at_conflicts) / conflicts};
}

}  // namespace satfolio::cdcl
