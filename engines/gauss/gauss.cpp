// Recovers the equations, eliminates, and searches what is left with the matrices inside CDCL.
#include "engines/gauss/gauss.hpp"

#include <map>
#include <set>

#include "common/base/disjoint_sets.hpp"
#include "engines/feeding_engine.hpp"
#include "engines/gauss/parity_propagator.hpp"

namespace satfolio::gauss {
namespace {

struct Options {
  bool propagate = true;
  unsigned max_rows = 2000;
  unsigned memory = 256;

  void declare(ParameterTable& table) {
    table.flag("propagate", propagate, "keep matrices in the search; otherwise only their clauses");
    table.number("max-rows", max_rows, 0, 1e6, "rows of the largest matrix kept in the search");
    table.number("memory", memory, 0, 1e6, "megabytes of the largest matrix that is eliminated");
  }
};

constexpr std::size_t proof_memory = std::size_t{1} << 30;

using System = std::vector<std::uint32_t>;  // Equations that hang together.

class GaussEngine : public FeedingEngine {
 public:
  GaussEngine(const EngineContext& context, const Options& options, EngineFactory factory)
      : FeedingEngine(context, factory),
        options_(options),
        rest_(formula().variable_count()),
        prover_(context.proof == nullptr
                    ? nullptr
                    : std::make_unique<ParityProver>(*context.proof, proof_memory, context.stop)),
        propagator_(formula().variable_count(), prover_.get()) {
    parities_ = context.constraints()->parities(Constraints::Look::thorough);
    replaced_.resize(parities_->equations.size());
    find_shared_variables();
  }

 private:
  Statistics own_statistics() const override {
    return {{"equations", parities_->equations.size()},
            {"row_operations", row_operations_},
            {"solved_variables", definitions_.size()},
            {"matrices", propagator_.systems()},
            {"matrix_columns", propagator_.variables().size()}};
  }
  Work solve() override {
    for (std::size_t index = 0; index < parities_->equations.size() && observed(); ++index) {
      tell_equations(*context().observer, "Recover", "Some clauses together say #.",
                     {Equation::of(parities_->equations[index])});
    }
    for (const auto& entry : independent_systems()) {
      Elimination result;
      std::vector<Equation> equations = equations_of(entry.second);
      result.sums = prover_ ? &prover_->open_system(equations) : nullptr;
      co_yield eliminate(std::move(equations), shared_, std::size_t{options_.memory} << 20, result,
                         context().observer);
      row_operations_ += result.row_operations;
      if (result.end == Elimination::End::contradiction) {
        if (prover_) {
          co_yield prover_->prove(result.contradiction);
        }
        co_return refuted();
      }
      if (result.end == Elimination::End::reduced) {
        co_yield adopt(entry.second, result);
      }
    }
    if (context().proves_for_sharing) {
      co_return end_proving();
    }
    if (context().beside_cdcl && has_gained_nothing()) {
      co_return give_up("it found no equations that help, and leaves the search to cdcl");
    }
    start_search();
    Outcome outcome;
    co_yield finish(search(), outcome);
    if (outcome.status == Status::unsatisfiable) {
      co_return refuted();
    }
    Model model = search().model();
    for (std::size_t index = definitions_.size(); index-- > 0;) {
      definitions_[index].solve_for_first(model);
    }
    if (observed() && !definitions_.empty()) {
      show_solved(model);
    }
    co_return satisfied(std::move(model));
  }

  void show_hand_over() const {
    std::vector<Lit> solved;
    for (const Equation& definition : definitions_) {
      solved.emplace_back(definition.variables.front());
    }
    show("HandOver",
         solved.empty() ? "Elimination solves for no variable, and clause learning takes over."
                        : "The equations give " + count_of(solved.size(), "variable") +
                              " in terms of others, and clause learning takes the rest.",
         {}, {.lists = {{"solved", Facts::numbers(solved)}}});
  }

  void show_solved(const Model& model) const {
    Facts facts;
    for (const Equation& definition : definitions_) {
      facts.set.push_back(model.literal(definition.variables.front()));
    }
    show("Assign",
         "With the other values, the equations give " + holes(facts.set.size(), ", ") + ".",
         facts.set, facts);
  }

  void find_shared_variables() {
    shared_.resize(formula().variable_count());
    for (ClauseId id = 0; id < formula().clause_count(); ++id) {
      if (parities_->owner[id] == Parities::none) {
        for (const Lit lit : formula()[id]) {
          shared_[lit.var()] = true;
        }
      }
    }
  }

