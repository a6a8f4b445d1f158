// Horn formulas in linear time (Dowling and Gallier). Unit propagation finds a conflict, or leaves
// clauses of two or more literals of which at most one is positive; then "all false" is a model. If
// flipping some variables makes the clauses Horn, the same holds with those variables true. Which
// to flip is a 2-SAT question (Lewis; Aspvall).
#include "common/base/unit_propagator.hpp"
#include "engines/stepped_engine.hpp"
#include "engines/textbook/implication_graph.hpp"
#include "engines/textbook/textbook.hpp"

namespace satfolio::textbook {
namespace {

bool is_horn(const Formula& formula) {
  bool horn = true;
  for (const Literals clause : formula) {
    horn &=
        std::count_if(clause.begin(), clause.end(), [](Lit lit) { return !lit.negative(); }) <= 1;
  }
  return horn;
}

// At most one literal of `clause` is false. `all_true` stands for all literals so far being true,
// which keeps the size linear.
void require_horn(Literals clause, Formula& renaming) {
  Lit all_true = clause.front();
  for (std::size_t index = 1; index < clause.size(); ++index) {
    renaming.add_clause({all_true, clause[index]});
    if (index + 1 < clause.size()) {
      const Lit next(renaming.add_variable());
      renaming.add_clause({~next, all_true});
      renaming.add_clause({~next, clause[index]});
      all_true = next;
    }
  }
}

// The true variables of the model are those to flip.
Work find_flips(const Formula& formula, std::uint64_t seed, TwoSatResult& flips) {
  Formula renaming(formula.variable_count());
  for (const Literals clause : formula) {
    require_horn(clause, renaming);
    co_yield clause.size();
  }
  co_yield solve_two_sat(renaming, seed, flips);
}

class Horn : public SteppedEngine {
 public:
  Horn(const EngineContext& context, NoOptions /*options*/)
      : SteppedEngine(context), assignment_(formula(), context.stop) {}

  Statistics statistics() const override {
    return {{"propagations", assignment_.trail().size()}, {"renamed_variables", renamed_}};
  }

 private:
  Work solve() override {
    while (assignment_.pending()) {
      co_yield assignment_.propagate_one();
    }
    show_propagation();
    if (assignment_.conflict()) {
      co_return refuted();
    }
    const Formula rest = assignment_.residual();
    co_yield formula().literal_count();
    TwoSatResult flips{.model = Model(rest.variable_count())};
    const bool all_horn = is_horn(rest);
    if (!all_horn) {
      co_yield find_flips(rest, context().seed, flips);
    }
    if (flips.contradictory != no_lit) {
      co_return give_up("the formula is not Horn, and no flipping of variables makes it so");
    }
    for (Var var = 0; var < rest.variable_count(); ++var) {
      renamed_ += flips.model.is_true(Lit(var)) ? 1 : 0;
    }
    if (observed()) {
      show_values(flips.model, all_horn);
    }
    assignment_.write_to(flips.model);
    co_return satisfied(std::move(flips.model));
  }

  void show_values(const Model& flips, bool all_horn) const {
    Facts facts;
    std::vector<Lit> flipped;
    for (Var var = 0; var < flips.variable_count(); ++var) {
      if (assignment_.value(Lit(var)) == Value::unset) {
        facts.set.push_back(flips.literal(var));
        if (flips.is_true(Lit(var))) {
          flipped.emplace_back(var);
        }
      }
    }
    show("Assign",
         all_horn ? "Every open clause has a negative literal, so the free variables become false."
                  : "The open clauses are Horn if the signs of these variables are flipped: " +
                        holes(flipped.size(), ", ") +
                        ". So those become true, and any other free variable false.",
         flipped, facts);
  }

  void show_propagation() const {
    if (!observed()) {
      return;
    }
    for (const Lit lit : assignment_.trail()) {
      context().observer->propagate(lit, 0, {});
    }
    if (assignment_.conflict()) {
      context().observer->conflict({});
    }
  }

  UnitPropagator assignment_;
  std::uint64_t renamed_ = 0;
};

}  // namespace

EngineInfo horn_engine() {
  return describe_engine<Horn>(
      "horn", "unit propagation, in linear time; for Horn and renamable Horn formulas",
      {.refutes = true, .proves = true}, NoOptions{});
}

}  // namespace satfolio::textbook
