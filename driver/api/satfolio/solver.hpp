// Satfolio as a library: an incremental SAT solver.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace satfolio {

enum class Result { unknown = 0, satisfiable = 10, unsatisfiable = 20 };

struct UnsatCore {
  Result result = Result::unknown;
  // If unsatisfiable: clauses that cannot all hold together with `Solver::core_constraints`, by the
  // order of `add_clause` and from 1.
  std::vector<std::uint64_t> clauses;
  // They can without any one of them, or of `Solver::core_constraints`. False if a limit or an
  // interruption came first.
  bool minimal = false;
};

struct ModelCount {
  std::uint64_t models = 0;
  bool complete = false;  // There are no others.
};

struct Backbone {
  Result result = Result::unknown;  // Satisfiable once there is any model.
  std::vector<int> literals;        // That every model has, by rising variable.
  bool complete = false;            // There are no others.
};

// What to give up so that there is a model.
struct Repair {
  Result result = Result::unknown;  // Satisfiable once any repair is known.
  std::vector<int> assumptions;
  std::vector<std::uint64_t> clauses;      // Numbered as in a core.
  std::vector<std::uint64_t> constraints;  // Likewise.
  bool smallest = false;
};

struct Samples {
  std::vector<std::vector<int>> models;
  bool complete = false;  // There are no others.
};

struct Propagation {
  bool consistent = true;  // No clause became false.
  // Each assumption and what it forces, up to a conflict. What the clauses force alone is left out.
  std::vector<int> literals;
};

struct WeightedLiteral {
  std::int64_t weight;
  int literal;
};

enum class Comparison { at_most, at_least, equal };

struct Minimum {
  Result result = Result::unknown;  // Satisfiable once there is any solution.
  bool optimal = false;
  std::int64_t cost = 0;  // Of the best solution.
  std::int64_t lower_bound = 0;
};

struct FileSummary {
  int variables = 0;                 // The file's own have the numbers from 1 up to this.
  std::map<int, std::string> names;  // Of those that have one.
  std::vector<std::string> warnings;
};

class UserPropagator;  // In satfolio/user_propagator.hpp.

// Literals are DIMACS numbers: 3 is variable 3, and -3 its negation, up to 268,435,455.
//
// Solvers share nothing, so each thread may have its own. Only `interrupt` may be called while
// another call on the same solver is under way, unless a callback says otherwise. Every callback
// runs on the thread that asked the query, and an exception from it ends the query and reaches the
// caller.
//
// A bad literal, name or value throws std::invalid_argument, and a call at the wrong time, such as
// asking for a result that the last query did not give, throws std::logic_error; both leave the
// solver as it was. A file that cannot be read or written throws std::runtime_error, and so do
// `read`, `features` and `explain` at a limit or an interruption. After std::bad_alloc from `solve`
// the clauses are still there.
class Solver {
 public:
  Solver();
  // A solver that was moved from can only be assigned to or destroyed.
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  // The formula.

  void add_clause(std::span<const int> literals);
  void add_clause(std::initializer_list<int> literals) { add_clause(std::span(literals)); }
  // A clause that holds in the next `solve` or `minimize` only. It is never among the failed
  // assumptions.
  void add_query_clause(std::span<const int> literals);
  // An odd number of the literals is true.
  void add_xor(std::span<const int> literals);
  // Compares the number of true literals with `bound`.
  void add_cardinality(std::span<const int> literals, Comparison comparison, std::int64_t bound);
  // Compares the sum of the weights of the true literals with `bound`. Weights may be negative.
  void add_linear(std::span<const WeightedLiteral> terms, Comparison comparison,
                  std::int64_t bound);
  // Adds a file of any format that the program reads, under the file's own variable numbers. A
  // graph needs `colors`. `on_query` gets the assumptions of each query of an iCNF file once the
  // clauses before it are added, and may call the solver.
  FileSummary read(const std::string& path, unsigned colors = 0,
                   const std::function<void(std::span<const int>)>& on_query = {});