  // An equation that shares no variable with another has nothing to be added to, and is left out.
  std::map<Var, System> independent_systems() const {
    const ClauseList& equations = parities_->equations;
    DisjointSets sets(formula().variable_count());
    for (std::size_t index = 0; index < equations.size(); ++index) {
      for (const Lit lit : equations[index]) {
        sets.unite(equations[index][0].var(), lit.var());
      }
    }
    std::map<Var, System> systems;
    for (std::uint32_t index = 0; index < equations.size(); ++index) {
      systems[sets.find(equations[index][0].var())].push_back(index);
    }
    std::erase_if(systems, [](const auto& entry) { return entry.second.size() == 1; });
    return systems;
  }

  std::vector<Equation> equations_of(const System& system) const {
    std::vector<Equation> equations;
    for (const std::uint32_t index : system) {
      equations.push_back(Equation::of(parities_->equations[index]));
    }
    return equations;
  }

  // Units and equivalences become clauses. If a matrix takes the longer rows, the clauses on local
  // variables can go; the others stay, since they give shorter reasons than the matrix.
  Work adopt(const System& system, Elimination& result) {
    std::vector<Equation> rows;
    for (Equation& equation : result.remaining) {
      const std::vector<Var>& variables = equation.variables;
      const Lit first(variables[0], !equation.odd);
      if (prover_ && variables.size() <= 2) {
        co_yield prover_->prove(equation.id);
      }
      if (variables.size() == 1) {
        derive({first});
      } else if (variables.size() == 2) {
        derive({first, Lit(variables[1])});
        derive({~first, ~Lit(variables[1])});
      } else {
        rows.push_back(std::move(equation));
      }
    }
    if (rows.size() > (options_.propagate ? options_.max_rows : 0)) {
      co_return;
    }
    if (context().sharing && (!prover_ || context().proves_for_sharing)) {
      co_yield pass_on_triples(system, rows);
    }
    if (!rows.empty() && !context().proves_for_sharing) {
      propagator_.add_system(rows);
      if (prover_) {
        co_yield prover_->keep_system(rows);
      }
    }
    for (const std::uint32_t index : system) {
      const Literals equation = parities_->equations[index];
      replaced_[index] = std::any_of(equation.begin(), equation.end(),
                                     [this](Lit lit) { return !shared_[lit.var()]; });
    }
    std::move(result.definitions.begin(), result.definitions.end(),
              std::back_inserter(definitions_));
  }

  // The new equations on three variables, as four clauses each.
  Work pass_on_triples(const System& system, const std::vector<Equation>& rows) {
    constexpr std::uint32_t glue = 2;
    const auto sorted = [](std::vector<Var> variables) {
      std::ranges::sort(variables);
      return variables;
    };
    std::set<std::vector<Var>> given;
    for (const Equation& equation : equations_of(system)) {
      given.insert(sorted(equation.variables));
    }
    for (const Equation& row : rows) {
      if (row.variables.size() != 3 || given.contains(sorted(row.variables))) {
        continue;
      }
      if (prover_) {
        co_yield prover_->prove(row.id);
      }
      for (unsigned signs = 0; signs < 4; ++signs) {
        const Lit a(row.variables[0], signs % 2 != 0);
        const Lit b(row.variables[1], signs / 2 != 0);
        const std::array clause{a, b,
                                Lit(row.variables[2], (a.negative() != b.negative()) == row.odd)};
        prove(clause);
        derived().add(clause, glue, context().proof);
      }
    }
  }

  void derive(std::initializer_list<Lit> clause) {
    prove(clause);
    rest_.add_clause(clause);
    if (context().sharing) {
      derived().add(clause, 0, context().proof);
    }
  }

  bool has_gained_nothing() const {
    return rest_.clause_count() == 0 && definitions_.empty() && propagator_.systems() == 0;
  }

  void start_search() {
    for (ClauseId id = 0; id < formula().clause_count(); ++id) {
      if (parities_->owner[id] == Parities::none || !replaced_[parities_->owner[id]]) {
        rest_.add_clause(formula()[id]);
      }
    }
    if (observed()) {
      show_hand_over();
    }
    feed(rest_, Rest::follows_from_input, propagator_.systems() == 0 ? nullptr : &propagator_);
  }
  Options options_;
  std::shared_ptr<const Parities> parities_;
  std::vector<bool> shared_;    // By variable: it stands in a clause that no equation implies.
  std::vector<bool> replaced_;  // By equation: its clauses are left out of the search.
  std::vector<Equation> definitions_;
  std::uint64_t row_operations_ = 0;
  Formula rest_;
  std::unique_ptr<ParityProver> prover_;
  ParityPropagator propagator_;
};

}  // namespace

EngineInfo gauss_engine() {
  return describe_engine<GaussEngine>(
      "gauss", "Gaussian elimination on recovered XOR constraints, also inside clause learning",
      {.refutes = true,
       .complete = true,
       .proves = true,
       .shares = true,
       .proof_steps = StepKind::rat},
      Options{},
      {.takes_simplified = true, .gives_lemmas = true, .takes_stated = Declaration::Kind::parity});
}

}  // namespace satfolio::gauss
