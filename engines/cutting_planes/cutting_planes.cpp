// Turns clauses into linear constraints for the solver.
#include "engines/cutting_planes/cutting_planes.hpp"

#include "common/structure/cardinality.hpp"
#include "engines/cutting_planes/solver.hpp"

namespace satfolio::cutting_planes {
namespace {

using Role = Cardinalities::Role;

struct Options {
  bool recover = true;
  SearchOptions search;

  void declare(ParameterTable& table) {
    table.flag("recover", recover, "recover cardinality constraints from their clauses");
    search.declare(table);
  }
};

class CuttingPlanesEngine : public Engine {
 public:
  CuttingPlanesEngine(const EngineContext& context, const Options& options)
      : formula_(context.formula),
        solver_(formula_.variable_count(), options.search, context.observer) {
    // Recovery delays the search, so it gets time in proportion to the formula.
    constexpr Ticks ticks_per_literal = 100;
    constexpr Ticks least_ticks = 30'000'000;
    Budget budget(options.recover ? least_ticks + ticks_per_literal * formula_.literal_count() : 0,
                  context.stop);
    found_ = find_cardinalities(formula_, budget);
    for (const AtMost& bound : found_.constraints) {
      if (wants_detail(context.observer)) {
        context.observer->tell("Recover",
                               "Some clauses together say " + holes(bound.literals.size(), " + ") +
                                   " ≤ " + std::to_string(bound.bound) + ".",
                               bound.literals);
      }
      solver_.add(LinearConstraint::at_most(bound.bound, bound.literals));
    }
    for (ClauseId id = 0; id < formula_.clause_count(); ++id) {
      context.stop.throw_if_raised();
      add_if(id, Role::plain);
    }
  }

  // Reasons from an encoding's clauses would hide the count, so those join only once all else
  // holds.
  Outcome run(Budget& budget) override {
    Status status = solver_.run(budget);
    if (status == Status::satisfiable && !std::exchange(has_encodings_, true)) {
      for (ClauseId id = 0; id < formula_.clause_count(); ++id) {
        add_if(id, Role::encoding);
      }
      status = solver_.run(budget);
    }
    return {status};
  }

  Model model() const override { return solver_.model(); }
  Statistics statistics() const override {
    Statistics all = solver_.statistics();
    all.insert(all.begin(), {"recovered_constraints", found_.constraints.size()});
    return all;
  }

 private:
  void add_if(ClauseId id, Role role) {
    if (found_.roles[id] == role) {
      solver_.add(LinearConstraint::at_least(1, formula_[id]));
    }
  }

  const Formula& formula_;
  Cardinalities found_;
  Solver solver_;
  bool has_encodings_ = false;
};

}  // namespace

EngineInfo cutting_planes_engine() {
  return describe_engine<CuttingPlanesEngine>(
      "cutting-planes", "learns linear inequalities from recovered cardinality constraints",
      {.refutes = true, .complete = true}, Options{});
}

}  // namespace satfolio::cutting_planes
