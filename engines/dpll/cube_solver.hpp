// Cube and conquer (Heule, Kullmann, Wieringa and Biere): look-ahead makes the few decisions at the
// top that shape the whole search, and one incremental CDCL solver finishes each subtree.
#pragma once

#include <memory>

#include "common/proof/forwarding_proof.hpp"
#include "engines/cdcl/solver.hpp"
#include "engines/dpll/tree.hpp"

namespace satfolio::dpll {

class CubeSolver {
 public:
  // `context.proof` is the tree's.
  CubeSolver(const EngineContext& context, EngineFactory factory)
      : context_(context), factory_(factory) {}

  // Works on the tree's current node, and cuts it once it is refuted. Returns whether it found a
  // model.
  bool advance(Tree& tree) {
    constexpr Ticks slice = 20'000;  // Between two looks at the budget and at idle threads.
    if (!engine_) {
      start_engine();
    }
    if (!std::exchange(busy_, true)) {
      ++cubes_;
      engine_->incremental()->begin_query(tree.path());
    }
    Budget budget(slice, context_.stop);
    const Status status = engine_->run(budget).status;
    tree.space().work.ticks += budget.spent();
    if (status == Status::unsatisfiable) {
      busy_ = false;
      tree.show_answer(status);
      tree.cut();
    }
    return status == Status::satisfiable;
  }

  Model model() const { return engine_->model(); }
  std::uint64_t cubes() const { return cubes_; }

 private:
  void start_engine() {
    EngineContext context{.formula = context_.formula,
                          .stop = context_.stop,
                          .settings = context_.settings_of("cdcl"),
                          .seed = context_.seed,
                          .incremental = true};
    if (context_.proof != nullptr) {
      context.proof = &proof_.emplace(*context_.proof);
      context.settings["factor"] = "false";  // The format may have no way to add a variable.
    }
    engine_ = factory_("cdcl", context);
  }

  EngineContext context_;
  EngineFactory factory_;
  // The tree still needs the clauses that CDCL deletes, and so does CDCL when it restores them.
  std::optional<KeepingProof> proof_;
  std::unique_ptr<Engine> engine_;
  bool busy_ = false;
  std::uint64_t cubes_ = 0;
};

}  // namespace satfolio::dpll
