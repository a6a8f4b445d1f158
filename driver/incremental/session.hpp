// A formula that grows and is solved many times, under assumptions. The first incremental engine
// of the request persists, and answers the short queries alone; a long one goes to a race, if
// the request has other engines or threads. Without an incremental engine, each query starts
// afresh.
//
// Changes are only noted until the next query, so the last answer stays valid until then.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "driver/incremental/assumption_propagation.hpp"
#include "driver/incremental/checked_model.hpp"
#include "driver/incremental/propagator_link.hpp"
#include "driver/portfolio/portfolio.hpp"

namespace satfolio {

struct QueryHooks {
  // Called between steps, and may raise the stop flag. Without `run_aside`, a step is a slice of an
  // engine, on any thread of a race.
  std::function<void()> poll{};
  // Runs a step that may be long. It may throw Interrupted while the step goes on on another
  // thread, which must end before the next call on the session.
  std::function<void(std::function<void()>)> run_aside{};
};

// Literals in this interface are in the caller's names, unless it says otherwise.
class Session {
 public:
  explicit Session(StopFlag& stop) : stop_(stop) {}

  // These three make the engines start anew, so what they learned is forgotten.
  void reconfigure(const Request& request);
  void prove_to(ProofSink* proof);
  void set_propagator(UserPropagator* propagator);

  void limit_memory(std::uint64_t megabytes) { request_.memory_limit = megabytes; }
  QueryLimits& limits() { return limits_; }
  // Learned clauses of at most `longest` literals are added to `clauses`, unless that is null.
  void collect_learned(ClauseList* clauses, std::size_t longest);

  const Request& request() const { return request_; }
  const StopFlag& stop() const { return stop_; }
  incremental::GivenClauses& given() { return given_; }
  // One pass over the formula takes long enough to be noticed.
  bool is_large() const;
  // Whether a query may use other threads, or other engines than the persistent engine.
  bool may_race() const { return races_ || persistent_name_.empty(); }
  // Whether a clause or an assumption may restrict `var`.
  bool knows(Var var) const;
  std::map<std::string, std::uint64_t> statistics() const;

  // `number` is as for GivenClauses. A propagator may call this and `observe` during a query.
  void add_clause(Literals clause, std::uint64_t number = 0) { given_.add(clause, number); }
  // These two end the last answer. The first collects garbage, if there is much.
  void tidy();
  // As `GivenClauses::collect_garbage` with `spares`. The engines start anew.
  void drop_unnumbered(const std::function<bool(Lit)>& spares);
  // Precondition: there is a propagator.
  void observe(Var var);
  // Whether the search that a propagator is hearing of has decided `lit`, or assumed it.
  bool is_decision(Lit lit) const;
  void prefer(Var var, Value value);
  std::vector<Lit> preferred() const;  // In dense numbers.
  // As in IncrementalEngine.
  void set_activities(std::span<const Activity> activities);
  double activity(Var var) const;

  Answer solve(Literals assumptions, const QueryHooks& hooks = {});

  // After a satisfiable query. A variable that was never named is false.
  bool is_true(Lit lit);
  // After an unsatisfiable query: assumptions that cannot all hold, sorted.
  const std::vector<Lit>& failed_assumptions() const { return failed_; }

  // As in `AssumptionPropagation`, which it builds on first use.
  bool propagate(Literals assumptions, std::vector<Lit>& implied);
  // By that, or as the persistent engine has learned.
  bool is_fixed(Lit lit);

  // Sets the known variables whose values `branches` is about. They are sorted.
  void project(const std::vector<Var>& variables);
  // After a satisfiable query under `assumptions`: projected literals of the model that, with
  // those, imply the values of all projected variables.
  Literals branches(Literals assumptions);

 private:
  static constexpr std::array common_counts{"conflicts", "decisions", "propagations", "restarts"};

  enum class Step { prepare, search, race, afresh, done };

  // Keeping the engines up to date, in session_loading.cpp.
  void forget_engines();
  void keep(Var var);
  void start_engine();
  void load_changes();
  void load_batch();
  void load_everything();
  void inherit_learned();
  void release_fixed();
  void collect_garbage(const std::function<bool(Lit)>& spares = {});
  void pass_on_preferences();
  bool has_changes() const { return cones_.has_new_clauses() || !newly_kept_.empty(); }

  // A query.
  bool must_search_alone() const;
  Ticks head_start() const;
  Step first_step() const;
  bool next_step_is_long() const;
  void take_long_steps();
  void take_step(bool brief);
  void prepare();
  Literals in_order_of_reuse(Literals assumptions);
  void search(bool brief);
  void conclude_satisfiable();
  void conclude_unsatisfiable();
  void race();
  void race_afresh(const RaceHooks& hooks);
  void take_race_answer(Answer answer, Literals core, bool had_engines);
  void adopt_model(Model model);
  void densify_assumptions();

  StopFlag& stop_;
  Request request_;
  std::string persistent_name_;  // Empty if the request has no incremental one.
  bool races_ = false;
  QueryLimits limits_;
  ProofSink* proof_ = nullptr;
  ClauseList* learned_ = nullptr;
  std::size_t longest_learned_ = 0;

  incremental::GivenClauses given_;
  incremental::Cones cones_{given_};
  incremental::CheckedModel model_{given_, cones_};
  std::optional<incremental::PropagatorLink> propagator_;
  std::deque<incremental::PersistentEngine> engines_;  // The first is the one for short queries.
  std::optional<incremental::AssumptionPropagation> propagation_;

  // Variables that the engines must decide, by dense number, and their preferred values.
  std::map<Var, Value> kept_;
  std::vector<Var> newly_kept_;
  std::optional<std::map<Var, double>> activities_;  // Until an engine has them.
  std::vector<Var> projection_;
  bool engine_has_projection_ = true;
  std::optional<Model> phases_;              // A model that a race has found.
  std::vector<SharedClausesPtr> inherited_;  // What the first race learned, until an engine has it.
  bool refuted_ = false;                     // By a race, without assumptions.

  Step step_ = Step::done;
  std::vector<Lit> assumptions_;
  std::vector<Lit> dense_assumptions_;
  std::vector<Lit> asked_;  // What the persistent engine was asked last, in dense numbers.
  LitMap<std::uint8_t> marks_;
  bool limits_are_set_ = false;
  Ticks spent_ = 0;
  std::function<void()> race_poll_;
  Answer answer_;
  bool persistent_answered_ = false;
  std::vector<Lit> failed_;
  std::vector<Lit> scratch_;
  ClauseList learned_in_engine_;

  std::uint64_t queries_ = 0;
  std::map<std::string, std::uint64_t> past_counts_;  // Of engines that are gone.
};

}  // namespace satfolio
