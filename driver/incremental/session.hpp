// A formula that grows and is solved many times, under assumptions. The first incremental engine
// of the request persists, and answers the short queries alone; a long one goes to a race, if
// the request has other engines or threads. Without an incremental engine, each query starts
// afresh.
//
// Changes are only noted until the next query, so the last answer stays valid until then.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "driver/incremental/assumption_propagation.hpp"
#include "driver/incremental/persistent_search.hpp"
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

// `Var` and `Lit` in this interface are the caller's names.
class Session {
 public:
  explicit Session(StopFlag& stop) : stop_(stop) {}

  // These three make the engines start anew, so what they learned is forgotten.
  void reconfigure(const Request& request);
  void prove_to(ProofSink* proof);
  void set_propagator(UserPropagator* propagator);

  void limit_memory(std::uint64_t megabytes) { setup_.request.memory_limit = megabytes; }
  QueryLimits& limits() { return setup_.limits; }
  // Learned clauses of at most `longest` literals are added to `clauses`, unless that is null.
  void collect_learned(ClauseList* clauses, std::size_t longest);

  const Request& request() const { return setup_.request; }
  const StopFlag& stop() const { return stop_; }
  incremental::GivenClauses& given() { return given_; }
  incremental::Preferences& preferences() { return preferences_; }
  // One pass over the formula takes long enough to be noticed.
  bool is_large() const;
  // Whether a query may use other threads, or other engines than the persistent engine.
  bool may_race() const { return setup_.races; }
  // Whether a clause or an assumption may restrict `var`.
  bool knows(Var var) const;
  incremental::Counts statistics() const;

  // `number` is as for GivenClauses. A propagator may call this and `observe` during a query.
  void add_clause(Literals clause, std::uint64_t number = 0) {
    given_.add(incremental::NamedLiterals(clause), number);
  }
  // These two end the last answer. The first collects garbage, if there is much.
  void tidy();
  // As `GivenClauses::collect_garbage` with `spares`. The engines start anew.
  void drop_unnumbered(const std::function<bool(incremental::NamedLit)>& spares);
  // Precondition: there is a propagator.
  void observe(Var var);
  // These two are as in cdcl::Solver.
  bool is_decision(Lit lit) const;
  double activity(Var var) const;

  Answer solve(Literals assumptions, const QueryHooks& hooks = {});

  // After a satisfiable query. A variable that was never named is false.
  bool is_true(Lit lit);
  // After a satisfiable query under `assumptions`: adds projected literals of the model, until they
  // imply the values of all projected variables.
  void add_branches(std::vector<Lit>& assumptions);
  // After an unsatisfiable query: assumptions that cannot all hold, sorted.
  const std::vector<Lit>& failed_assumptions() const { return failed_; }

  // As in `AssumptionPropagation`, which it builds on first use.
  bool propagate(Literals assumptions, std::vector<Lit>& implied);
  // By that, or as the persistent engine has learned.
  bool is_fixed(Lit lit);

 private:
  struct Setup {
    Request request{};
    std::string persistent{};  // The engine's name; empty if the request has no incremental one.
    bool races = true;
    QueryLimits limits{};
    ProofSink* proof = nullptr;
    ClauseList* learned = nullptr;
    std::size_t longest_learned = 0;
  };

  enum class Step { prepare, search, matrix, race, afresh, done };

  struct Query {
    Step step = Step::done;
    std::function<void()> race_poll{};
    Ticks spent = 0;
    bool has_limits = false;        // The engine has got them.
    bool engine_has_model = false;  // On its trail.
    Answer answer{};

    void end(Answer result) {
      answer = std::move(result);
      step = Step::done;
    }
    void end(Verdict verdict, const std::string& engine) {
      answer.verdict = verdict;
      answer.engine = engine;
      step = Step::done;
    }
  };

  void forget_engines();
  void collect_garbage(const std::function<bool(incremental::NamedLit)>& spares);

  // In session_queries.cpp.
  bool must_search_alone() const;
  Ticks head_start() const;
  Step first_step() const;
  bool next_step_is_long();
  void take_long_steps();
  void take_step(bool brief);
  OracleEngine engine_choice();
  void start_engine();
  void prepare();
  void search(bool brief);
  void conclude_satisfiable();
  void conclude_unsatisfiable();
  void race();
  void take_race_result(incremental::RaceResult result);

  StopFlag& stop_;
  Setup setup_;
  incremental::GivenClauses given_;
  incremental::Preferences preferences_{given_};
  std::optional<incremental::PropagatorLink> propagator_;
  incremental::PersistentSearch search_{given_, preferences_};
  std::optional<incremental::AssumptionPropagation> propagation_;

  std::vector<Lit> assumptions_;
  Query query_;
  std::vector<Lit> failed_;
  bool refuted_ = false;  // By a race, without assumptions.
  std::uint64_t queries_ = 0;
  incremental::Counts race_counts_{
      {"conflicts", 0}, {"decisions", 0}, {"propagations", 0}, {"restarts", 0}};
};

}  // namespace satfolio
