// Search on the constraints as they are, learning either inequalities or only clauses. Linear
// search asks for anything better than the best. The Lagrangian variant asks first for costs close
// to the lower bound, where the reduced costs fix most variables, and widens that window on each
// failure.
#include "common/encode/normalise.hpp"
#include "engines/cutting_planes/solver.hpp"
#include "engines/optimise/method.hpp"
#include "engines/optimise/relaxation.hpp"
#include "engines/optimise/show.hpp"

namespace satfolio::optimise {
namespace {

struct NativeOptions {
  cutting_planes::SearchOptions search{};
  bool lagrangian = false;

  void declare(ParameterTable& table) { search.declare(table); }
};

class NativeSearch : public Method, private LinearSink {
 public:
  NativeSearch(const MethodContext& context, const NativeOptions& options)
      : Method(context), options_(options) {}

  Work search() override {
    // The first window is the mean reduced cost over this. A narrow one is refuted sooner, but is
    // less likely to hold a solution.
    constexpr int first_window_parts = 1000;
    if (!options_.lagrangian || program().objective.empty()) {
      co_yield search_up_to(nullptr);
      co_return;
    }
    ReducedCosts& reduced = reduced_.emplace();
    co_yield find_reduced_costs(program(), reduced);
    if (wants_detail(task().observer)) {
      task().observer->tell("Lagrangian",
                            "Subtracting multiples of the constraints from the objective gives a "
                            "bound. The search asks first for solutions close to that bound.");
    }
    bounds().raise_lower(program().offset + (reduced.constant + reduced.scale - 1) / reduced.scale,
                         context().name);
    Integer window = total_weight(reduced.terms) / reduced.scale / (reduced.terms.size() + 1) /
                     first_window_parts;
    for (; !bounds().closed(); window += window / 2 + 1) {
      const Integer ceiling = bounds().snapshot().lower - program().offset + window;
      co_yield search_up_to(&ceiling);
    }
  }

  Statistics statistics() const override { return solver_ ? solver_->statistics() : Statistics(); }

  SharedClauses export_clauses() override {
    return on_program(cutting_planes::clauses_of(std::exchange(lemmas_, {})));
  }
  // Its propagation is too slow for longer clauses to pay.
  void receive(const SharedClausesPtr& shared_clauses) override {
    for (std::size_t index = 0; solver_ && index < shared_clauses->clauses.size(); ++index) {
      if (shared_clauses->clauses[index].size() <= 2) {
        solver_->receive(shared_clauses->clauses[index]);
      }
    }
  }

 private:
  // Linear search on a fresh solver, among the solutions whose terms add up to at most `ceiling`.
  Work search_up_to(const Integer* ceiling) {
    constexpr Ticks slice = 20'000;  // Between two looks at the bounds.
    co_yield load();
    if (context().sharing && ceiling == nullptr) {
      solver_->report_to(lemmas_);
    }
    std::optional<Integer> imposed;
    for (Status status = Status::unfinished;
         status != Status::unsatisfiable && !bounds().closed();) {
      std::optional<Integer> most = allowance();
      if (ceiling != nullptr && (!most || *most > *ceiling)) {
        most = *ceiling;
      }
      if (most && most != imposed) {
        imposed = most;
        show_question(task(), most);
        co_yield impose(*most);
      }
      if (const Model* const phases = take_phases()) {
        solver_->suggest_phases(*phases);
      }
      Budget budget(slice, context().stop);
      status = solver_->run(budget);
      if (imposed && status != Status::unfinished) {
        show_answer(task(), status == Status::satisfiable);
      }
      if (status == Status::satisfiable) {
        offer(solver_->model());
      } else if (status == Status::unsatisfiable && ceiling != nullptr && imposed &&
                 *imposed < total_weight(program().objective)) {
        bounds().raise_lower(program().offset + *imposed + 1, context().name);
      } else if (status == Status::unsatisfiable) {
        close();
      }
      co_yield budget.spent();
    }
  }

  Ticks load() {
    constexpr Ticks ticks_per_loaded_literal = 4;
    if (solver_ && wants_detail(task().observer)) {
      task().observer->start_over();
      task().observer->tell("Start", "The search starts again, and forgets what it has learned.");
    }
    solver_ = std::make_unique<cutting_planes::Solver>(
        program().clauses.variable_count(), options_.search, context().seed, task().observer);
    if (context().log) {
      solver_->prove_to(writer_.emplace(*context().log));
    }
    for (ClauseId id = 0; id < program().clauses.clause_count(); ++id) {
      context().stop.throw_if_raised();
      solver_->add(program().clause_as_constraint(id, writer()));
    }
    for (const LinearConstraint& constraint : program().constraints) {
      context().stop.throw_if_raised();
      solver_->add(constraint);
    }
    solver_->suggest_phases(reduced_ ? reduced_->rounded : *task().start);
    return ticks_per_loaded_literal * program().clauses.literal_count();
  }

  Ticks impose(const Integer& most) {
    constexpr Ticks ticks_per_term = 10;
    solver_->retire_bound();
    if (reduced_) {
      add_at_most(reduced_->terms, most * reduced_->scale - reduced_->constant, {}, *this);
    } else if (const BoundsSnapshot snapshot = bounds().snapshot(); snapshot.best) {
      solver_->suggest_phases(std::get<Model>(*snapshot.best));
    }
    add_at_most(program().objective, most, {}, *this, {writer(), bound_in_proof(most)});
    return ticks_per_term * program().objective.size();
  }

  // The sink of the bound on the objective.
  Lit fresh() override { return Lit(solver_->add_variable()); }
  void add_clause(Literals clause) override {
    LinearConstraint constraint = LinearConstraint::at_least(1, clause);
    constraint.id = writer_ ? writer_->add_clause(clause) : 0;
    add_linear(constraint);
  }
  void add_linear(const LinearConstraint& constraint) override { solver_->add_bound(constraint); }

  PbWriter* writer() { return writer_ ? &*writer_ : nullptr; }

  NativeOptions options_;
  std::optional<PbWriter> writer_;
  std::optional<ReducedCosts> reduced_;
  std::vector<cutting_planes::Lemma> lemmas_;
  std::unique_ptr<cutting_planes::Solver> solver_;
};

}  // namespace

MethodInfo cutting_planes_method() {
  return describe_method<NativeSearch>("cutting-planes",
                                       "keeps the constraints, and learns inequalities",
                                       Subject::linear_program, NativeOptions{});
}

MethodInfo pb_clauses_method() {
  return describe_method<NativeSearch>("pb-clauses", "keeps the constraints, and learns clauses",
                                       Subject::linear_program,
                                       NativeOptions{{.only_clauses = true}});
}

MethodInfo lagrangian_method() {
  MethodInfo info = describe_method<NativeSearch>(
      "lagrangian", "cutting planes, upwards from a bound with reduced costs",
      Subject::linear_program, NativeOptions{.lagrangian = true});
  info.proves = false;
  return info;
}

}  // namespace satfolio::optimise
