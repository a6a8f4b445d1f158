// What a Python solver holds: the library's solver, and what PySAT's interface needs beside it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "python/binding/arguments.hpp"
#include "python/binding/gate.hpp"
#include "python/binding/literal_objects.hpp"
#include "python/binding/propagator_bridge.hpp"
#include "python/binding/stop_signals.hpp"
#include "python/binding/stopwatch.hpp"
#include "satfolio/solver.hpp"

namespace satfolio::python {

// For `solve_limited`; 0 is no limit.
struct Budgets {
  std::uint64_t conflicts = 0;
  std::uint64_t decisions = 0;
  std::uint64_t propagations = 0;
};

// The Python objects that the library calls. They are here and not in its closures, so that the
// garbage collector sees those that refer back to the solver.
struct Callbacks {
  nb::object terminate = nb::none();
  nb::object learn = nb::none();
  nb::object proof = nb::none();
  nb::object propagator = nb::none();
};

// All that `delete` frees.
struct Contents {
  Callbacks callbacks;
  std::unique_ptr<PropagatorBridge> bridge;
  LiteralObjects literals;
  StopSignals stop;
  Stopwatch stopwatch;
  Budgets budgets;
  Result status = Result::unknown;
  bool has_core = false;   // A refutation is that of a query.
  bool has_grown = false;  // The formula, since the last query.
  bool proving = false;
  std::optional<std::vector<std::string>> proof_lines;
  Solver solver;  // It goes first, since it points to the others.
};

struct BoundSolver {
  BoundSolver() = default;
  BoundSolver(const BoundSolver&) = delete;
  ~BoundSolver() { discard(); }

  // Throws std::logic_error after `delete`.
  Contents& alive() const {
    if (!contents) {
      throw std::logic_error("the solver has been deleted");
    }
    return *contents;
  }
  // Frees the contents without calling back, since a destructor cannot pass an exception on.
  void discard() {
    if (const std::unique_ptr<Contents> doomed = std::move(contents)) {
      doomed->callbacks = {};
    }
  }

  Gate gate;
  std::unique_ptr<Contents> contents;
};

// The only way to the library's solver.
class Call {
 public:
  explicit Call(BoundSolver& self, Rights need = may::use)
      : gate_(self.gate), passage_(gate_, need), contents_(self.alive()) {}

  Contents* operator->() const { return &contents_; }

  // Runs `work` without the GIL, and lets Ctrl-C end it.
  template <class Work>
  auto interruptible(Work work) const {
    contents_.stop.begin_query(!contents_.callbacks.terminate.is_none());
    auto result = gate_.without_gil([&] {
      try {
        return work();
      } catch (const std::exception&) {
        // What stopped the work says more than its complaint at being stopped.
        contents_.stop.end_query();
        throw;
      }
    });
    contents_.stop.end_query();
    return result;
  }

  // The same for work that is timed and replaces the last result.
  template <class Work>
  auto query(Work work) const {
    const Stopwatch::Lap lap(contents_.stopwatch);
    contents_.status = Result::unknown;
    contents_.has_core = true;
    contents_.has_grown = false;
    return interruptible(work);
  }

 private:
  Gate& gate_;
  Gate::Passage passage_;
  Contents& contents_;
};

// Closes the proof, if there is one, and raises OSError if its file cannot be written.
void finish_proof(Contents& contents);

using SolverClass = nb::class_<BoundSolver>;

// Each adds the methods of the file of that name.
void bind_files(SolverClass& solver);
void bind_formula(SolverClass& solver);
void bind_lifetime(SolverClass& solver);
void bind_propagators(SolverClass& solver);
void bind_queries(SolverClass& solver);
void bind_steering(SolverClass& solver);
void bind_watching(SolverClass& solver);

}  // namespace satfolio::python
