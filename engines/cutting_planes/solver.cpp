// The search loop, and the upkeep of the constraints.
#include "engines/cutting_planes/solver.hpp"

#include <algorithm>

#include "common/base/error.hpp"
#include "common/base/luby.hpp"
#include "common/base/tie_order.hpp"

namespace satfolio::cutting_planes {

void SearchOptions::declare(ParameterTable& table) {
  table.number("decay", decay, 0, 0.5,
               "fraction of its activity that a variable loses in a conflict");
  table.number("restart-unit", restart_unit, 1, 1e9, "conflicts in the first restart interval");
  table.number("reduce-interval", reduce_interval, 1, 1e9,
               "conflicts before learned constraints are first thinned out");
  table.number("degree-bits", degree_bits, 2, 32, "a derived degree past this is divided down");
}

Solver::Solver(Var variables, const SearchOptions& options, std::uint64_t seed, Observer* observer,
               Trace* trace)
    : options_(options),
      seed_(seed),
      observer_(observer),
      trace_(trace),
      next_restart_(options.restart_unit),
      next_reduction_(options.reduce_interval) {
  resize(variables);
}

void Solver::resize(Var variables) {
  const Var before = assignment_.variable_count();
  assignment_.resize(variables);
  store_.resize(variables);
  scores_.resize(variables);
  bumped_at_.resize(variables);
  phases_.resize(variables);
  for (const Var var : tie_order(before, variables, seed_)) {
    scores_.offer(var);
  }
}

Var Solver::add_variable() {
  resize(assignment_.variable_count() + 1);
  return assignment_.variable_count() - 1;
}

void Solver::prove_to(PbWriter& proof) {
  proof_ = &proof;
  conflict_.prove_to(proof);
  reason_.prove_to(proof);
}

void Solver::suggest_phases(const Model& phases) {
  backtrack(0);
  for (Var var = 0; var < phases.variable_count(); ++var) {
    phases_[var] = phases.is_true(Lit(var));
  }
}

void Solver::retire_bound() {
  // Retired bounds slow propagation down, but dropping them copies the whole store.
  constexpr std::size_t live_terms_per_retired = 8;
  std::size_t terms = 0;
  for (const Ref ref : store_.all()) {
    Constraint& constraint = store_[ref];
    terms += constraint.size;
    if (constraint.origin == Origin::bound) {
      constraint.origin = Origin::retired;
      retired_terms_ += constraint.size;
    }
  }
  ticks_ += store_.all().size();
  if (retired_terms_ * live_terms_per_retired > terms) {
    rebuild(false);
  }
}

void Solver::add(const LinearConstraint& constraint, Origin origin) {
  Weight room = max_total_weight;
  for (const Term term : constraint.terms) {
    if (term.weight > room) {
      throw Error("the weights of a constraint add up to more than 2^60");
    }
    room -= term.weight;
  }
  backtrack(0);
  if (trace_ != nullptr && !inconsistent_) {
    trace_->give(constraint);
  }
  conflict_.reset(std::clamp<Weight>(constraint.degree, 0, max_total_weight + 1), constraint.id);
  for (const Term term : constraint.terms) {
    conflict_.add_term(term.weight, term.lit);
  }
  if (const Ref ref = store_at_root(); ref != no_constraint) {
    store_[ref].origin = origin;
  }
}

// Stores `conflict_` at level 0. Returns no_constraint if it is trivially true or false.
Ref Solver::store_at_root() {
  if (conflict_.degree() <= 0 || inconsistent_) {
    return no_constraint;
  }
  conflict_.saturate();
  if (conflict_.slack() < 0) {
    refute();
    return no_constraint;
  }
  conflict_.divide_by_common_factor();
  conflict_.copy_to(scratch_);
  ticks_ += 1 + conflict_.size();
  return store_scratch();
}

Ref Solver::store_scratch() {
  if (trace_ != nullptr) {
    trace_->derive(scratch_, no_step, assignment_);
  }
  const Ref ref = store_.add(scratch_);
  if (trace_ != nullptr) {
    trace_->store_as(ref);
  }
  if (proof_ != nullptr) {
    ids_[ref] = conflict_.prove();
  }
  return ref;
}

void Solver::refute() {
  inconsistent_ = true;
  conflict_.prove();
  if (trace_ != nullptr) {
    trace_->derive({{}, 1}, no_step, assignment_);
  }
}

Status Solver::run(Budget& budget) {
  Status status = Status::unfinished;
  while (status == Status::unfinished && !budget.exhausted()) {
    status = step();
    budget.spend(1 + std::exchange(ticks_, 0));
  }
  return status;
}

Status Solver::step() {
  if (inconsistent_) {
    return Status::unsatisfiable;
  }
  const Ref conflict = store_.propagate(ticks_);
  if (wants_detail(observer_)) [[unlikely]] {
    show_trail();
    if (conflict != no_constraint) {
      observer_->conflict({});
    }
  }
  if (conflict != no_constraint) {
    ++conflicts_;
    analyze(conflict);
  } else if (assignment_.trail().size() == assignment_.variable_count()) {
    return Status::satisfiable;
  } else if (conflicts_ >= next_restart_) {
    restart();
  } else if (conflicts_ >= next_reduction_) {
    reduce();
  } else {
    decide();
  }
  return Status::unfinished;
}

void Solver::restart() {
  next_restart_ = conflicts_ + options_.restart_unit * luby(++restarts_ + 1);
  backtrack(0);
  for (std::size_t index = 0; index < inbox_.size(); ++index) {
    add(LinearConstraint::at_least(1, inbox_[index]), Origin::learned);
  }
  inbox_.clear();
}

void Solver::reduce() {
  constexpr std::uint64_t reductions_to_double = 10;
  next_reduction_ = conflicts_ + options_.reduce_interval +
                    options_.reduce_interval * ++reductions_ / reductions_to_double;
  rebuild(true);
}

// The most active free variable takes the value that it had last.
void Solver::decide() {
  while (!assignment_.is_free(Lit(scores_.top()))) {
    scores_.pop();
  }
  const Var var = scores_.top();
  ++decisions_;
  assignment_.decide(Lit(var, !phases_[var]));
  if (observer_ != nullptr) {
    if (observer_->detailed) {
      observer_->give_reason(
          conflicts_ == 0 ? "it is free, and no conflict has ranked the variables yet"
                          : "no free variable has a higher activity, which grows in conflicts");
    }
    observer_->decide(assignment_.trail().back(), assignment_.level());
  }
}

void Solver::undo_last() {
  const Lit lit = assignment_.trail().back();
  phases_[lit.var()] = !lit.negative();
  scores_.offer(lit.var());
  store_.note_undo();
  assignment_.undo_last();
}

void Solver::backtrack(Level level) {
  if (wants_detail(observer_) && assignment_.level() > level) [[unlikely]] {
    observer_->backjump(level);
  }
  while (assignment_.level() > level) {
    undo_last();
  }
  shown_ = std::min(shown_, assignment_.trail().size());
}

// Copies the constraints to a new store, without fixed literals and retired bounds. Thinning out
// also drops the less active half of the learned ones.
void Solver::rebuild(bool thin_out) {
  constexpr std::uint16_t lasting_glue = 2;
  backtrack(0);
  const Trace::Stored old_steps =
      trace_ != nullptr ? trace_->forget_store(assignment_) : Trace::Stored();
  const std::unordered_map<Ref, ProofId> old_ids = std::exchange(ids_, {});
  std::vector<ProofId> unwanted;
  Store old = std::exchange(store_, Store(assignment_));
  store_.resize(assignment_.variable_count());
  retired_terms_ = 0;
  const auto may_go = [&](Ref ref) {
    return thin_out && old[ref].origin == Origin::learned && old[ref].glue > lasting_glue;
  };
  std::vector<std::pair<float, Ref>> ranking{{0, Ref{}}};
  for (const Ref ref : old.all()) {
    if (may_go(ref)) {
      ranking.emplace_back(old[ref].activity, ref);
    }
  }
  const auto median = ranking.begin() + static_cast<std::ptrdiff_t>(ranking.size() / 2);
  std::nth_element(ranking.begin(), median, ranking.end());
  for (const Ref ref : old.all()) {
    Constraint& constraint = old[ref];
    const ProofId id = proof_ != nullptr ? old_ids.at(ref) : 0;
    Ref copy = no_constraint;
    if (constraint.origin != Origin::retired &&
        !(may_go(ref) && std::pair(constraint.activity, ref) <= *median)) {
      if (trace_ != nullptr) {
        trace_->take_up(old_steps.at(ref));
      }
      conflict_.reset(constraint.degree, id);
      constraint.for_each_term([this](Weight weight, Lit lit) { conflict_.add_term(weight, lit); });
      copy = store_at_root();
    }
    if (copy != no_constraint) {
      store_[copy].origin = constraint.origin;
      store_[copy].glue = constraint.glue;
      store_[copy].activity = constraint.activity;
    }
    if (id != 0 && constraint.origin == Origin::learned &&
        (copy == no_constraint || ids_.at(copy) != id)) {
      unwanted.push_back(id);
    }
  }
  if (proof_ != nullptr) {
    for (const Lit lit : assignment_.trail()) {
      proof_->unit(lit);
    }
    proof_->remove(unwanted);
  }
}

Model Solver::model() const {
  Model model(assignment_.variable_count());
  for (const Lit lit : assignment_.trail()) {
    model.make_true(lit);
  }
  return model;
}

Progress Solver::progress() const {
  if (additions_ == 0) {
    return {};
  }
  double all = 0;
  for (const std::uint64_t count : learned_) {
    all += static_cast<double>(count);
  }
  const auto clauses = static_cast<double>(learned_[static_cast<std::size_t>(Form::clause)]);
  return progress::Inequalities{
      static_cast<double>(assignment_.variable_count() - assignment_.fixed_count()),
      (all - clauses) / std::max(all, 1.0)};
}

Statistics Solver::statistics() const {
  const auto learned = [this](Form form) { return learned_[static_cast<std::size_t>(form)]; };
  return {{"conflicts", conflicts_},
          {"decisions", decisions_},
          {"additions", additions_},
          {"restarts", restarts_},
          {"reductions", reductions_},
          {"learned_clauses", learned(Form::clause)},
          {"learned_cardinalities", learned(Form::cardinality)},
          {"learned_general", learned(Form::general)},
          {"active_variables", assignment_.variable_count() - assignment_.fixed_count()}};
}

}  // namespace satfolio::cutting_planes
