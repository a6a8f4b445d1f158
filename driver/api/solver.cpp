// The public solver: checks arguments and hands the work to a session.
#include "satfolio/solver.hpp"

#include <algorithm>
#include <stdexcept>

#include "common/core/error.hpp"
#include "driver/portfolio/limits.hpp"
#include "driver/queries/enumerate.hpp"
#include "driver/queries/mus.hpp"

namespace satfolio {
namespace {

Lit checked_literal(int number) {
  constexpr auto limit = static_cast<int>(max_variables);
  if (number == 0 || number > limit || number < -limit) {
    throw std::invalid_argument(std::to_string(number) +
                                " is no literal; variables count from 1 to " +
                                std::to_string(limit));
  }
  return Lit::from_dimacs(number);
}

std::vector<int> to_numbers(Literals literals) {
  std::vector<int> numbers;
  for (const Lit lit : literals) {
    numbers.push_back(lit.dimacs());
  }
  return numbers;
}

Result result_of(Verdict verdict) {
  if (verdict == Verdict::unknown) {
    return Result::unknown;
  }
  return verdict == Verdict::satisfiable ? Result::satisfiable : Result::unsatisfiable;
}

}  // namespace

struct Solver::State {
  // Runs `query(poll)` under the limits. An interruption ends with it.
  template <class Query>
  void run(Query query) {
    answer = {};
    try {
      const Watchdog watchdog(limits, stop);
      query([this] {
        if (should_stop && should_stop()) {
          stop.raise(StopReason::interrupt);
        }
      });
    } catch (...) {
      stop.clear();
      throw;
    }
    stop.clear();
  }
  Literals checked(std::span<const int> numbers) {
    literals.resize(numbers.size());
    std::transform(numbers.begin(), numbers.end(), literals.begin(), checked_literal);
    return literals;
  }

  template <class Change>
  void reconfigure(Change change) {
    Request request = session.request();
    try {
      change(request);
    } catch (const Error& error) {
      throw std::invalid_argument(error.what());
    }
    session.reconfigure(request);
  }

  void require(Verdict verdict, const char* complaint) const {
    if (answer.verdict != verdict) {
      throw std::logic_error(complaint);
    }
  }

  StopFlag stop;
  Session session{stop};
  Limits limits;
  std::function<bool()> should_stop;
  Answer answer;
  std::vector<Lit> literals;
};

Solver::Solver() : state_(std::make_unique<State>()) {
  set_engine("cdcl");
}
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

void Solver::add_clause(std::span<const int> literals) {
  state_->session.add_clause(state_->checked(literals));
}

Result Solver::solve(std::span<const int> assumptions) {
  State& state = *state_;
  const Literals checked = state.checked(assumptions);
  state.run([&](const auto& poll) { state.answer = state.session.solve(checked, poll); });
  return result_of(state.answer.verdict);
}

UnsatCore Solver::minimal_core() {
  State& state = *state_;
  MinimalCore core;
  state.run([&](const auto& poll) {
    core =
        find_minimal_core(state.session.formula(), {}, state.session.request(), state.stop, poll);
  });
  state.answer.reason = core.answer.reason;
  return {result_of(core.answer.verdict), std::move(core.groups), core.minimal};
}

ModelCount Solver::enumerate(std::span<const int> variables,
                             const std::function<bool(std::span<const int>)>& on_model) {
  State& state = *state_;
  std::vector<Var> projection;
  for (const Lit lit : state.checked(variables)) {
    projection.push_back(lit.var());
  }
  std::sort(projection.begin(), projection.end());
  projection.erase(std::unique(projection.begin(), projection.end()), projection.end());
  const auto listener = [&](Literals model) { return !on_model || on_model(to_numbers(model)); };
  Enumerated result;
  state.run([&](const auto& poll) {
    result = satfolio::enumerate(state.session, projection, listener, poll);
  });
  state.answer.reason = result.reason;
  return {result.count, result.complete};
}

bool Solver::value(int literal) const {
  state_->require(Verdict::satisfiable, "there is no model: the last query was not satisfiable");
  return state_->session.is_true(checked_literal(literal));
}

std::vector<int> Solver::failed_assumptions() const {
  state_->require(Verdict::unsatisfiable, "no assumption failed: the last query was not refuted");
  return to_numbers(state_->session.failed_assumptions());
}

bool Solver::failed(int assumption) const {
  state_->require(Verdict::unsatisfiable, "no assumption failed: the last query was not refuted");
  const std::vector<Lit>& failed = state_->session.failed_assumptions();
  return std::binary_search(failed.begin(), failed.end(), checked_literal(assumption));
}

std::string Solver::reason() const {
  return state_->answer.reason;
}

void Solver::set_engine(const std::string& engine) {
  state_->reconfigure([&](Request& request) { request.choose_engines(engine); });
}

void Solver::set_option(const std::string& name, const std::string& value) {
  state_->reconfigure([&](Request& request) { request.set(name, value); });
}

void Solver::set_threads(unsigned threads) {
  if (threads > max_threads) {
    throw std::invalid_argument("at most " + std::to_string(max_threads) + " threads are possible");
  }
  state_->reconfigure([&](Request& request) { request.threads = threads; });
}

void Solver::set_seed(std::uint64_t seed) {
  state_->reconfigure([&](Request& request) { request.seed = seed; });
}

void Solver::set_time_limit(double seconds) {
  if (!(seconds >= 0)) {
    throw std::invalid_argument("a time limit must be 0 or more seconds");
  }
  state_->limits.seconds = seconds;
}

void Solver::set_memory_limit(std::uint64_t megabytes) {
  state_->limits.megabytes = megabytes;
  state_->session.limit_memory(megabytes);
}

void Solver::interrupt() {
  state_->stop.raise(StopReason::interrupt);
}

void Solver::set_terminate_callback(std::function<bool()> should_stop) {
  state_->should_stop = std::move(should_stop);
}

void Solver::set_learn_callback(std::size_t max_length,
                                std::function<void(std::span<const int>)> learned) {
  if (!learned) {
    state_->session.report_learned({});
    return;
  }
  state_->session.report_learned([max_length, learned = std::move(learned)](Literals clause) {
    if (clause.size() <= max_length) {
      learned(to_numbers(clause));
    }
  });
}

}  // namespace satfolio
