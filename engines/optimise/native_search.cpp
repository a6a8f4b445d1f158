// Linear search on the constraints as they are, learning either inequalities or only clauses.
#include "common/encode/normalise.hpp"
#include "engines/cutting_planes/solver.hpp"
#include "engines/optimise/method.hpp"

namespace satfolio::optimise {
namespace {

class NativeSearch : public Method, private LinearSink {
 public:
  NativeSearch(const MethodContext& context, const cutting_planes::SearchOptions& options)
      : Method(context), solver_(program().clauses.variable_count(), options) {}

  Work search() override {
    constexpr Ticks slice = 20'000;
    co_yield load();
    std::optional<Integer> imposed;
    while (!bounds().closed()) {
      if (const std::optional<Integer> most = allowance(); most != imposed) {
        imposed = most;
        solver_.retire_bound();
        add_at_most(program().objective, *most, {}, *this);
        solver_.suggest_phases(std::get<Model>(*bounds().standing().best));
        co_yield 10 * program().objective.size();
      }
      Budget budget(slice, context().stop);
      const Status status = solver_.run(budget);
      if (status == Status::satisfiable) {
        offer(solver_.model());
      } else if (status == Status::unsatisfiable) {
        bounds().close(context().name);
      }
      co_yield budget.spent();
    }
  }

  Statistics statistics() const override { return solver_.statistics(); }

 private:
  Ticks load() {
    for (const Literals clause : program().clauses) {
      context().stop.throw_if_raised();
      solver_.add(LinearConstraint::at_least(1, clause));
    }
    for (const LinearConstraint& constraint : program().constraints) {
      context().stop.throw_if_raised();
      solver_.add(constraint);
    }
    Model cheapest(program().clauses.variable_count());
    for (const BigTerm& term : program().objective) {
      cheapest.make_true(~term.lit);
    }
    solver_.suggest_phases(cheapest);
    return 4 * program().clauses.literal_count();
  }

  // The sink of the bound on the objective.
  Lit fresh() override { return Lit(solver_.add_variable()); }
  void add_clause(Literals clause) override { add_linear(LinearConstraint::at_least(1, clause)); }
  void add_linear(const LinearConstraint& constraint) override { solver_.add_bound(constraint); }

  cutting_planes::Solver solver_;
};

}  // namespace

MethodInfo cutting_planes_method() {
  return describe_method<NativeSearch>("cutting-planes",
                                       "keeps the constraints, and learns inequalities",
                                       Subject::linear_program, cutting_planes::SearchOptions{});
}

MethodInfo pb_clauses_method() {
  return describe_method<NativeSearch>("pb-clauses", "keeps the constraints, and learns clauses",
                                       Subject::linear_program,
                                       cutting_planes::SearchOptions{.only_clauses = true});
}

}  // namespace satfolio::optimise
