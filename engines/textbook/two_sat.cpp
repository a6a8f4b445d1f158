// The engine for formulas whose clauses have at most two literals.
#include "engines/stepped_engine.hpp"
#include "engines/textbook/implication_graph.hpp"
#include "engines/textbook/textbook.hpp"

namespace satfolio::textbook {
namespace {

class TwoSat : public SteppedEngine {
 public:
  TwoSat(const EngineContext& context, NoOptions /*options*/) : SteppedEngine(context) {}

  Statistics statistics() const override { return {{"components", result_.components}}; }

 private:
  Work solve() override {
    if (formula().has_empty_clause()) {
      co_return refuted();
    }
    for (const Literals clause : formula()) {
      if (clause.size() > 2) {
        co_return give_up("the formula is not 2-SAT: a clause has " +
                          std::to_string(clause.size()) + " literals");
      }
    }
    tell("Graph", "Each clause (a ∨ b) becomes the implications ¬a → b and ¬b → a.");
    co_yield solve_two_sat(formula(), result_);
    tell("Components", "Literals that imply each other form a component; the search met " +
                           std::to_string(result_.components) + ".");
    if (result_.contradictory == no_lit) {
      tell("Assign",
           "No component holds a literal and its negation. Of each pair, the one further along the "
           "implications is made true.");
      co_return satisfied(std::move(result_.model));
    }
    tell("Contradiction", "{} and {} imply each other.",
         std::array{result_.contradictory, ~result_.contradictory});
    prove(Literals(&result_.contradictory, 1));
    co_return refuted();
  }

  TwoSatResult result_;
};

}  // namespace

EngineInfo two_sat_engine() {
  return describe_engine<TwoSat>(
      "2sat", "strongly connected components, in linear time; for clauses of two literals",
      {.refutes = true, .proves = true}, NoOptions{});
}

}  // namespace satfolio::textbook