  // For `read`, as the program's --format and --relaxed. An empty format is detected. By default a
  // file whose meaning is in doubt, such as one that seems cut short, throws std::runtime_error.
  void set_reading(const std::string& format, bool relaxed);
  // One more than any variable so far.
  int new_variable();
  int highest_variable() const;
  // How often `add_clause` was called, also by `read`.
  std::uint64_t clause_count() const;

  // Queries.

  // Whether the clauses can hold with all `assumptions` true. A model is checked before it counts.
  Result solve(std::span<const int> assumptions = {});
  Result solve(std::initializer_list<int> assumptions) { return solve(std::span(assumptions)); }

  // After a satisfiable query. A variable that was never named is false.
  bool value(int literal) const;
  // The true literal of each variable up to the highest.
  std::vector<int> model() const;
  // After an unsatisfiable query: assumptions that cannot all hold; not always the fewest.
  std::vector<int> failed_assumptions() const;
  bool failed(int assumption) const;
  // After an unknown result: which limit was reached, or why the engines gave up.
  std::string reason() const;

  // Questions about all models. They count as queries for limits and interruption, and afterwards
  // only `reason` may be asked. They leave the formula as it was, and ignore costs and query
  // clauses.

  UnsatCore minimal_core();
  // The constraints of the last core. Each call of `add_xor`, `add_cardinality` or `add_linear`
  // adds one, and they count from 1. `read` adds a file's constraints or statements, and a graph as
  // one.
  std::vector<std::uint64_t> core_constraints() const;
  // The label that a file gave the constraint, the text of a statement, or "".
  std::string label(std::uint64_t constraint) const;
  // These three cannot go with a propagator.
  Backbone backbone(std::span<const int> assumptions = {});
  // The fewest of the `assumptions`, or without any the fewest clauses and constraints. A unit
  // clause is a fact then, and stays.
  Repair repair(std::span<const int> assumptions = {});
  // Up to `count` models that differ on `variables`, each as `enumerate` gives it. They are spread
  // widely and follow the seed, but are not uniform.
  Samples sample(std::span<const int> variables, std::uint64_t count,
                 std::span<const int> assumptions = {});
  // Calls `on_model` with the true literals of `variables`, in rising order, once for each way that
  // models set them, until it returns false. It must not call the solver, except to interrupt it.
  ModelCount enumerate(std::span<const int> variables,
                       const std::function<bool(std::span<const int>)>& on_model);

  // Unit propagation on the clauses as they were given. It is no query, and changes no result.
  Propagation propagate(std::span<const int> assumptions);
  // Whether `literal` is known to hold in every model, by unit propagation or from earlier queries.
  bool fixed(int literal);

  // Optimisation. Only `minimize` heeds costs. Any cost of a higher priority outweighs all of
  // lower ones; the default is 0. The sizes of one priority must add up to less than 2^63.

  // A solution that falsifies the clause costs `weight` more.
  void add_soft_clause(std::span<const int> literals, std::int64_t weight);
  void add_soft_clause(std::span<const int> literals, std::int64_t weight, unsigned priority);
  // A solution costs the weights of its true literals more.
  void add_objective(std::span<const WeightedLiteral> terms);
  void add_objective(std::span<const WeightedLiteral> terms, unsigned priority);
  // Forgets all costs, those of files too.
  void clear_costs();
  // A query for the cheapest solution; afterwards `value` and `model` give the best one found.
  // `on_solution` gets the cost of each better one, may call those two and `cost`, and returns
  // whether to go on. If there is no solution, all assumptions count as failed. Here and in the
  // next three, costs and bounds are those of the lowest priority.
  Minimum minimize(std::span<const int> assumptions = {},
                   const std::function<bool(std::int64_t cost)>& on_solution = {});

