// Recovers the circuit, sweeps it, tries all inputs if they are few, and leaves the rest to CDCL.
#include "engines/circuit/circuit_engine.hpp"

#include <cmath>

#include "engines/circuit/diagrams.hpp"
#include "engines/circuit/exhaustion.hpp"
#include "engines/circuit/recover.hpp"
#include "engines/circuit/sweeper.hpp"
#include "engines/feeding_engine.hpp"

namespace satfolio::circuit {
namespace {

struct Options {
  bool sweep = true;
  bool simulate = true;
  unsigned diagram_nodes = 300'000;
  unsigned conflicts = 100'000;

  void declare(ParameterTable& table) {
    table.flag("sweep", sweep, "merge the gates that are equivalent or constant");
    table.flag("simulate", simulate, "try all values of the inputs, if they are few");
    table.number("diagram-nodes", diagram_nodes, 0, 1e9,
                 "most nodes for deciding the circuit by decision diagrams; 0 for no try");
    table.number("conflicts", conflicts, 1, 1e9, "most conflicts for comparing two gates");
  }
};

constexpr std::size_t few_constraints = 10;

// Sweeping would take as much memory as `cdcl`, and knows nothing of what the units imply.
bool is_huge_and_pinned(const Formula& formula) {
  constexpr Var huge = 500'000;
  if (formula.variable_count() <= huge) {
    return false;
  }
  std::size_t units = 0;
  for (const Literals clause : formula) {
    units += clause.size() == 1 ? 1 : 0;
  }
  return units > few_constraints;
}

// Takes steps about nodes, and passes them on in the formula's names.
class NodeProof : public Proof {
 public:
  NodeProof(const Circuit& circuit, Proof& proof) : circuit_(circuit), proof_(proof) {}

  void add(Literals clause) override { proof_.add(named(clause)); }
  void remove(Literals clause) override { proof_.remove(named(clause)); }
  void add_by(const Substitution& /*substitution*/, Literals /*clause*/) override {
    throw std::logic_error("internal error: sweeping only adds implied clauses");
  }
  Var fresh_variable() override {
    throw std::logic_error("internal error: sweeping adds no variables");
  }

 private:
  Literals named(Literals clause) { return circuit_.names_of(clause, clause_); }

  const Circuit& circuit_;
  Proof& proof_;
  std::vector<Lit> clause_;
};

class CircuitEngine : public FeedingEngine {
 public:
  CircuitEngine(const EngineContext& context, const Options& options, EngineFactory factory)
      : FeedingEngine(context, factory), options_(options) {}

  Progress progress() const override {
    if (has_fed() && ticks_left_ == 0) {
      return search().progress();
    }
    constexpr std::uint64_t telling_rounds = 4;
    if (classes_ && classes_->rounds() >= telling_rounds) {
      return progress::Sweep{
          static_cast<double>(classes_->candidates()), matched(),
          hasty_undecided_ ? static_cast<double>(counters_.undecided - *hasty_undecided_) : 0};
    }
    return ticks_left_ > 0 ? Progress(progress::Countdown{ticks_left_}) : Progress();
  }
  std::string remark() const override { return remark_; }

 private:
  Statistics own_statistics() const override {
    return {{"gates", gates_},
            {"inputs", inputs_},
            {"merged_by_hashing", counters_.by_hashing},
            {"merged_by_truth_table", counters_.by_table},
            {"merged_by_search", counters_.by_search},
            {"counterexamples", counters_.counterexamples},
            {"undecided_comparisons", counters_.undecided},
            {"sweep_conflicts", counters_.conflicts},
            {"decisions_by_diagrams", diagram_decisions_},
            {"exhaustive_simulations", simulations_}};
  }

  Work solve() override {
    if (formula().has_empty_clause()) {
      co_return refuted();
    }
    if (context().beside_cdcl && is_huge_and_pinned(formula())) {
      co_return give_up("the formula is huge and has many unit clauses, so it leaves it to cdcl");
    }
    co_yield recover(formula(), context().stop, circuit_);
    if (circuit_.size() != 0) {
      inputs_ = circuit_.count(Role::input);
      gates_ = circuit_.size() - 1 - inputs_;
      tell("Circuit", "The clauses describe " + count_of(gates_, "gate") + " over " +
                          count_of(inputs_, "input") + ".");
      co_yield reason_on_circuit();
    }
    if (!is_settled() && context().beside_cdcl && !has_shrunk()) {
      co_return give_up(
          "the formula is no circuit with many equal gates, so it leaves the search to cdcl");
    }
    if (!is_settled()) {
      co_yield search_for(unlimited_ticks);
    }
    if (is_refuted_) {
      co_return refuted();
    }
    co_return satisfied(solution_ ? circuit_.evaluate(*solution_, formula().variable_count())
                                  : search().model());
  }
  Work reason_on_circuit() {
    constexpr Ticks ticks_per_node = 100;  // That a first pass is taken to cost.
    const bool is_mostly_gates = circuit_.clauses.size() > circuit_.constraints.size();
    if (options_.sweep && gates_ != 0 && (is_mostly_gates || !context().beside_cdcl) &&
        !can_exhaust_within(ticks_per_node * circuit_.size())) {
      co_yield sweep();
    }
    if (!is_settled()) {
      pass_on_merges();
    }
    if (options_.simulate && !is_settled()) {
      co_yield exhaust();
    }
  }

