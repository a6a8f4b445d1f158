// The interface of an engine that is asked one query after another.
#pragma once

#include "engines/engine.hpp"

namespace satfolio {

// 0 is no limit.
struct QueryLimits {
  std::uint64_t conflicts = 0;
  std::uint64_t decisions = 0;  // Other than assumptions.
  std::uint64_t propagations = 0;

  bool any() const { return conflicts != 0 || decisions != 0 || propagations != 0; }
};

// The higher it is, the sooner the variable is decided.
struct Activity {
  Var var;
  double value;
};

// What an engine with the capability `incremental` really is. After any call of `run` it takes more
// clauses and a new query, if its context said `incremental`.
class IncrementalEngine : public Engine {
 public:
  // The engine adds variables of its own and reuses released ones, so the results have no order.
  virtual Var add_variable() = 0;
  // Precondition: no variable stands in `clause` twice.
  virtual void add_clause(Literals clause) = 0;
  // Adds `unit` as a clause. The caller never names its variable again, until it gets it anew.
  virtual void release(Lit unit) = 0;

  // From now on `run` answers whether the clauses and `assumptions` can all hold.
  virtual void begin_query(Literals assumptions) = 0;
  // `run` gives up once it has done this much more.
  virtual void limit(const QueryLimits& limits) = 0;
  // As `run`, but it returns early rather than begin a pass over the whole formula.
  virtual Outcome run_briefly(Budget& budget) = 0;

  // After a satisfiable query: turns each of `literals` into the true literal of its variable.
  virtual void read_model(std::span<Lit> literals) const = 0;
  // After an unsatisfiable query: assumptions that cannot all hold.
  virtual Literals failed_assumptions() const = 0;
  // Whether it knows that the clauses imply `lit`.
  virtual bool is_fixed(Lit lit) const = 0;
  // Whether `lit` is now true as a decision or an assumption.
  virtual bool is_decision(Lit lit) const = 0;
  // Lists what unit propagation makes true under `assumptions`, above the root level. Returns false
  // at a conflict. Precondition: it has never run.
  virtual bool propagate(Literals assumptions, std::vector<Lit>& implied) = 0;

  // The next queries may ignore all variables but these and the required ones, and the clauses that
  // name them; a model then has values for those only.
  // Precondition: whatever satisfies the other clauses can be extended to a model of all.
  virtual void restrict_to(std::span<const Var> domain) = 0;
  virtual void require(Var var) = 0;
  virtual void end_restrictions() = 0;

  // Decisions give `var` this value, unless it is unset. Precondition: `var` is required.
  virtual void prefer(Var var, Value value) = 0;
  // Every other variable gets 0. Precondition: the variables are required.
  virtual void set_activities(std::span<const Activity> activities) = 0;
  // The next query starts by trying these literals, the last one first, as far as it is in the
  // focused mode. Conflicts change that as usual.
  virtual void try_first(Literals literals) = 0;
  // On the scale of the heuristic that is now in use.
  virtual double activity(Var var) const = 0;
  // The context's propagator hears of `var` from now on.
  virtual void observe(Var var) = 0;
  // Adds each learned clause of at most `longest` literals to `clauses`, unless that is null.
  virtual void collect_learned(ClauseList* clauses, std::size_t longest) = 0;
  // Whether to keep clauses for `export_clauses`; they may name any of its variables.
  virtual void share(bool sharing) = 0;
  // A copy of the units, binary clauses and learned clauses that it holds now, as far as they name
  // only variables of the context's formula. Its context need not have said `incremental`.
  virtual SharedClauses learned_clauses() const = 0;

  // Keeps `variables` in the formula from now on, for `branches`.
  virtual void project(std::span<const Var> variables) = 0;
  // After a satisfiable query: projected literals of the model that, with the assumptions, imply
  // the values of all projected variables. A query that assumes them next starts where they lead.
  virtual Literals branches() = 0;
};

}  // namespace satfolio
