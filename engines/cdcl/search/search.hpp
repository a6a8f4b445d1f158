// The CDCL loop: propagate, and then either learn from a conflict or decide.
#pragma once

#include <vector>

#include "engines/cdcl/search/agenda.hpp"
#include "engines/cdcl/search/analyze.hpp"
#include "engines/cdcl/search/brancher.hpp"
#include "engines/cdcl/search/counter_limits.hpp"
#include "engines/cdcl/search/cube.hpp"
#include "engines/cdcl/search/domain.hpp"
#include "engines/cdcl/search/ema.hpp"
#include "engines/cdcl/search/external_propagator.hpp"
#include "engines/cdcl/search/mode.hpp"
#include "engines/cdcl/search/observer_adapter.hpp"
#include "engines/cdcl/search/output_splitter.hpp"
#include "engines/cdcl/search/phases.hpp"
#include "engines/cdcl/search/reduce.hpp"
#include "engines/cdcl/search/rephase.hpp"
#include "engines/cdcl/simplify/simplifier.hpp"
#include "engines/engine.hpp"

namespace satfolio::cdcl {

// The higher it is, the sooner the variable is decided.
struct Activity {
  Var var;
  double value;
};

class Search {
 public:
  Search(SolverState& state, const EngineContext& context, EngineFactory factory);

  // Starts a query under these assumptions, which are frozen and not removed.
  void begin(OuterLiterals outer);
  // When satisfiable, the trail holds the model. It gives up only at one of the `limits`. A `brief`
  // run ends before a pass over the whole formula.
  Status run(Budget& budget, bool brief = false);
  bool has_had_first_try() const { return has_had_first_try_; }
  CounterLimits& limits() { return limits_; }
  // After an unsatisfiable query: assumptions, in outer names, that cannot all hold.
  Literals failed_assumptions() const { return failed_; }

  Level assumption_count() const { return static_cast<Level>(assumptions_.size()); }
  // After a satisfiable query: goes back to the level `kept`, decides those of the model's literals
  // `more` that do not follow, and turns all decisions into assumptions. Returns the new ones.
  Literals assume_decisions(Level kept, Literals more);

  void backtrack(Level level);
  // Stores a clause that has no literal with a value at the root, and undoes as little as it can.
  void add_clause(std::span<Lit> clause);
  // These are as in Solver.
  bool propagate_only(OuterLiterals assumptions, std::vector<Lit>& implied);
  void restrict_to(std::span<const Var> outer_variables);
  void prefer(OuterVar outer, Value value);
  void set_activities(std::span<const Activity> activities);
  void try_first(OuterLiterals literals);
  double activity(OuterVar var) const;
  void observe(OuterVar var);
  void collect_learned(ClauseList* clauses, std::size_t longest);
  Domain& domain() { return domain_; }
  const Domain& domain() const { return domain_; }

  // Simplifies as far as the techniques go within their limits, without searching.
  void simplify_only();
  // `phases` is in outer names. Variables past its end keep theirs.
  void suggest_phases(const Model& phases);
  // They wait for the next restart.
  void receive(const SharedClausesPtr& shared_clauses) { inbox_.push_back(shared_clauses); }
  void drop_received() { inbox_.clear(); }
  // Precondition: there are no assumptions and no propagator.
  void work_on(Literals cube);
  const CubeReport& cube_report() const { return cube_.report(); }

 private:
  Status step();
  Conflict propagate_and_report();
  void resolve_conflict(const Conflict& conflict);
  bool realign(const Conflict& conflict);
  void learn(const LearnedClause& learned_clause);
  bool run_due_task();
  bool queries_are_short() const;
  bool queries_are_tiny() const;
  bool simplifying_is_due(Ticks search_ticks) const;
  bool cleaning_is_due() const;
  void restart();
  template <class Work>
  void at_root(Work work);
  void adopt_variables(bool urgent);
  bool assume_next();
  bool follow_cube();
  Lit pick_decision();
  Lit pick_phase(Var var) const;
  void decide(Lit lit);

  SolverState& state_;
  std::optional<ObserverAdapter> observer_adapter_;
  Mode mode_;
  Brancher brancher_;
  Domain domain_;
  Phases phases_;
  Analyzer analyzer_;
  Reducer reducer_;
  Rephaser rephaser_;
  Simplifier simplifier_;
  OutputSplitter output_splitter_;
  Cube cube_;
  Agenda agenda_;
  std::optional<ExternalPropagator> external_;
  CounterLimits limits_;

  std::vector<Lit> assumptions_;
  std::vector<Lit> failed_;
  std::vector<SharedClausesPtr> inbox_;
  std::vector<Value> preferred_;  // By outer variable; usually empty.
  ClauseList* learned_ = nullptr;
  std::size_t longest_collected_ = 0;
  bool has_given_order_ = false;  // Of decisions.
  bool races_;
  bool has_had_first_try_ = false;
  bool started_ = false;
  bool brief_ = false;
  bool paused_ = false;
  std::uint64_t earlier_queries_ = 0;
  std::uint64_t conflicts_at_begin_ = 0;
  std::uint64_t long_query_conflicts_ = 0;
  Ticks next_check_ = 0;  // Of the invariants.
  Ticks task_ticks_ = 0;  // The rest of the solver's ticks went to search.
  Ticks next_cleaning_ = 0;
  Interval reorders_;
  MovingAverage decisions_per_conflict_{1e5};
  std::uint64_t decisions_at_conflict_ = 0;
  std::uint32_t reported_ = 0;  // Trail literals that the brancher has heard of.
};

}  // namespace satfolio::cdcl
