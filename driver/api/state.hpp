// What a public solver holds, and what its members share.
#pragma once

#include <optional>
#include <stdexcept>

#include "common/constraints/stated.hpp"
#include "common/io/input.hpp"
#include "common/problem/problem.hpp"
#include "driver/api/costs.hpp"
#include "driver/api/proof_output.hpp"
#include "driver/api/side_constraints.hpp"
#include "driver/api/supervisor.hpp"
#include "driver/incremental/session.hpp"
#include "driver/optimise/optimise.hpp"
#include "satfolio/solver.hpp"

namespace satfolio {
namespace api {

[[noreturn]] void refuse_literal(int number);

inline Lit checked_literal(int number) {
  constexpr auto limit = static_cast<int>(max_variables);
  if (number == 0 || number > limit || number < -limit) [[unlikely]] {
    refuse_literal(number);
  }
  return Lit::from_dimacs(number);
}

// Leaves out the auxiliary variables.
std::vector<int> to_numbers(Literals literals);
Result result_of(Verdict verdict);
// The default, `cdcl` alone, stands for all methods, since it would only search linearly.
Request for_optimising(Request request, const std::vector<std::string>& methods);

}  // namespace api

using incremental::Name;
using incremental::NamedLit;
using incremental::NamedLiterals;

struct Solver::State {
  State();
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State();

  // Every call that touches the session starts with one of these. The second also lets a propagator
  // in.
  State& idle();
  State& idle_or_propagating() {
    if (in_query && !has_propagator) [[unlikely]] {
      return idle();
    }
    supervisor.wait();
    return *this;
  }

  // Valid until the next call. It notes the highest variable.
  Literals checked(std::span<const int> numbers) {
    literals.resize_raw(numbers.size());
    Lit* lit = literals.data();
    Var count = variables;
    for (const int number : numbers) {
      *lit = api::checked_literal(number);
      count = std::max(count, lit++->var() + 1);
    }
    variables = count;
    return literals;
  }
  void require(Verdict verdict, const char* complaint) const {
    if (answer.verdict != verdict) [[unlikely]] {
      throw std::logic_error(complaint);
    }
  }

  const std::vector<Lit>& failed() const {
    return all_failed ? *all_failed : session.failed_assumptions();
  }

  // Runs `work` under the limits. Returns false if it was stopped.
  template <class Work>
  bool run_query(Work work);
  // The same, and what `work` returns takes the place of the last answer.
  template <class Work>
  void run_answering_query(Work work);
  // For work that has no partial result: throws std::runtime_error if it was stopped.
  void run_interruptibly(const std::function<void()>& work);
  void refuse_inside_query() const;
  const QueryHooks& hooks() const {
    return supervisor.is_watching() || session.is_large() || session.may_race() ? hooks_aside
                                                                                : hooks_inline;
  }
  // Makes the callbacks for what the session has collected.
  void deliver();
  // `assumptions` and the activation literals of the query clauses, which end with this query.
  Literals with_query_clauses(std::span<const int> assumptions);
  // These two bring the session up to date, within a query.
  void retire_query_clauses();
  void catch_up();

  // In constraints.cpp.
  Lit fresh_auxiliary();
  void refuse_beside_proof(const char* what) const;
  Polynomial checked_sum(std::span<const WeightedLiteral> terms);
  // The variables of `encoding` have these `names`, and any further ones are auxiliary. `copy`, if
  // given, gets the clauses too.
  void add_encoding(const Formula& encoding, std::vector<Var> names, ClauseList* copy = nullptr);
  // It gets the next number.
  template <class Constraint>
  void add_constraint(Constraint constraint) {
    constraint.number = constraints + 1;
    add_numbered(std::move(constraint));
    ++constraints;
  }
  template <class Constraint>
  void add_numbered(Constraint constraint) {
    is_beyond_clauses = true;
    side_constraints.add(std::move(constraint));
  }
  void encode_parities();
  // `minimize` takes the linear constraints as they are, and all else needs them as clauses.
  void encode_constraints();
  // Within a query.
  void drop_spent_constraints();
  // In costs.cpp and minimize.cpp.
  void add_costs(unsigned priority, const Polynomial& terms,
                 std::span<const PbConstraint> penalised = {});
  // The problem and its model are in dense numbers. `first` gets all objectives but the last.
  Problem as_problem(Literals assumptions, std::vector<Polynomial>& first);
  void adopt_solution(const Model& model);
  Answer find_minimum(Literals assumptions, const std::function<bool(std::int64_t)>& on_solution,
                      Minimum& minimum);

