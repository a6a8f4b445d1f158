// A session's settings, and how its changes reach the engines.
#include <algorithm>

#include "driver/incremental/session.hpp"
#include "engines/registry.hpp"

namespace satfolio {
namespace {

void add_counts(const Statistics& statistics, std::map<std::string, std::uint64_t>& counts) {
  for (const auto& [name, value] : statistics) {
    if (const auto* count = std::get_if<std::uint64_t>(&value);
        count != nullptr && name != "active_variables") {
      counts[name] += *count;
    }
  }
}

}  // namespace

void Session::reconfigure(const Request& request) {
  request_ = request;
  const auto incremental = std::ranges::find_if(request.engines, [](const std::string& name) {
    return find_engine(name).capabilities.incremental;
  });
  persistent_name_ = request.engines.empty()                ? "cdcl"
                     : incremental != request.engines.end() ? *incremental
                                                            : "";
  races_ = request.engines.size() != 1 || request.thread_count() != 1;
  refuted_ = false;
  phases_.reset();
  forget_engines();
}

void Session::prove_to(ProofSink* proof) {
  forget_engines();
  proof_ = proof;
}

void Session::set_propagator(UserPropagator* propagator) {
  forget_engines();
  propagator_.reset();
  if (propagator != nullptr) {
    propagator_.emplace(*propagator, given_);
  }
}

void Session::forget_engines() {
  for (const incremental::PersistentEngine& persistent : engines_) {
    add_counts(persistent.engine().statistics(), past_counts_);
  }
  engines_.clear();
  inherited_.clear();
  learned_in_engine_.clear();
  persistent_answered_ = false;
}

std::map<std::string, std::uint64_t> Session::statistics() const {
  std::map<std::string, std::uint64_t> counts = past_counts_;
  for (const char* name : common_counts) {
    counts.try_emplace(name);
  }
  for (const incremental::PersistentEngine& persistent : engines_) {
    add_counts(persistent.engine().statistics(), counts);
  }
  counts["queries"] = queries_;
  return counts;
}

void Session::collect_learned(ClauseList* clauses, std::size_t longest) {
  learned_ = clauses;
  longest_learned_ = longest;
}

bool Session::is_large() const {
  constexpr std::size_t many_literals = 1'000'000;
  return given_.formula().literal_count() > many_literals;
}

bool Session::knows(Var var) const {
  return given_.find(Lit(var)) != no_lit || given_.retired().value(Lit(var)) != Value::unset;
}

void Session::keep(Var var) {
  const Var dense = given_.densify(Lit(var)).var();
  given_.keep(dense);
  kept_.try_emplace(dense, Value::unset);
  newly_kept_.push_back(dense);
}

std::vector<Lit> Session::preferred() const {
  std::vector<Lit> literals;
  for (const auto& [var, value] : kept_) {
    if (value != Value::unset) {
      literals.emplace_back(var, value == Value::no);
    }
  }
  return literals;
}

void Session::observe(Var var) {
  keep(var);
  if (propagator_ && !propagator_->observe(var)) {
    newly_kept_.pop_back();
  }
}

void Session::prefer(Var var, Value value) {
  keep(var);
  kept_[newly_kept_.back()] = value;
}

void Session::set_activities(std::span<const Activity> activities) {
  std::map<Var, double> by_dense;
  for (const auto& [var, value] : activities) {
    keep(var);
    by_dense[newly_kept_.back()] = value;
  }
  activities_ = std::move(by_dense);
}

double Session::activity(Var var) const {
  const Lit dense = given_.find(Lit(var));
  if (dense == no_lit) {
    return 0;
  }
  if (activities_) {
    const auto given = activities_->find(dense.var());
    return given != activities_->end() ? given->second : 0;
  }
  return !engines_.empty() && engines_[0].has(dense.var())
             ? engines_[0].engine().activity(engines_[0].in_engine(dense).var())
             : 0;
}

void Session::project(const std::vector<Var>& variables) {
  std::ranges::for_each(variables, [this](Var var) { keep(var); });
  projection_ = variables;
  engine_has_projection_ = false;
}

void Session::start_engine() {
  if (propagator_) {
    propagator_->detach();
  }
  given_.drop_satisfied_at_once();
  cones_.clear();
  model_.clear();
  asked_.clear();
  newly_kept_.clear();
  for (const auto& kept : kept_) {
    newly_kept_.push_back(kept.first);
  }
  engine_has_projection_ = projection_.empty();
  incremental::PersistentEngine& persistent = engines_.emplace_back(
      OracleEngine{persistent_name_, request_.settings_of(persistent_name_), request_.seed, stop_,
                   create_engine, true, nullptr, propagator_ ? &*propagator_ : nullptr},
      given_, proof_);
  if (propagator_) {
    persistent.engine().end_restrictions();
    propagator_->attach(persistent);
  }
}

void Session::load_changes() {
  if (engines_.empty()) {
    start_engine();
  } else {
    tidy();
  }
  densify_assumptions();
  cones_.take_new_clauses();
  for (const Var var : newly_kept_) {
    cones_.require(var);
  }
}

void Session::load_batch() {
  const incremental::Batch& batch = cones_.batch();
  for (incremental::PersistentEngine& persistent : engines_) {
    persistent.load(batch);
  }
  cones_.clear_batch();
}

void Session::load_everything() {
  for (const Var dense : given_.variables().in_use()) {
    cones_.require(dense);
  }
  load_batch();
}

// No garbage was collected since the race, so its dense numbers still hold.
void Session::inherit_learned() {
  load_everything();
  incremental::PersistentEngine& persistent = engines_.front();
  persistent.engine().end_restrictions();
  for (const SharedClausesPtr& learned : std::exchange(inherited_, {})) {
    persistent.receive(*learned);
  }
}

void Session::tidy() {
  if (given_.has_much_garbage()) {
    collect_garbage();
  }
}

void Session::drop_unnumbered(const std::function<bool(Lit)>& spares) {
  forget_engines();
  collect_garbage(spares);
}

// A variable with a unit clause is never decided, so its phase and its activity are of no use.
void Session::release_fixed() {
  std::erase_if(kept_, [this](const auto& kept) {
    const Lit named = given_.named(Lit(kept.first));
    const bool goes = given_.unit_value(named) != Value::unset &&
                      !(propagator_ && propagator_->observes(named.var())) &&
                      !std::ranges::binary_search(projection_, named.var());
    given_.keep(kept.first, !goes);
    return goes;
  });
  std::erase_if(newly_kept_, [this](Var dense) { return !kept_.contains(dense); });
  if (activities_) {
    std::erase_if(*activities_, [this](const auto& given) { return !kept_.contains(given.first); });
  }
}

// Fixing a variable that no clause names is no step that a proof could take.
void Session::collect_garbage(const std::function<bool(Lit)>& spares) {
  release_fixed();
  propagation_.reset();
  if (engines_.empty()) {
    inherited_.clear();
    given_.collect_garbage(proof_ != nullptr, spares);
    return;
  }
  cones_.take_new_clauses();
  load_batch();
  const incremental::Collection collection = given_.collect_garbage(proof_ != nullptr);
  cones_.follow(collection);
  model_.follow(collection);
  for (incremental::PersistentEngine& persistent : engines_) {
    for (const Lit unit : collection.released) {
      persistent.release(unit);
    }
  }
}

void Session::pass_on_preferences() {
  incremental::PersistentEngine& persistent = engines_.front();
  for (const Var var : newly_kept_) {
    persistent.engine().prefer(persistent.in_engine(Lit(var)).var(), kept_[var]);
  }
  newly_kept_.clear();
  if (activities_) {
    std::vector<Activity> in_engine;
    for (const auto& [dense, value] : *activities_) {
      in_engine.push_back({persistent.in_engine(Lit(dense)).var(), value});
    }
    persistent.engine().set_activities(in_engine);
    activities_.reset();
  }
  if (propagator_) {
    propagator_->catch_up();
  }
  if (!std::exchange(engine_has_projection_, true)) {
    std::vector<Var> dense;
    for (const Var var : projection_) {
      dense.push_back(given_.find(Lit(var)).var());
    }
    persistent.engine().project(persistent.in_engine(dense));
  }
  if (phases_) {
    persistent.suggest_phases(*phases_);
    phases_.reset();
  }
}

bool Session::propagate(Literals assumptions, std::vector<Lit>& implied) {
  std::vector<Lit> dense;
  for (const Lit lit : assumptions) {
    dense.push_back(given_.densify(lit));
  }
  incremental::AssumptionPropagation& propagation =
      propagation_ ? *propagation_ : propagation_.emplace(given_);
  try {
    const bool consistent = propagation.propagate(dense, implied);
    for (Lit& lit : implied) {
      lit = given_.named(lit);
    }
    return consistent;
  } catch (...) {
    propagation_.reset();
    throw;
  }
}

bool Session::is_fixed(Lit lit) {
  if (!knows(lit.var())) {
    return false;
  }
  const Lit dense = given_.densify(lit);
  if (!engines_.empty() && engines_[0].has(dense.var()) &&
      engines_[0].engine().is_fixed(engines_[0].in_engine(dense))) {
    return true;
  }
  std::vector<Lit> implied;
  return !propagate({}, implied) || (propagate(std::array{lit}, implied) && implied.empty());
}

}  // namespace satfolio
