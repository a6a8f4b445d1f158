// Picks the clauses that could be pigeons, and leaves the rest to the matching.
#include "engines/pigeonhole/pigeonhole_engine.hpp"

#include "engines/pigeonhole/pigeonhole.hpp"
#include "engines/stepped_engine.hpp"

namespace satfolio::pigeonhole {
namespace {

// The clauses whose literals are mostly bounded, and the binary clauses that bound the others.
std::vector<LinearConstraint> pigeons_and_pairs(const Formula& formula,
                                                const Cardinalities& found) {
  LitMap<std::uint8_t> bounded(formula.variable_count());
  for (const LinearConstraint& bound : found.constraints) {
    for (const Term term : bound.terms) {
      bounded[~term.lit] = 1;
    }
  }
  std::vector<LinearConstraint> chosen;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const Literals clause = formula[id];
    const auto count = std::ranges::count_if(clause, [&](Lit lit) { return bounded[lit] != 0; });
    if (found.roles[id] == Cardinalities::Role::plain &&
        (2 * count >= std::ssize(clause) ||
         (clause.size() == 2 && bounded[~clause[0]] + bounded[~clause[1]] != 0))) {
      chosen.push_back(LinearConstraint::at_least(1, clause));
    }
  }
  return chosen;
}

// Pairwise at-most-one constraints make it so. A circuit has about two binary clauses a variable.
bool is_mostly_pairs(const Formula& formula) {
  constexpr std::size_t least_per_variable = 4;
  std::size_t pairs = 0;
  for (const Literals clause : formula) {
    pairs += clause.size() == 2 ? 1 : 0;
  }
  return pairs >= least_per_variable * formula.variable_count() &&
         4 * pairs >= 3 * std::size_t{formula.clause_count()};
}

struct PigeonholeOptions {
  bool scout = true;

  void declare(ParameterTable& table) { table.flag("scout", scout, "let auto try it"); }
};

class PigeonholeEngine : public SteppedEngine {
 public:
  PigeonholeEngine(const EngineContext& context, PigeonholeOptions /*options*/)
      : SteppedEngine(context) {}

  Statistics statistics() const override { return {{"pigeons", pigeons_}, {"holes", holes_}}; }

 private:
  Work solve() override {
    constexpr Ticks small_formula = 20'000;
    constexpr Ticks largest_formula = 1'000'000;
    constexpr Ticks least = 500'000;
    constexpr Ticks per_size = 30;
    if (formula().has_empty_clause()) {
      co_return refuted();
    }
    const Ticks size = Ticks{formula().clause_count()} + formula().variable_count();
    if (context().beside_cdcl && size > small_formula &&
        (size > largest_formula || !is_mostly_pairs(formula()))) {
      co_return give_up("the formula is large, and few of its clauses exclude pairs");
    }
    Budget budget(least + per_size * size, context().stop);
    const std::optional<Argument> argument = look_for_pigeons(budget);
    co_yield formula().literal_count() + budget.spent();
    if (!argument) {
      co_return give_up("it found no clauses that need more room than there is");
    }
    pigeons_ = argument->pigeons;
    holes_ = argument->holes.size();
    tell("Pigeonhole",
         "Some clauses each need a literal of their own, and the at-most constraints on those "
         "literals leave too few.");
    if (context().proof != nullptr) {
      co_yield prove_argument(*argument, formula(), {}, *context().proof);
    }
    co_return refuted();
  }

  std::optional<Argument> look_for_pigeons(Budget& budget) const {
    constexpr Ticks ticks_per_term = 10;
    constexpr std::size_t fewest_seats = 4;  // Search is quick with smaller holes alone.
    const auto found = context().constraints()->cardinalities(Constraints::Look::quick);
    if (context().beside_cdcl &&
        std::ranges::none_of(found->constraints, [](const LinearConstraint& bound) {
          return bound.terms.size() >= fewest_seats;
        })) {
      return std::nullopt;
    }
    std::vector<LinearConstraint> constraints = pigeons_and_pairs(formula(), *found);
    constraints.insert(constraints.begin(), found->constraints.begin(), found->constraints.end());
    std::vector<const LinearConstraint*> all;
    for (const LinearConstraint& constraint : constraints) {
      all.push_back(&constraint);
      budget.spend(ticks_per_term * constraint.terms.size());
    }
    return budget.exhausted() ? std::nullopt : find_argument(all, formula(), budget);
  }

  std::uint64_t pigeons_ = 0;
  std::uint64_t holes_ = 0;
};

}  // namespace

EngineInfo pigeonhole_engine() {
  return describe_engine<PigeonholeEngine>(
      "pigeonhole", "finds more pigeons than holes, by a matching; it only refutes",
      {.refutes = true, .proves = true, .one_copy = true, .proof_steps = StepKind::rat},
      PigeonholeOptions{}, {.scouts = true});
}

}  // namespace satfolio::pigeonhole
