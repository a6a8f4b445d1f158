// A method of optimisation: a resumable search that moves the shared bounds.
#pragma once

#include "common/base/work.hpp"
#include "common/encode/linear_program.hpp"
#include "engines/engine.hpp"
#include "engines/optimise/bounds.hpp"
#include "engines/optimise/method_info.hpp"
#include "engines/oracle.hpp"

namespace satfolio::optimise {

// A linear program, or a graph.
struct Task {
  const LinearProgram* program = nullptr;
  const Graph* graph = nullptr;
  std::optional<Colour> colours{};  // Makes colouring a decision problem.
  const Model* start = nullptr;     // With a program: the values to try first.
  PbProof* proof = nullptr;
  // For a method that runs alone. It hears of costs as the user's problem states them.
  Observer* observer = nullptr;
  unsigned decimal_places = 0;
  bool maximised = false;
};

// Everything referred to must outlive the method.
struct MethodContext {
  Task task;
  Bounds& bounds;
  const StopFlag& stop;
  std::string name;
  Settings settings;
  std::uint64_t seed;
  // For the methods that ask questions in CNF.
  std::string engine;
  Settings engine_settings;
  bool engine_is_incremental;
  EngineFactory factory;
  bool sharing = false;
  std::shared_ptr<PbLog> log{};  // Its own, if there is a proof.

  // `growing` says that clauses or assumptions will follow the first query.
  OracleEngine oracle_engine(bool growing = true) const {
    return {engine, engine_settings, seed, stop, factory, growing && engine_is_incremental};
  }
};

class Method {
 public:
  static constexpr bool translates = false;
  static constexpr bool proves = true;
  static constexpr double building = 0;

  virtual ~Method() = default;

  // Ends when the bounds are closed, or when it has given up. It may throw Interrupted.
  virtual Work search() = 0;
  virtual Statistics statistics() const = 0;
  // Shared clauses name only the program's variables, and hold in every solution that beats the
  // best.
  virtual SharedClauses export_clauses() {
    cdcl::Solver* const engine = sharing_engine();
    return engine == nullptr ? SharedClauses() : on_program(engine->export_clauses());
  }
  virtual void receive(const SharedClausesPtr& shared_clauses) {
    if (cdcl::Solver* const engine = sharing_engine()) {
      engine->receive(shared_clauses);
    }
  }
  const std::string& reason_to_give_up() const { return reason_; }

 protected:
  explicit Method(MethodContext context) : context_(std::move(context)) {
    if (task().proof != nullptr) {
      context_.log = std::make_shared<PbLog>(*task().proof);
    }
  }

  const MethodContext& context() const { return context_; }
  const Task& task() const { return context_.task; }
  const LinearProgram& program() const { return *context_.task.program; }
  Bounds& bounds() const { return context_.bounds; }

  // `model` may have further variables of the method's own.
  void offer(Model model) const {
    model.resize(program().clauses.variable_count());
    bounds().offer(std::move(model), context_.name);
  }
  // No solution beats the best one.
  void close() const { bounds().close(context_.name, context_.log); }
  // The most that the terms of the objective may add up to in a better solution.
  std::optional<Integer> allowance() const {
    const std::optional<Integer> upper = bounds().upper();
    return upper ? std::optional(*upper - 1 - program().offset) : std::nullopt;
  }
  // The constraint that says so. Precondition: `most` has been the allowance.
  ProofId bound_in_proof(const Integer& most) const {
    return context_.log ? context_.log->bound_below(most + 1 + program().offset) : 0;
  }
  SharedClauses on_program(const SharedClauses& shared_clauses) const {
    return shared_clauses.renamed(
        [this](Var var) { return var < program().clauses.variable_count() ? var : no_var; });
  }
  // Until there is a solution, the relaxation knows best which values to try. This gives them once,
  // and otherwise null.
  const Model* take_phases() {
    const BoundsSnapshot snapshot = bounds().snapshot();
    return !snapshot.best && std::exchange(rounded_, snapshot.rounded) != snapshot.rounded
               ? rounded_.get()
               : nullptr;
  }
  void give_up(std::string reason) { reason_ = std::move(reason); }
  // The oracle that takes part in the sharing. Every solution that beats the best one must extend
  // to a model of its clauses.
  virtual const Oracle* sharing_oracle() const { return nullptr; }

 private:
  cdcl::Solver* sharing_engine() const {
    const Oracle* const oracle = context_.sharing ? sharing_oracle() : nullptr;
    cdcl::Solver* const engine = oracle != nullptr ? oracle->incremental() : nullptr;
    if (engine != nullptr) {
      engine->share(true);
    }
    return engine;
  }

  MethodContext context_;
  std::string reason_;
  std::shared_ptr<const Model> rounded_;
};

// Describes the method `Type`, whose constructor takes a context and its options.
template <class Type, class Options>
MethodInfo describe_method(std::string name, std::string summary, Subject subject, Options preset) {
  return {std::move(name),
          std::move(summary),
          subject,
          [preset] { return parameters_of(preset); },
          [preset](const MethodContext& context) -> std::unique_ptr<Method> {
            return std::make_unique<Type>(context, configured(preset, context.settings));
          },
          Type::translates,
          Type::proves,
          Type::building};
}

}  // namespace satfolio::optimise
