// Renaming on the way to the engine and back.
#include "driver/incremental/persistent_engine.hpp"

#include <algorithm>
#include <stdexcept>

namespace satfolio::incremental {

PersistentEngine::PersistentEngine(OracleEngine choice, const GivenClauses& given, ProofSink* proof)
    : given_(given), name_(choice.name), settings_(choice.settings) {
  if (proof != nullptr) {
    // The caller may yet take any number, so none is left for a variable of the engine's own.
    choice.settings["factor"] = "false";
    choice.proof = &proof_.emplace(*proof, names_);
  }
  const Formula empty;
  solver_ = oracle_.emplace(std::move(choice), &empty).incremental();
  assert(solver_ != nullptr);
}

void PersistentEngine::load(const Batch& batch) {
  of_dense_.resize(given_.variables().size(), absent);
  variables_.resize_raw(batch.variables.size());
  solver_->add_variables(variables_);
  for (std::size_t index = 0; index < variables_.size(); ++index) {
    const Var dense = batch.variables[index];
    const Var var = variables_[index];
    assert(!has(dense));
    if (var >= names_.size()) {
      names_.resize(var + 1, no_name);
      in_use_.resize(var + 1);
    }
    of_dense_[dense] = EngineVar{var};
    names_[var] = given_.variables().name_of(dense);
    in_use_[var] = 1;
  }
  for (const Var dense : batch.required) {
    solver_->require(untyped(of_dense_[dense]));
  }
  const Formula& formula = given_.formula();
  if (constexpr std::size_t many = 64; batch.clauses.size() < many) {
    std::ranges::for_each(batch.clauses, [&](ClauseId id) { add_clause(formula[id]); });
  } else {
    solver_->add_clauses(
        formula.excerpt(batch.clauses, [this](Lit lit) { return untyped(in_engine(lit)); }));
  }
}

void PersistentEngine::release(Lit unit) {
  if (has(unit.var())) {
    const EngineLit lit = in_engine(unit);
    solver_->release(untyped(lit));
    in_use_[untyped(lit.var())] = 0;
    of_dense_[unit.var()] = absent;
  }
}

void PersistentEngine::receive(const SharedClauses& learned) {
  solver_->receive(std::make_shared<const SharedClauses>(learned.renamed(
      [this](Var dense) { return has(dense) ? untyped(of_dense_[dense]) : no_var; })));
}

void PersistentEngine::suggest_phases(const Model& phases) {
  Model renamed(static_cast<Var>(names_.size()));
  for (Var dense = 0; dense < phases.variable_count(); ++dense) {
    if (has(dense)) {
      renamed.make_true(untyped(in_engine(phases.literal(dense))));
    }
  }
  solver_->suggest_phases(renamed);
}

void PersistentEngine::read_model(std::span<Lit> literals) {
  const std::span<Lit> found = translated(literals);
  solver_->read_model(found);
  for (std::size_t index = 0; index < found.size(); ++index) {
    literals[index] = Lit(literals[index].var(), found[index].negative());
  }
}

bool PersistentEngine::propagate(Literals assumptions, std::vector<Lit>& names) {
  std::vector<Lit> implied;
  const bool consistent = solver_->propagate(translated(assumptions), implied);
  add_names(implied, names);
  return consistent;
}

void PersistentEngine::set_activities(const std::map<Var, double>& activities) {
  std::vector<cdcl::Activity> in_engine;
  in_engine.reserve(activities.size());
  for (const auto& [dense, value] : activities) {
    in_engine.push_back({untyped(of_dense_[dense]), value});
  }
  solver_->set_activities(in_engine);
}

void PersistentEngine::take_learned(ClauseList& named_clauses) {
  std::vector<Lit> names;
  for (std::size_t index = 0; index < learned_.size(); ++index) {
    names.clear();
    add_names(learned_[index], names);
    if (std::ranges::none_of(names, is_auxiliary)) {
      named_clauses.add(names);
    }
  }
  learned_.clear();
}

std::span<Lit> PersistentEngine::translated(Literals dense) {
  literals_.resize_raw(dense.size());
  std::ranges::transform(dense, literals_.begin(),
                         [this](Lit lit) { return untyped(in_engine(lit)); });
  return literals_;
}

std::span<const Var> PersistentEngine::translated(std::span<const Var> dense) {
  variables_.resize_raw(dense.size());
  std::ranges::transform(dense, variables_.begin(),
                         [this](Var var) { return untyped(of_dense_[var]); });
  return variables_;
}

void PersistentEngine::add_names(Literals from_engine, std::vector<Lit>& names) const {
  for (const EngineLit lit : LiteralsOf<EngineVar>(from_engine)) {
    names.push_back(untyped(named(lit)));
  }
}

void PersistentEngine::NamedProof::add_by(const Substitution& /*substitution*/,
                                          Literals /*clause*/) {
  throw std::logic_error("internal error: later clauses could break a symmetry");
}

Literals PersistentEngine::NamedProof::named(Literals clause) {
  clause_.clear();
  for (const Lit lit : clause) {
    clause_.emplace_back(untyped(names_[lit.var()]), lit.negative());
  }
  return clause_;
}

}  // namespace satfolio::incremental
