// The incremental CDCL solver, in outer variable names. Simplification stays on between queries: a
// removed variable comes back, with its clauses, when a later clause or assumption names it
// (Fazekas, Biere and Scholl).
#pragma once

#include <vector>

#include "engines/cdcl/search/import.hpp"
#include "engines/cdcl/search/search.hpp"
#include "engines/cdcl/state/solver_state.hpp"
#include "engines/engine.hpp"

namespace satfolio::cdcl {

// After any call of `run` it takes more clauses and a new query, if its context said `incremental`.
class Solver final : public Engine {
 public:
  // Starts from the context's formula. Unless the context is incremental the solver keeps less for
  // reconstruction, and takes no clauses or assumptions once it has run.
  Solver(const EngineContext& context, const Options& options, EngineFactory factory);

  Outcome run(Budget& budget) override { return work(budget, false); }
  Solver* incremental() override { return this; }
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

  // It adds variables of its own and reuses released ones, so the results have no order.
  void add_variables(std::span<Var> results);
  // Precondition: no variable stands in `clause` twice.
  void add_clause(Literals clause);
  // It is faster than adding them one by one.
  void add_clauses(const Formula& clauses);
  // Adds `unit` as a clause. The caller never names its variable again, until it gets it anew.
  void release(Lit unit);
  // Keeps `var` in the formula for good.
  void freeze(Var var);

  // From now on `run` answers whether the clauses and `assumptions` can all hold.
  void begin_query(Literals assumptions);
  // `run` gives up once it has done this much more.
  void limit(const QueryLimits& limits) { search_.limits().set(limits); }
  // As `run`, but it returns early rather than begin a pass over the whole formula.
  Outcome run_briefly(Budget& budget) { return work(budget, true); }
  // After a satisfiable query: turns each of `literals` into the true literal of its variable.
  void read_model(std::span<Lit> literals) const;
  // After an unsatisfiable query: assumptions that cannot all hold.
  Literals failed_assumptions() const { return search_.failed_assumptions(); }
  // Whether it knows that the clauses imply `lit`.
  bool is_fixed(Lit lit) const { return is_fixed(OuterLit(lit)); }
  // Whether `lit` is now true as a decision or an assumption.
  bool is_decision(Lit lit) const;
  // Lists what unit propagation makes true under `assumptions`, above the root level. Returns false
  // at a conflict. Precondition: it has never run.
  bool propagate(Literals assumptions, std::vector<Lit>& implied) {
    return search_.propagate_only(OuterLiterals(assumptions), implied);
  }

  // The next queries may ignore all variables but these and the required ones, and the clauses that
  // name them; a model then has values for those only.
  // Precondition: whatever satisfies the other clauses can be extended to a model of all.
  void restrict_to(std::span<const Var> domain) { search_.restrict_to(domain); }
  void require(Var var) { search_.domain().require(OuterVar{var}); }
  void end_restrictions();

  // Decisions give `var` this value, unless it is unset. Precondition: `var` is required.
  void prefer(Var var, Value value);
  // Every other variable gets 0. Precondition: the variables are required.
  void set_activities(std::span<const Activity> activities) { search_.set_activities(activities); }
  // On the scale of the heuristic that is now in use.
  double activity(Var var) const { return search_.activity(OuterVar{var}); }
  // The next query starts by trying these literals, the last one first, as far as it is in the
  // focused mode. Conflicts change that as usual.
  void try_first(Literals literals) { search_.try_first(OuterLiterals(literals)); }
  // The context's propagator hears of `var` from now on.
  void observe(Var var);

  // Adds each learned clause of at most `longest` literals to `clauses`, unless that is null.
  void collect_learned(ClauseList* clauses, std::size_t longest) {
    search_.collect_learned(clauses, longest);
  }
  // Whether to keep clauses for `export_clauses`; they may name any of its variables.
  void share(bool sharing) { state_.shared_variables = sharing ? no_var : 0; }
  // A copy of the units, binary clauses and learned clauses that it holds now, as far as they name
  // only variables of the context's formula. Its context need not have said `incremental`.
  SharedClauses learned_clauses() const { return copy_learned_clauses(state_); }

  // Keeps `variables` in the formula from now on, for `branches`.
  void project(std::span<const Var> variables);
  // After a satisfiable query: projected literals of the model that, with the assumptions, imply
  // the values of all projected variables. A query that assumes them next starts where they lead.
  Literals branches();

  // Simplifies without searching, and returns the result. `reconstruction` maps its models back.
  Formula simplify();
  const Reconstruction& reconstruction() const { return state_.reconstruction; }

 private:
  Value value(OuterLit lit) const { return state_.outer_value(lit); }
  bool is_fixed(OuterLit lit) const;
  Outcome work(Budget& budget, bool brief);
  Var active_variables() const;
  Formula current_formula() const;
  void recycle();
  void thaw();
  void restore(OuterLiterals assumptions);
  void import(OuterLiterals clause);

  SolverState state_;
  Search search_;

  Formula waiting_;  // Clauses that name removed variables.
  std::vector<Lit> imported_;
  std::vector<OuterVar> released_;
  std::vector<OuterVar> recycled_;
  std::uint64_t compactions_seen_ = 0;
  std::uint64_t eliminations_seen_ = 0;
  std::vector<Var> projection_;
  std::vector<bool> projected_;  // By outer variable.
};

}  // namespace satfolio::cdcl
