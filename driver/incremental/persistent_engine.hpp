// A clause-learning engine that lives from query to query, and the translation to its numbers.
#pragma once

#include <map>
#include <optional>

#include "driver/incremental/cones.hpp"
#include "engines/oracle.hpp"

namespace satfolio::incremental {

// The engine numbers variables as it gets them, among its own.
enum class EngineVar : Var {};
using EngineLit = LitOf<EngineVar>;

// `Var` and `Lit` are dense numbers. Unless a function says otherwise, the engine must have them.
class PersistentEngine {
 public:
  // `proof`, which may be null, gets the steps in the caller's names.
  PersistentEngine(OracleEngine choice, const GivenClauses& given, ProofSink* proof);
  PersistentEngine(const PersistentEngine&) = delete;
  PersistentEngine& operator=(const PersistentEngine&) = delete;

  bool is(const std::string& engine, const Settings& settings) const {
    return engine == name_ && settings == settings_;
  }
  // These two speak in the engine's numbers.
  Oracle& oracle() { return *oracle_; }
  cdcl::Solver& solver() const { return *solver_; }

  bool has(Var dense) const { return dense < of_dense_.size() && of_dense_[dense] != absent; }
  EngineLit in_engine(Lit dense) const {
    assert(has(dense.var()));
    return EngineLit(of_dense_[dense.var()], dense.negative());
  }
  // no_lit if the variable is the engine's own, or was released.
  NamedLit named(EngineLit lit) const {
    const Var var = untyped(lit.var());
    return var < names_.size() && in_use_[var] != 0 ? NamedLit(names_[var], lit.negative())
                                                    : NamedLit(no_lit);
  }

  // It cannot be interrupted, so that a caller with short limits still gets on.
  void load(const Batch& batch);
  void add_clause(Literals clause) { solver_->add_clause(translated(clause)); }
  // The dense variable of `unit` is freed. The engine need not have it.
  void release(Lit unit);
  // These two leave out what the engine lacks. The clauses follow from those that it has.
  void receive(const SharedClauses& learned);
  void suggest_phases(const Model& phases);

  // The rest are as in cdcl::Solver. Lists of names are added to `names`.
  void restrict_to(std::span<const Var> domain) { solver_->restrict_to(translated(domain)); }
  void ask(Literals assumptions) { oracle_->ask(translated(assumptions)); }
  void read_model(std::span<Lit> literals);
  void failed_assumptions(std::vector<Lit>& names) const {
    add_names(solver_->failed_assumptions(), names);
  }
  void branches(std::vector<Lit>& names) const { add_names(solver_->branches(), names); }
  bool propagate(Literals assumptions, std::vector<Lit>& names);
  void prefer(Var var, Value value) { solver_->prefer(untyped(of_dense_[var]), value); }
  void set_activities(const std::map<Var, double>& activities);
  void project(std::span<const Var> variables) { solver_->project(translated(variables)); }
  // For these three, the engine need not have the variable.
  double activity(Var var) const {
    return has(var) ? solver_->activity(untyped(of_dense_[var])) : 0;
  }
  bool is_fixed(Lit lit) const {
    return has(lit.var()) && solver_->is_fixed(untyped(in_engine(lit)));
  }
  bool is_decision(Lit lit) const {
    return has(lit.var()) && solver_->is_decision(untyped(in_engine(lit)));
  }

  // Learned clauses of at most `longest` literals wait for `take_learned`. Absent for none.
  void collect_learned(std::optional<std::size_t> longest) {
    solver_->collect_learned(longest ? &learned_ : nullptr, longest.value_or(0));
  }
  // Adds those that have only variables of the caller's, by name.
  void take_learned(ClauseList& named_clauses);

 private:
  static constexpr EngineVar absent{no_var};

  // A released variable keeps its name in the proof until the engine hands it out again.
  class NamedProof : public Proof {
   public:
    NamedProof(ProofSink& sink, const GrowingArray<Name>& names) : sink_(sink), names_(names) {}

    void add(Literals clause) override { sink_.add(named(clause)); }
    void add_by(const Substitution& substitution, Literals clause) override;
    void remove(Literals clause) override { sink_.remove(named(clause)); }
    // The engine has no variables of its own, so this only confirms its numbers.
    Var fresh_variable() override { return next_variable_++; }

   private:
    Literals named(Literals clause);

    ProofSink& sink_;
    const GrowingArray<Name>& names_;
    Var next_variable_ = 0;
    std::vector<Lit> clause_;
  };

  // For the engine. Valid until the next call.
  std::span<Lit> translated(Literals dense);
  std::span<const Var> translated(std::span<const Var> dense);
  void add_names(Literals from_engine, std::vector<Lit>& names) const;

  const GivenClauses& given_;
  std::string name_;
  Settings settings_;
  GrowingArray<EngineVar> of_dense_;
  GrowingArray<Name> names_;           // By variable of the engine.
  GrowingArray<std::uint8_t> in_use_;  // Likewise.
  std::optional<NamedProof> proof_;
  ClauseList learned_;
  std::optional<Oracle> oracle_;
  cdcl::Solver* solver_;
  GrowingArray<Lit> literals_;
  GrowingArray<Var> variables_;
};

}  // namespace satfolio::incremental
