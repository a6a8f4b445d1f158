// The library's user propagator, answered by a Python object with the methods of PySAT's.
#pragma once

#include <deque>

#include <optional>
#include "python/binding/arguments.hpp"
#include "python/binding/gate.hpp"
#include "python/binding/literal_objects.hpp"
#include "python/binding/trail_copy.hpp"
#include "satfolio/solver.hpp"
#include "satfolio/user_propagator.hpp"

namespace satfolio::python {

class PropagatorBridge : public UserPropagator {
 public:
  // What can be asked of the Python object before the solver is entered.
  struct Traits {
    // Throws TypeError if it lacks a method.
    explicit Traits(nb::handle propagator);

    bool lazy;
    bool announces_clauses;  // It has `has_clause`.
  };

  // The caller keeps `propagator` alive.
  PropagatorBridge(Gate& gate, Solver& solver, LiteralObjects& literals, nb::handle propagator,
                   Traits traits);

  TrailCopy& trail() { return trail_; }
  // One that is not active only checks models.
  bool active() const { return enabled_ && !traits_.lazy; }
  void set_enabled(bool enabled) { enabled_ = enabled; }

  // Unit propagation in which the propagator takes part, outside any query.
  Propagation propagate_under(std::span<const int> assumptions);
  bool is_decision(int literal) const;

  void on_assignment(int literal) override { trail_.assign(literal); }
  void on_new_level() override { trail_.open_level(); }
  void on_backtrack(std::size_t level) override;
  int propagate() override;
  std::vector<int> reason(int literal) override;
  int decide() override;
  void check_model(std::span<const int> literals) override;

 private:
  // These need the GIL.
  void catch_up();
  void collect_clauses();

  int next_implied();

  Gate& gate_;
  Solver& solver_;
  LiteralObjects& literals_;
  nb::handle propagator_;
  Traits traits_;
  TrailCopy trail_;
  std::deque<int> implied_;  // Python gives a list, and the library takes one at a time.
  std::optional<std::vector<int>> decisions_;  // During `propagate_under`.
  bool enabled_ = true;
};

}  // namespace satfolio::python