  // `minimize` stops at a solution that costs at most this.
  void set_target(std::optional<std::int64_t> cost);
  // It stops once the bounds differ by at most `gap` times the size of the cost; 0 by default.
  void set_gap(double gap);
  // `on_bound` hears when it has proved a higher lower bound. It may only interrupt the solver.
  void set_bound_callback(std::function<void(std::int64_t lower_bound)> on_bound);
  // After a satisfiable query: what the model costs at that priority.
  std::int64_t cost(unsigned priority = 0) const;

  // Steering the search.

  // Any engine, "auto", or a race "A,B". The default is "cdcl", with Gaussian elimination for
  // XORs. Clause learning keeps what it learned between queries, also in a race. These four setters
  // make it start afresh. A method of optimisation, such as "core-guided", is for `minimize`; the
  // other queries then use "cdcl".
  void set_engine(const std::string& engine);
  // A parameter as `satfolio engines` lists it, such as ("cdcl.restart", "luby").
  void set_option(const std::string& name, const std::string& value);
  // 0, the default, means one for a single engine, and otherwise the usable cores, at most 8.
  void set_threads(unsigned threads);
  void set_seed(std::uint64_t seed);

  // Whenever clause learning has the choice, it makes `literal` true, until `clear_phase`.
  // `minimize` starts from these values.
  void set_phase(int literal);
  void clear_phase(int variable);
  // Clause learning decides variables of higher activity first, and conflicts raise it. This gives
  // each of `variables` its activity, from 0 to 1e100, and all others 0.
  void set_activities(std::span<const int> variables, std::span<const double> activities);
  // After a query, only the order of the activities has a meaning, since their scale changes.
  double activity(int variable) const;

  // Joins `propagator`, which must live until it is replaced, to the search; a null pointer removes
  // it. Either way the search starts afresh, and no variable is observed.
  void set_propagator(UserPropagator* propagator);
  // From now on the propagator hears of `variable`.
  void observe(int variable);
  // For the propagator: whether the search now holds `literal` as a decision or an assumption.
  bool is_decision(int literal) const;

  // Limits for each query; 0 is no limit. The memory is that of the whole process. The three counts
  // are those of clause learning, and hold for `solve`.
  void set_time_limit(double seconds);
  void set_memory_limit(std::uint64_t megabytes);
  void set_conflict_limit(std::uint64_t conflicts);
  void set_decision_limit(std::uint64_t decisions);
  void set_propagation_limit(std::uint64_t propagations);

  // Ends the running query, or else the next, with an unknown result. Safe in a signal handler.
  void interrupt();
  // `should_stop` is asked every few milliseconds during a query; true interrupts it.
  void set_terminate_callback(std::function<bool()> should_stop);

  // Watching the search.

  // `learned` gets an incremental engine's learned clauses of at most `max_length` literals.
  void set_learn_callback(std::size_t max_length,
                          std::function<void(std::span<const int>)> learned);
  // Counts over all queries: always "queries", "conflicts", "decisions", "propagations" and
  // "restarts", and others as the engine has them.
  std::map<std::string, std::uint64_t> statistics() const;
  // What `satfolio features` measures.
  std::map<std::string, double> features();
  // The HTML page of `satfolio explain` for the clauses, with one engine or several, "A,B".
  std::string explain(const std::string& engines = "chaff");

  // Proofs. One DRAT proof covers all queries. Each refuted query adds the clause of its negated
  // failed assumptions, which is empty if there are none. A proof speaks only of `add_clause`, so
  // it cannot go with query clauses, other constraints or a propagator. Like a propagator, it needs
  // clause learning among the engines, which then searches alone.

  // From now on the steps go to a file, as "drat" or "drat-text". The search starts afresh. An
  // earlier file must be empty or a proof, and is replaced only once a query has been refuted.
  void open_proof(const std::string& path, const std::string& format = "drat");
  // The same, to `step`, which gets each clause that is added or deleted.
  void open_proof(std::function<void(bool deleted, std::span<const int>)> step);
  // The file appears under its name now, or else when the solver is destroyed.
  void close_proof();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace satfolio
