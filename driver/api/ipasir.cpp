// IPASIR on top of the public solver. No exception crosses into C.
#include "satfolio/ipasir.h"

#include <algorithm>
#include <utility>

#include "satfolio/solver.hpp"

namespace {

struct Handle {
  satfolio::Solver solver;
  std::vector<int> clause;
  std::vector<int> assumptions;
  bool incomplete = false;  // Something that the caller gave was lost.
};

template <class Change>
void change(void* solver, Change apply) {
  Handle& handle = *static_cast<Handle*>(solver);
  try {
    apply(handle);
  } catch (...) {
    handle.incomplete = true;
  }
}

template <class Question>
int ask(void* solver, Question question) {
  try {
    return question(*static_cast<Handle*>(solver));
  } catch (...) {
    return 0;
  }
}

}  // namespace

const char* ipasir_signature() {
  return "satfolio-" SATFOLIO_VERSION;
}

void* ipasir_init() {
  try {
    return new Handle;
  } catch (...) {
    return nullptr;
  }
}

void ipasir_release(void* solver) {
  delete static_cast<Handle*>(solver);
}

void ipasir_add(void* solver, int32_t literal_or_zero) {
  change(solver, [&](Handle& handle) {
    if (literal_or_zero != 0) {
      handle.clause.push_back(literal_or_zero);
    } else {
      handle.solver.add_clause(handle.clause);
      handle.clause.clear();
    }
  });
}

void ipasir_assume(void* solver, int32_t literal) {
  change(solver, [&](Handle& handle) { handle.assumptions.push_back(literal); });
}

int ipasir_solve(void* solver) {
  return ask(solver, [](Handle& handle) {
    const std::vector<int> assumptions = std::exchange(handle.assumptions, {});
    return handle.incomplete ? 0 : static_cast<int>(handle.solver.solve(assumptions));
  });
}

int32_t ipasir_val(void* solver, int32_t literal) {
  return ask(solver,
             [&](Handle& handle) { return handle.solver.value(literal) ? literal : -literal; });
}

int ipasir_failed(void* solver, int32_t literal) {
  return ask(solver, [&](Handle& handle) { return handle.solver.failed(literal) ? 1 : 0; });
}

void ipasir_set_terminate(void* solver, void* data, int (*terminate)(void* data)) {
  change(solver, [&](Handle& handle) {
    handle.solver.set_terminate_callback(
        [=] { return terminate != nullptr && terminate(data) != 0; });
  });
}

void ipasir_set_learn(void* solver, void* data, int max_length,
                      void (*learn)(void* data, int32_t* clause)) {
  change(solver, [&](Handle& handle) {
    std::function<void(std::span<const int>)> forward;
    if (learn != nullptr) {
      forward = [=](std::span<const int> literals) {
        std::vector<int32_t> clause(literals.begin(), literals.end());
        clause.push_back(0);
        learn(data, clause.data());
      };
    }
    handle.solver.set_learn_callback(static_cast<std::size_t>(std::max(max_length, 0)), forward);
  });
}