  bool is_settled() const { return is_refuted_ || solution_; }
  // Sweeping seldom settles a circuit under many constraints, as an SMT solver writes it. `cdcl`
  // then does better with the first merges.
  bool deserves_effort() const {
    std::size_t constraints = circuit_.count(Role::strict_gate);
    for (std::size_t index = 0; index < circuit_.constraints.size(); ++index) {
      constraints += circuit_.constraints[index].size() > 1 ? 1 : 0;
    }
    return !context().beside_cdcl || constraints <= few_constraints;
  }
  bool has_shrunk() const {
    constexpr std::uint64_t nodes_per_merge = 12;
    return nodes_per_merge * counters_.merged() > circuit_.size() && deserves_effort();
  }

  // The share of the gates that are merged, or may yet be. Precondition: it is sweeping.
  double matched() const {
    return static_cast<double>(classes_->candidates() + counters_.merged()) /
           static_cast<double>(gates_);
  }
  // The two sides of such a miter have nothing in common that would make it easier.
  bool has_few_matches() const { return context().beside_cdcl && matched() < 0.05; }

  // The first pass is hasty, since merges above a hard comparison often make it needless. A third
  // is for a miter with a few very hard ones.
  Work sweep() {
    constexpr std::uint64_t hasty_conflicts = 100;
    constexpr std::uint64_t few_undecided = 10;
    constexpr Ticks ticks_per_node = 10'000;  // That a second pass is taken to cost.
    std::optional<NodeProof> proof;
    if (context().proof != nullptr) {
      proof.emplace(circuit_, *context().proof);
    }
    Classes& classes = classes_.emplace(circuit_, context().seed);
    co_yield classes.explore();
    const std::uint64_t most = options_.conflicts;
    for (const std::uint64_t conflicts : {std::min(hasty_conflicts, most), most / 10, most}) {
      const SweepCounters before = counters_;
      Sweeper sweeper(circuit_, classes, counters_, proof ? &*proof : nullptr, context().stop);
      co_yield sweeper.run(conflicts);
      is_refuted_ = circuit_.has_empty_constraint();
      tell("Sweep", "Simulation and small searches show that " +
                        count_of(counters_.merged() - before.merged(), "gate") +
                        " can give way to an earlier signal.");
      const std::uint64_t undecided = counters_.undecided - before.undecided;
      if (!hasty_undecided_ && !is_refuted_ && !classes.solution()) {
        co_yield try_diagrams();
      }
      if (is_settled() || classes.solution() || undecided == 0 || !deserves_effort() ||
          has_few_matches() || (hasty_undecided_ && undecided > few_undecided) ||
          can_exhaust_within(ticks_per_node * circuit_.size())) {
        break;
      }
      hasty_undecided_ = hasty_undecided_.value_or(undecided);
      co_yield classes.recompile(circuit_);
    }
    solution_ = solution_ ? solution_ : classes.solution();
    classes_.reset();
  }

  // They would need new variables in a proof. In a race, a formula without any equal gates is no
  // comparison of two circuits, and is left to `gauss` and `bdd`.
  Work try_diagrams() {
    constexpr Ticks ticks_per_node = 16;
    if (context().proof != nullptr || options_.diagram_nodes == 0 ||
        (context().beside_cdcl && counters_.merged() == 0) ||
        can_exhaust_within(ticks_per_node * options_.diagram_nodes)) {
      co_return;
    }
    Decision decision;
    co_yield decide_by_diagrams(circuit_, options_.diagram_nodes, context().stop, decision);
    if (decision.is_made) {
      ++diagram_decisions_;
      tell("Diagrams", "The decision diagrams of the gates stay small, and settle the question.");
      solution_ = std::move(decision.inputs);
      is_refuted_ = !solution_;
    }
  }

  // The lemmas are cheap to write, but a checker must propagate through the circuit for each.
  double ticks_to_prove(const Exhaustion& exhaustion) const {
    const auto inputs = static_cast<int>(exhaustion.input_count());
    return context().proof == nullptr ? 0 : std::ldexp(circuit_.size() / 16.0, inputs);
  }

