// How a session's changes and queries reach its engines.
#include "driver/incremental/persistent_search.hpp"

#include <algorithm>

namespace satfolio::incremental {
namespace {

void add_counts(const PersistentEngine& engine, Counts& counts) {
  for (const auto& [name, value] : engine.solver().statistics()) {
    if (const auto* count = std::get_if<std::uint64_t>(&value);
        count != nullptr && name != "active_variables") {
      counts[name] += *count;
    }
  }
}

}  // namespace

void PersistentSearch::start_engine(OracleEngine choice, ProofSink* proof) {
  assert(!has_engine());
  given_.drop_satisfied_at_once();
  cones_.clear();
  model_.clear();
  asked_.clear();
  preferences_.start_over();
  engines_.emplace_back(std::move(choice), given_, proof);
}

void PersistentSearch::forget_engines() {
  for (const PersistentEngine& engine : engines_) {
    add_counts(engine, past_counts_);
  }
  engines_.clear();
  parities_.reset();
  inherited_.clear();
  phases_.reset();
}

void PersistentSearch::add_statistics(Counts& counts) const {
  for (const auto& [name, count] : past_counts_) {
    counts[name] += count;
  }
  for (const PersistentEngine& engine : engines_) {
    add_counts(engine, counts);
  }
}

void PersistentSearch::catch_up(NamedLiterals assumptions) {
  given_.densify(assumptions, assumptions_);
  cones_.take_new_clauses();
  for (const Var var : preferences_.newly_kept()) {
    cones_.require(var);
  }
}

void PersistentSearch::load_batch() {
  const Batch& batch = cones_.batch();
  for (PersistentEngine& engine : engines_) {
    engine.load(batch);
  }
  cones_.clear_batch();
}

void PersistentSearch::load_everything() {
  for (const Var dense : given_.variables().in_use()) {
    cones_.require(dense);
  }
  load_batch();
}

void PersistentSearch::ask(NamedLiterals assumptions, PropagatorLink* propagator) {
  catch_up(assumptions);
  if (!inherited_.empty()) {
    load_everything();
    engine().solver().end_restrictions();
    for (const SharedClausesPtr& learned : std::exchange(inherited_, {})) {
      engine().receive(*learned);
    }
  }
  cones_.select(assumptions_);
  load_batch();
  preferences_.pass_on(engine());
  if (propagator != nullptr) {
    propagator->catch_up();
  }
  if (phases_) {
    engine().suggest_phases(*phases_);
    phases_.reset();
  }
  engine().restrict_to(cones_.cone());
  engine().ask(in_order_of_reuse(cones_.relevant_assumptions()));
}

void PersistentSearch::build_matrix(OracleEngine choice) {
  assert(choice.propagator == nullptr);
  const StopFlag& stop = choice.stop;
  if (!parities_) {
    forget_engines();
    choice.propagator = &parities_.emplace();
    start_engine(std::move(choice), nullptr);
  }
  cones_.take_new_clauses();
  for (const Declaration& parity : given_.formula().declarations()) {
    for (const Lit lit : given_.formula()[parity.first]) {
      cones_.require(lit.var());
    }
  }
  load_batch();
  engine().solver().end_restrictions();
  parities_->build(given_, engine(), stop);
}

// The engine keeps its trail for as long as the assumptions begin as the last ones did.
Literals PersistentSearch::in_order_of_reuse(Literals assumptions) {
  if (asked_.empty() || std::ranges::find(assumptions, asked_[0]) == assumptions.end()) {
    asked_.assign(assumptions.begin(), assumptions.end());
    return asked_;
  }
  marks_.resize(given_.variables().size());
  for (const Lit lit : assumptions) {
    marks_[lit] = 1;
  }
  const auto take = [this](Lit lit) { return std::exchange(marks_[lit], 0) != 0; };
  asked_.erase(std::ranges::find_if_not(asked_, take), asked_.end());
  std::ranges::copy_if(assumptions, std::back_inserter(asked_), take);
  return asked_;
}

void PersistentSearch::take_model() {
  assert(engine().oracle().is(Status::satisfiable));
  found_.clear();
  for (const std::span<const Var> variables : {cones_.open_required(), cones_.cone()}) {
    std::ranges::transform(variables, found_.extend(variables.size()),
                           [](Var var) { return Lit(var); });
  }
  engine().read_model(found_);
  model_.take(found_);
}

RaceResult PersistentSearch::race(NamedLiterals assumptions, const Request& request, StopFlag& stop,
                                  const RaceHooks& hooks) {
  catch_up(assumptions);
  load_everything();
  engine().collect_learned(std::nullopt);
  RaceResult result = race_query(given_, assumptions_, engines_, request, stop, hooks);
  if (!result.engines_intact) {
    forget_engines();
  }
  learn_from(result);
  return result;
}

RaceResult PersistentSearch::race_afresh(NamedLiterals assumptions, const Request& request,
                                         StopFlag& stop, const RaceHooks& hooks) {
  assert(!has_engine());
  given_.densify(assumptions, assumptions_);
  const Formula assumed = with_units(given_.formula(), assumptions_);
  RaceResult result{Portfolio(assumed, request, stop).solve(nullptr, hooks), assumptions_};
  inherited_ = std::exchange(result.answer.learned, {});
  learn_from(result);
  return result;
}

void PersistentSearch::learn_from(RaceResult& result) {
  if (result.answer.verdict == Verdict::satisfiable) {
    Model model = std::exchange(result.answer.model, {});
    phases_ = model;
    // A free dense number may go to a new variable, which must then be false.
    model.resize(given_.variables().size());
    for (Var var = 0; var < model.variable_count(); ++var) {
      if (given_.variables().name_of(var) == no_name) {
        model.make_true(~Lit(var));
      }
    }
    model_.take_whole(std::move(model));
  } else if (result.answer.verdict == Verdict::unsatisfiable) {
    std::vector<Lit> negated(result.core.size());
    std::ranges::transform(result.core, negated.begin(), std::bit_not());
    Formula lemma;  // It drops repeated literals, and a tautology.
    lemma.add_clause(negated);
    for (PersistentEngine& engine : engines_) {
      if (lemma.clause_count() != 0) {
        engine.add_clause(lemma[0]);
      }
    }
  }
}

void PersistentSearch::collect_garbage(bool only_fixed,
                                       const std::function<bool(NamedLit)>& spares) {
  assert(!spares || !has_engine());
  if (!has_engine()) {
    inherited_.clear();  // Their dense numbers are about to change their meaning.
    given_.collect_garbage(only_fixed, spares);
    return;
  }
  if (parities_) {
    parities_->drop(engine());
  }
  cones_.take_new_clauses();
  load_batch();
  const Collection collection = given_.collect_garbage(only_fixed);
  cones_.follow(collection);
  model_.follow(collection);
  for (PersistentEngine& engine : engines_) {
    for (const Lit unit : collection.released) {
      engine.release(unit);
    }
  }
}

}  // namespace satfolio::incremental
