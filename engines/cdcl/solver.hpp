// The incremental CDCL solver, in outer variable names. Simplification stays on between queries: a
// removed variable comes back, with its clauses, when a later clause or assumption names it
// (Fazekas, Biere and Scholl).
#pragma once

#include <vector>

#include "engines/cdcl/search/import.hpp"
#include "engines/cdcl/search/search.hpp"
#include "engines/cdcl/state/solver_state.hpp"
#include "engines/incremental_engine.hpp"

namespace satfolio::cdcl {

class Solver final : public IncrementalEngine {
 public:
  // Starts from the context's formula. Unless the context is incremental the solver keeps less for
  // reconstruction, and takes no clauses or assumptions once it has run.
  Solver(const EngineContext& context, const Options& options, EngineFactory factory);

  Outcome run(Budget& budget) override { return work(budget, false); }
  Outcome run_briefly(Budget& budget) override { return work(budget, true); }
  Model model() const override;
  Statistics statistics() const override;
  Progress progress() const override;
  Probe probe(Ticks ticks) const override;
  bool has_had_first_try() const override { return search_.has_had_first_try(); }
  void suggest_phases(const Model& phases) override { search_.suggest_phases(phases); }
  SharedClauses export_clauses() override { return std::exchange(state_.shared_clauses, {}); }
  void receive(const SharedClausesPtr& shared_clauses) override { search_.receive(shared_clauses); }
  // It leaves the search as it is.
  std::optional<Simplified> simplified() const override;
  std::uint64_t reshaping() const override;
  void work_on(Literals cube) override { search_.work_on(cube); }
  CubeReport cube_report() const override { return search_.cube_report(); }

  Var add_variable() override;
  void add_clause(Literals clause) override;
  void release(Lit unit) override;
  void begin_query(Literals assumptions) override;
  void limit(const QueryLimits& limits) override { search_.limits().set(limits); }
  void read_model(std::span<Lit> literals) const override;
  Literals failed_assumptions() const override { return search_.failed_assumptions(); }
  bool is_fixed(Lit lit) const override;
  bool is_decision(Lit lit) const override;
  bool propagate(Literals assumptions, std::vector<Lit>& implied) override {
    return search_.propagate_only(assumptions, implied);
  }
  void restrict_to(std::span<const Var> domain) override { search_.restrict_to(domain); }
  void require(Var var) override { search_.domain().require(var); }
  void end_restrictions() override;
  void prefer(Var var, Value value) override;
  void set_activities(std::span<const Activity> activities) override {
    search_.set_activities(activities);
  }
  void try_first(Literals literals) override { search_.try_first(literals); }
  double activity(Var var) const override { return search_.activity(var); }
  void observe(Var var) override;
  void collect_learned(ClauseList* clauses, std::size_t longest) override {
    search_.collect_learned(clauses, longest);
  }
  void share(bool sharing) override { state_.shared_variables = sharing ? no_var : 0; }
  SharedClauses learned_clauses() const override { return copy_learned_clauses(state_); }
  void project(std::span<const Var> variables) override;
  Literals branches() override;

  // Keeps `var` in the formula for good.
  void freeze(Var var);
  // Simplifies without searching, and returns the result. `reconstruction` maps its models back.
  Formula simplify();
  const Reconstruction& reconstruction() const { return state_.reconstruction; }

 private:
  Value value(Lit lit) const { return state_.outer_value(lit); }
  Outcome work(Budget& budget, bool brief);
  Var active_variables() const;
  Formula current_formula() const;
  void recycle();
  void thaw();
  void restore(Literals assumptions);
  void import(Literals clause);

  SolverState state_;
  Search search_;

  Formula waiting_;  // Clauses that name removed variables.
  std::vector<Lit> imported_;
  std::vector<Var> released_;
  std::vector<Var> recycled_;
  std::uint64_t compactions_seen_ = 0;
  std::uint64_t eliminations_seen_ = 0;
  std::vector<Var> projection_;
  std::vector<bool> projected_;  // By outer variable.
};

}  // namespace satfolio::cdcl
