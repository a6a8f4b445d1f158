// The parts of a query that all kinds share.
#include "driver/api/state.hpp"

namespace satfolio {

void api::refuse_literal(int number) {
  throw std::invalid_argument(std::to_string(number) +
                              " is no literal; variables count from 1 to " +
                              std::to_string(max_variables));
}

std::vector<int> api::to_numbers(Literals literals) {
  std::vector<int> numbers;
  numbers.reserve(literals.size());
  for (const Lit lit : literals) {
    if (!incremental::is_auxiliary(lit)) {
      numbers.push_back(lit.dimacs());
    }
  }
  return numbers;
}

Result api::result_of(Verdict verdict) {
  if (verdict == Verdict::unknown) {
    return Result::unknown;
  }
  return verdict == Verdict::satisfiable ? Result::satisfiable : Result::unsatisfiable;
}

Request api::for_optimising(Request request, const std::vector<std::string>& methods) {
  if (!methods.empty()) {
    request.engines = methods;
  } else if (request.engines == std::vector<std::string>{"cdcl"}) {
    request.threads = request.thread_count();
    request.engines.clear();
  }
  return request;
}

Solver::State::State() {
  hooks_inline.poll = [this] {
    deliver();
    supervisor.poll();
  };
  hooks_aside = {hooks_inline.poll, [this](std::function<void()> step) {
                   supervisor.run_aside(std::move(step), true);
                 }};
}

// A callback must not run from here, since what it refers to may be gone.
Solver::State::~State() {
  supervisor.wait();
  try {
    if (proof) {
      proof->commit();
    }
  } catch (const std::exception&) {
    // Only `close_proof` can report that.
  }
}

void Solver::State::refuse_inside_query() const {
  if (in_query) {
    throw std::logic_error("a callback must not call the solver in this way");
  }
}

Solver::State& Solver::State::idle() {
  refuse_inside_query();
  supervisor.wait();
  return *this;
}

void Solver::State::deliver() {
  if (proof) {
    proof->deliver();
  }
  if (learned.size() != 0) {
    const ClauseList batch = std::exchange(learned, {});
    for (std::size_t index = 0; index < batch.size() && on_learned; ++index) {
      on_learned(api::to_numbers(batch[index]));
    }
  }
}

Literals Solver::State::with_query_clauses(std::span<const int> assumptions) {
  refuse_inside_query();
  checked(assumptions);
  assumed = activations;
  assumed.insert(assumed.end(), literals.begin(), literals.end());
  ending_activations.insert(ending_activations.end(), spent_activations.begin(),
                            spent_activations.end());
  spent_activations.swap(activations);
  activations.clear();
  return assumed;
}

void Solver::State::catch_up() {
  retire_query_clauses();
  drop_spent_constraints();
  encode_constraints();
}

void Solver::State::run_interruptibly(const std::function<void()>& work) {
  const bool finished = run_query([&] {
    supervisor.poll();
    supervisor.stop().throw_if_raised();
    supervisor.run_aside(work, false);
    if (supervisor.is_stopped()) {
      throw Interrupted();
    }
  });
  if (!finished) {
    throw std::runtime_error(supervisor.reason());
  }
}

void Solver::State::retire_query_clauses() {
  for (; !ending_activations.empty(); ending_activations.pop_back()) {
    session.add_clause(std::array{~ending_activations.back()});
  }
}

}  // namespace satfolio
