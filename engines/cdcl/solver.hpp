// The incremental CDCL solver, in outer variable names. Simplification stays on between queries: a
// removed variable comes back, with its clauses, when a later clause or assumption names it
// (Fazekas, Biere and Scholl).
#pragma once

#include <vector>

#include "engines/cdcl/input/shortcuts.hpp"
#include "engines/cdcl/search/search.hpp"
#include "engines/cdcl/state/core.hpp"
#include "engines/engine.hpp"

namespace satfolio::cdcl {

class Solver {
 public:
  // Starts from the context's formula. Unless the context is incremental the solver keeps less for
  // reconstruction, and takes no clauses or assumptions once it has run.
  Solver(const EngineContext& context, const Options& options, EngineFactory factory);

  // The solver adds variables of its own, so the caller's are not always consecutive.
  Var add_variable();
  // Precondition: no variable stands in `clause` twice.
  void add_clause(Literals clause);
  // Keeps `var` from being removed. Precondition: it has not been.
  void freeze(Var var);

  void begin_query(Literals assumptions);
  Status run(Budget& budget);

  // After a satisfiable query, until the next change.
  Model model() const;
  // After an unsatisfiable query.
  Literals failed_assumptions() const { return search_.failed_assumptions(); }

  // As in IncrementalEngine.
  void project(std::span<const Var> variables);
  Literals branches();

  // Simplifies without searching, and returns the result. `reconstruction` maps its models back.
  Formula simplified();
  const Reconstruction& reconstruction() const { return core_.reconstruction; }

  void suggest_phases(const Model& phases) { search_.suggest_phases(phases); }
  Findings take_findings() { return std::exchange(core_.findings, {}); }
  void receive(const SharedFindings& findings) { search_.receive(findings); }
  // As `Engine::simplified`. It leaves the search as it is.
  std::optional<Simplified> lend() const;
  Statistics statistics() const;
  const std::string& remark() const { return shortcuts_.remark(); }

 private:
  Value value(Lit lit) const { return core_.outer_value(lit); }
  Formula current_formula() const;
  void restore(Literals assumptions);
  void import(Literals clause);

  Core core_;
  Search search_;
  Shortcuts shortcuts_;
  Formula waiting_;  // Clauses that name removed variables.
  std::vector<Lit> imported_;
  std::vector<Var> projection_;
  std::vector<bool> projected_;  // By outer variable.
};

}  // namespace satfolio::cdcl