  bool can_exhaust_within(Ticks ticks) const {
    const std::optional<Exhaustion> exhaustion =
        options_.simulate ? Exhaustion::plan(circuit_) : std::nullopt;
    return exhaustion &&
           exhaustion->cost() + ticks_to_prove(*exhaustion) <= static_cast<double>(ticks);
  }
  // `work` is known to take at most `ticks`, and search may well be quicker. Beside `cdcl` the race
  // sees to that.
  Work count_down(Work work, double ticks) {
    constexpr Ticks slice = 20'000;
    constexpr double moment = 3e7;
    if (!context().beside_cdcl && ticks > moment) {
      co_yield search_for(static_cast<Ticks>(std::min(ticks / 4, double{unlimited_ticks})));
    }
    ticks_left_ = ticks;
    for (bool is_done = is_settled(); !is_done;) {
      Budget budget(slice, context().stop);
      is_done = work.run(budget);
      ticks_left_ = std::max(1.0, ticks_left_ - static_cast<double>(budget.spent()));
      co_yield budget.spent();
    }
    ticks_left_ = 0;
  }

  Work exhaust() {
    constexpr double affordable = 5e9;          // Ticks, or about a minute.
    constexpr std::size_t most_for_proof = 26;  // It takes about 60 bytes for each of their values.
    const std::optional<Exhaustion> exhaustion = Exhaustion::plan(circuit_);
    if (!exhaustion || (exhaustion->cost() > affordable && context().beside_cdcl && has_shrunk())) {
      co_return;
    }
    std::optional<Model> found;
    co_yield count_down(exhaustion->run(found), exhaustion->cost());
    if (is_settled()) {
      co_return;
    }
    ++simulations_;
    solution_ = std::move(found);
    const std::size_t inputs = exhaustion->input_count();
    tell("Simulate", std::to_string(inputs) +
                         " variables determine all the others, so it tries all their values, and "
                         "finds " +
                         (solution_ ? "a model." : "no model."));
    if (solution_ || context().proof == nullptr) {
      is_refuted_ = !solution_;
    } else if (inputs <= most_for_proof) {
      co_yield count_down(exhaustion->prove(circuit_, *context().proof),
                          ticks_to_prove(*exhaustion));
      is_refuted_ = true;
    } else {
      remark_ = "no value of the circuit's " + std::to_string(inputs) +
                " inputs gives a model, but they are too many to list in a proof, so the search "
                "goes on";
    }
  }
  void pass_on_merges() {
    for (Var node = 1; node < circuit_.size() && context().sharing; ++node) {
      const Lit equal = circuit_.nodes[node].equal;
      const Lit own = circuit_.name_of(Lit(node));
      if (equal.var() == always.var()) {
        derived().add(std::array{own.negated_if(equal != always)}, 0, context().proof);
      } else if (equal.var() != node) {
        derived().add(std::array{own, ~circuit_.name_of(equal)}, 0, context().proof);
        derived().add(std::array{~own, circuit_.name_of(equal)}, 0, context().proof);
      }
    }
  }

  // The search gets copies of the clauses, so that what it deletes from a proof is its own.
  void start_search() {
    if (circuit_.size() != 0) {
      rest_ = circuit_.encode(formula().variable_count());
      for (const Literals clause : rest_) {
        prove(clause);
      }
    }
    tell("HandOver", "Clause learning takes over.");
    feed(circuit_.size() != 0 ? rest_ : formula(), Rest::follows_from_input);
  }
  Work search_for(Ticks limit) {
    if (!has_fed()) {
      start_search();
    }
    Outcome outcome;
    co_yield finish(search(), outcome, limit);
    is_refuted_ = outcome.status == Status::unsatisfiable;
    if (outcome.status == Status::satisfiable && circuit_.size() != 0) {
      const Model model = search().model();
      Model& inputs = solution_.emplace(circuit_.size());
      for (Var node = 1; node < circuit_.size(); ++node) {
        inputs.make_true(Lit(node, !model.is_true(circuit_.name_of(Lit(node)))));
      }
    }
  }
  Options options_;
  Circuit circuit_;                 // Without nodes if the formula is none.
  std::optional<Classes> classes_;  // During the sweep.
  std::optional<Model> solution_;   // The values of the inputs, by node.
  bool is_refuted_ = false;
  double ticks_left_ = 0;
  Formula rest_;
  std::string remark_;
  SweepCounters counters_;
  std::optional<std::uint64_t> hasty_undecided_;  // Once the first pass is over.
  std::uint64_t gates_ = 0;
  std::uint64_t inputs_ = 0;
  std::uint64_t diagram_decisions_ = 0;
  std::uint64_t simulations_ = 0;
};

}  // namespace

EngineInfo circuit_engine() {
  return describe_engine<CircuitEngine>(
      "circuit", "recovers a circuit, merges its equal gates, and tries all inputs if they are few",
      {.refutes = true, .complete = true, .proves = true, .shares = true, .one_copy = true},
      Options{}, {.scouts = true});
}

}  // namespace satfolio::circuit
