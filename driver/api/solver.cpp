// The public solver: its clauses, its settings and its queries.
#include "satfolio/solver.hpp"

#include <algorithm>

#include "common/base/error.hpp"
#include "driver/api/state.hpp"

namespace satfolio {
namespace {

constexpr const char* no_model = "there is no model: the last query was not satisfiable";
constexpr const char* no_refutation = "no assumption failed: the last query was not refuted";

template <class Change>
void reconfigure(Session& session, Change change) {
  Request request = session.request();
  try {
    change(request);
  } catch (const Error& error) {
    throw std::invalid_argument(error.what());
  }
  session.reconfigure(request);
}

}  // namespace

Solver::Solver() : state_(std::make_unique<State>()) {
  Request request;
  request.admits_methods = true;
  request.engines = {"cdcl"};
  request.engines_are_default = true;
  state_->session.reconfigure(request);
}
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

void Solver::add_clause(std::span<const int> literals) {
  State& state = state_->idle_or_propagating();
  state.session.add_clause(state.checked(literals), state.clauses + 1);
  ++state.clauses;
}

int Solver::new_variable() {
  if (state_->variables == max_variables) {
    throw std::logic_error("all " + std::to_string(max_variables) + " variables are in use");
  }
  return static_cast<int>(++state_->variables);
}

int Solver::highest_variable() const {
  return static_cast<int>(state_->variables);
}

std::uint64_t Solver::clause_count() const {
  return state_->clauses;
}

Result Solver::solve(std::span<const int> assumptions) {
  State& state = *state_;
  const Literals assumed = state.with_query_clauses(assumptions);
  state.run_answering_query([&] {
    state.catch_up();
    return state.session.solve(assumed, state.hooks());
  });
  if (state.proof && state.answer.verdict == Verdict::unsatisfiable) {
    state.proof->note_refutation();
  }
  return api::result_of(state.answer.verdict);
}

bool Solver::value(int literal) const {
  state_->require(Verdict::satisfiable, no_model);
  const Lit lit = api::checked_literal(literal);
  if (state_->solution && state_->session.given().retired().value(lit) == Value::unset) {
    return std::ranges::binary_search(*state_->solution, lit.var()) != lit.negative();
  }
  return state_->session.is_true(lit);
}

std::vector<int> Solver::model() const {
  state_->require(Verdict::satisfiable, no_model);
  std::vector<int> literals(state_->variables);
  for (int variable = 1; variable <= highest_variable(); ++variable) {
    literals[variable - 1] = value(variable) ? variable : -variable;
  }
  return literals;
}

std::vector<int> Solver::failed_assumptions() const {
  state_->require(Verdict::unsatisfiable, no_refutation);
  return api::to_numbers(state_->failed());
}

bool Solver::failed(int assumption) const {
  state_->require(Verdict::unsatisfiable, no_refutation);
  const std::vector<Lit>& failed = state_->failed();
  return std::binary_search(failed.begin(), failed.end(), api::checked_literal(assumption));
}

std::string Solver::reason() const {
  return state_->answer.reason;
}

Propagation Solver::propagate(std::span<const int> assumptions) {
  State& state = state_->idle();
  const Literals checked = state.checked(assumptions);
  state.encode_constraints();
  std::vector<Lit> implied;
  const bool consistent = state.session.propagate(checked, implied);
  return {consistent, api::to_numbers(implied)};
}

bool Solver::fixed(int literal) {
  const Lit lit = api::checked_literal(literal);
  state_->idle().encode_constraints();
  return state_->session.is_fixed(lit);
}

void Solver::set_engine(const std::string& engine) {
  reconfigure(state_->idle().session, [&](Request& request) {
    request.choose_engines(engine);
    request.engines_are_default = false;
    state_->methods.clear();
    if (std::ranges::any_of(request.engines, is_only_a_method)) {
      state_->methods = std::exchange(request.engines, {"cdcl"});
    }
  });
}

void Solver::set_option(const std::string& name, const std::string& value) {
  reconfigure(state_->idle().session, [&](Request& request) { request.set(name, value); });
}

void Solver::set_threads(unsigned threads) {
  if (threads > max_threads) {
    throw std::invalid_argument("at most " + std::to_string(max_threads) + " threads are possible");
  }
  reconfigure(state_->idle().session, [&](Request& request) { request.threads = threads; });
}

void Solver::set_seed(std::uint64_t seed) {
  reconfigure(state_->idle().session, [&](Request& request) { request.seed = seed; });
}

void Solver::set_phase(int literal) {
  const NamedLit lit(state_->idle().checked(std::array{literal})[0]);
  state_->session.preferences().prefer(lit.var(), value_of(!lit.negative()));
}

void Solver::clear_phase(int variable) {
  state_->idle().session.preferences().prefer(Name{api::checked_literal(variable).var()},
                                              Value::unset);
}

void Solver::set_activities(std::span<const int> variables, std::span<const double> activities) {
  constexpr double highest = 1e100;
  if (variables.size() != activities.size() ||
      !std::ranges::all_of(activities, [](double each) { return each >= 0 && each <= highest; })) {
    throw std::invalid_argument("each variable needs one activity, from 0 to 1e100");
  }
  const Literals checked = state_->idle().checked(variables);
  std::map<Name, double> given;
  for (std::size_t index = 0; index < checked.size(); ++index) {
    given[Name{checked[index].var()}] = activities[index];
  }
  state_->session.preferences().set_activities(given);
}

double Solver::activity(int variable) const {
  return state_->idle().session.activity(api::checked_literal(variable).var());
}

void Solver::set_propagator(UserPropagator* propagator) {
  State& state = state_->idle();
  if (propagator != nullptr) {
    state.refuse_beside_proof("a propagator");
  }
  state.session.set_propagator(propagator);
  state.has_propagator = propagator != nullptr;
}

void Solver::observe(int variable) {
  State& state = state_->idle_or_propagating();
  if (!state.has_propagator) {
    throw std::logic_error("there is no propagator to observe a variable");
  }
  state.session.observe(state.checked(std::array{variable})[0].var());
}

bool Solver::is_decision(int literal) const {
  return state_->idle_or_propagating().session.is_decision(api::checked_literal(literal));
}

void Solver::set_time_limit(double seconds) {
  if (!(seconds >= 0)) {
    throw std::invalid_argument("a time limit must be 0 or more seconds");
  }
  state_->refuse_inside_query();
  state_->supervisor.limits.seconds = seconds;
}

void Solver::set_memory_limit(std::uint64_t megabytes) {
  state_->idle().session.limit_memory(megabytes);
  state_->supervisor.limits.megabytes = megabytes;
}

void Solver::set_conflict_limit(std::uint64_t conflicts) {
  state_->idle().session.limits().conflicts = conflicts;
}

void Solver::set_decision_limit(std::uint64_t decisions) {
  state_->idle().session.limits().decisions = decisions;
}

void Solver::set_propagation_limit(std::uint64_t propagations) {
  state_->idle().session.limits().propagations = propagations;
}

void Solver::interrupt() {
  state_->supervisor.interrupt();
}

void Solver::set_terminate_callback(std::function<bool()> should_stop) {
  state_->refuse_inside_query();
  state_->supervisor.should_stop = std::move(should_stop);
}

void Solver::set_learn_callback(std::size_t max_length,
                                std::function<void(std::span<const int>)> learned) {
  State& state = state_->idle();
  state.on_learned = std::move(learned);
  state.learned.clear();
  state.session.collect_learned(state.on_learned ? &state.learned : nullptr, max_length);
}

std::map<std::string, std::uint64_t> Solver::statistics() const {
  std::map<std::string, std::uint64_t> counts = state_->idle_or_propagating().session.statistics();
  for (const auto& [name, count] : state_->counts_of_minimising) {
    counts[name] += count;
  }
  return counts;
}

}  // namespace satfolio
