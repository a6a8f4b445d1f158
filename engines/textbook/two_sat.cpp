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
    tell("Graph",
         "Each clause (a ∨ b) becomes the implications ¬a → b and ¬b → a, and a clause (a) becomes "
         "¬a → a. Literals that imply each other form a component.");
    if (observed()) {
      result_.on_true = [this](Literals component) { show_component(component); };
    }
    co_yield solve_two_sat(formula(), context().seed, result_);
    tell("Components",
         "The search has completed " + count_of(result_.components, "component") + ".");
    if (result_.contradictory == no_lit) {
      tell("Assign", "No component holds a literal and its negation, so these values are a model.");
      co_return satisfied(std::move(result_.model));
    }
    if (observed()) {
      show_cycle(result_.contradictory);
    }
    prove(Literals(&result_.contradictory, 1));
    co_return refuted();
  }

  void show_component(Literals component) const {
    if (observed()) {
      show("Component",
           holes(component.size(), ", ") +
               (component.size() == 1 ? " is a component by itself" : " imply each other") +
               ". Whatever else this component implies is true already, so it becomes true.",
           component, {.set = {component.begin(), component.end()}});
    }
  }

  void show_cycle(Lit lit) const {
    const std::vector<Lit> cycle = cycle_through(formula(), lit);
    std::vector<Lit> named{lit, ~lit};
    named.insert(named.end(), cycle.begin(), cycle.end());
    show("Contradiction", "{} and {} imply each other: " + holes(cycle.size(), " → ") + ".", named,
         {.lit = lit, .lists = {{"cycle", Facts::numbers(cycle)}}});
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