  // In questions.cpp. A question gets the problem and the `named` literals in dense numbers, and
  // returns why it was stopped.
  using Asking = std::function<std::string(Problem, Literals, const Request&)>;
  std::vector<Lit> checked_for_question(std::span<const int> numbers);
  Problem as_question(std::vector<Lit>& named);
  void ask_question(std::vector<Lit> named, const Asking& ask);

  // In files.cpp.
  void add_clauses(const Formula& formula, ClauseId first, ClauseId end);
  void add_problem(const Problem& problem);
  void add_stated(const StatedConstraints& stated);
  // The variables from `first_selector` on switch parts of `encoding` on, and become constraints.
  void add_file_encoding(const Formula& encoding, Var first_selector,
                         const std::vector<std::string>& texts);
  void prepare_for_proof();

  ReadOptions reading{};
  std::optional<api::ProofOutput> proof;
  ClauseList learned;
  std::function<void(std::span<const int>)> on_learned;
  api::Supervisor supervisor;
  Session session{supervisor.stop()};
  QueryHooks hooks_inline;
  QueryHooks hooks_aside;
  bool has_propagator = false;
  bool in_query = false;

  Var variables = 0;  // One more than the highest.
  Var next_auxiliary = incremental::first_auxiliary;
  std::uint64_t clauses = 0;
  std::uint64_t constraints = 0;
  std::map<std::uint64_t, std::string> labels;  // Of constraints.
  std::vector<std::uint64_t> core_constraints;
  Lit falsity = no_lit;  // An auxiliary literal that is false, once one is needed.
  bool is_beyond_clauses = false;
  std::vector<Lit> activations;         // Of the query clauses.
  std::vector<Lit> spent_activations;   // Those of the last query.
  std::vector<Lit> ending_activations;  // Of earlier ones, until the session is free to hear it.
  api::SideConstraints side_constraints;
  ClauseList
      file_encodings;  // Of graphs, circuits and expressions, to add again when the others go.
  api::CostsByPriority costs;
  Steering steering;
  std::function<void(std::int64_t)> on_bound;
  std::map<std::string, std::uint64_t> counts_of_minimising;
  std::vector<std::string> methods;  // If `set_engine` has named one that only optimises.

  Answer answer;
  // After `minimize`, in the place of the session's answer.
  std::optional<std::vector<Var>> solution;  // The true variables, sorted; none that is retired.
  std::optional<std::vector<Lit>> all_failed;
  GrowingArray<Lit> literals;
  std::vector<Lit> assumed;
};

template <class Work>
bool Solver::State::run_query(Work work) {
  struct Scope {
    State& state;
    ~Scope() {
      state.in_query = false;
      state.supervisor.end_query();
    }
  };
  refuse_inside_query();
  const Scope scope{*this};
  in_query = true;
  try {
    if (supervisor.begin_query()) {
      work();
      if (!supervisor.is_busy()) {
        deliver();
      }
      return true;
    }
  } catch (const Interrupted&) {
    // The supervisor knows why.
  }
  return false;
}

template <class Work>
void Solver::State::run_answering_query(Work work) {
  refuse_inside_query();
  answer.verdict = Verdict::unknown;
  answer.reason.clear();
  solution.reset();
  all_failed.reset();
  if (!run_query([&] { answer = work(); })) {
    answer.reason = supervisor.reason();
  }
}

}  // namespace satfolio
