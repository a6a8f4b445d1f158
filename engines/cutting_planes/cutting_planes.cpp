// Turns clauses into linear constraints for the solver.
#include "engines/cutting_planes/cutting_planes.hpp"

#include "engines/cutting_planes/justify.hpp"
#include "engines/cutting_planes/solver.hpp"
#include "engines/stepped_engine.hpp"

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

class CuttingPlanesEngine : public SteppedEngine {
 public:
  CuttingPlanesEngine(const EngineContext& context, const Options& options)
      : SteppedEngine(context),
        solver_(formula().variable_count(), options.search, context.seed, context.observer,
                context.proof != nullptr ? &trace_ : nullptr) {
    found_ = options.recover
                 ? context.constraints()->cardinalities(Constraints::Look::thorough)
                 : std::make_shared<const Cardinalities>(Cardinalities::declared_in(formula()));
    for (const LinearConstraint& bound : found_->constraints) {
      if (observed()) {
        tell("Recover",
             "Some clauses together say " + holes(bound.terms.size(), " + ") + " ≤ " +
                 std::to_string(bound.most_misses()) + ".",
             bound.misses());
      }
      solver_.add(bound);
    }
    add_clauses(Role::plain);
    if (context.sharing && (context.proof == nullptr || context.proves_for_sharing)) {
      solver_.report_to(lemmas_);
    }
  }

  SharedClauses export_clauses() override {
    return context().proves_for_sharing ? std::exchange(shared_clauses_, {})
                                        : clauses_of(std::exchange(lemmas_, {}));
  }
  Progress progress() const override { return solver_.progress(); }
  Statistics statistics() const override {
    Statistics all = solver_.statistics();
    all.insert(all.begin(), {"recovered_constraints", found_->constraints.size()});
    return all;
  }

 private:
  // Reasons from an encoding's clauses would hide the count, so those join only once all else
  // holds.
  Work solve() override {
    Status status = Status::unfinished;
    co_yield search(status);
    if (status == Status::satisfiable) {
      add_clauses(Role::encoding);
      co_yield search(status);
    }
    if (status == Status::satisfiable) {
      co_return satisfied(solver_.model());
    }
    if (status == Status::unfinished) {
      co_yield justify_lemmas(trace_, lemmas_, *found_, *context().proof, context().stop,
                              shared_clauses_);
      co_return end_proving();
    }
    if (context().proof != nullptr) {
      co_yield justify(trace_, formula(), *found_, *context().proof, context().stop);
    }
    co_return refuted();
  }

  // A prover stops early, since it proves its lemmas all at once.
  Work search(Status& status) {
    constexpr Ticks slice = 20'000;
    const std::size_t longest_trace = std::size_t{1} << (context().proves_for_sharing ? 22 : 29);
    do {
      Budget budget(slice, context().stop);
      status = solver_.run(budget);
      if (trace_.bytes() > longest_trace) {
        throw GivingUp("its proof grew too long");
      }
      co_yield budget.spent();
    } while (status == Status::unfinished && (!context().proves_for_sharing || lemmas_.empty()));
  }

  void add_clauses(Role role) {
    for (ClauseId id = 0; id < formula().clause_count(); ++id) {
      context().stop.throw_if_raised();
      if (found_->roles[id] == role) {
        solver_.add(LinearConstraint::at_least(1, formula()[id]));
      }
    }
  }

  std::shared_ptr<const Cardinalities> found_;
  Trace trace_;
  std::vector<Lemma> lemmas_;
  SharedClauses shared_clauses_;
  Solver solver_;
};

}  // namespace

EngineInfo cutting_planes_engine() {
  return describe_engine<CuttingPlanesEngine>(
      "cutting-planes", "learns linear inequalities from recovered cardinality constraints",
      {.refutes = true, .complete = true, .proves = true, .proof_steps = StepKind::rat}, Options{},
      {.gives_lemmas = true, .takes_stated = Declaration::Kind::cardinality});
}

}  // namespace satfolio::cutting_planes
