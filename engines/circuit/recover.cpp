// Peels what it can from the outputs, grows the rest from the inputs, and numbers the nodes.
#include "engines/circuit/recover.hpp"

#include <algorithm>
#include <numeric>

#include "engines/circuit/from_inputs.hpp"
#include "engines/circuit/from_outputs.hpp"

namespace satfolio::circuit {
namespace {

// Encoders write the clauses of a gate together, but a shuffled file does not. So this looks among
// all clauses for one that clashes twice with a sample, as two clauses of a gate do.
bool shows_gates(const Formula& formula, Budget& budget) {
  constexpr unsigned samples = 64;
  constexpr int least_clashing = 16;
  LitMap<std::uint64_t> sampled(formula.variable_count());
  Random random(stream_of("gate samples", 0));
  for (unsigned sample = 0; sample < samples; ++sample) {
    for (const Lit lit : formula[random.below(formula.clause_count())]) {
      sampled[~lit] |= std::uint64_t{1} << sample;
    }
  }
  std::uint64_t twice = 0;
  for (const Literals clause : formula) {
    std::uint64_t once = 0;
    for (const Lit lit : clause) {
      twice |= once & sampled[lit];
      once |= sampled[lit];
    }
  }
  budget.spend(formula.literal_count() / 8);
  return std::popcount(twice) >= least_clashing;
}

Wiring stated_wiring(const Formula& formula) {
  Wiring wiring;
  std::vector<ClauseId> own;
  for (const Declaration& declared : formula.declarations()) {
    for (ClauseId id = declared.first;
         declared.kind == Declaration::Kind::gates && id < declared.end; ++id) {
      own.push_back(id);
      if (const Var var = formula[id][0].var();
          id + 1 == declared.end || formula[id + 1][0].var() != var) {
        wiring.add(Lit(var), Role::gate, std::exchange(own, {}));
      }
    }
  }
  return wiring;
}

class Builder {
 public:
  explicit Builder(const Formula& formula)
      : formula_(formula),
        definitions_(formula.variable_count()),
        nodes_(formula.variable_count(), no_lit),
        in_gate_(formula.clause_count()) {
    for (Var var = 0; var < formula.variable_count(); ++var) {
      definitions_[var].lit = Lit(var);
    }
  }

  // Precondition: the wires that it reads have been added.
  void add(const Wire& wire, std::span<const ClauseId> clauses) {
    Definition& definition = definitions_[wire.lit.var()];
    definition = {wire.lit, wire.role, 0, clauses};
    std::uint32_t deepest = 0;
    for (const ClauseId id : clauses) {
      in_gate_[id] = true;
      for (const Lit lit : formula_[id]) {
        deepest = std::max(deepest, definitions_[lit.var()].depth);
      }
    }
    definition.depth = deepest + 1;
  }

  // An input with a unit clause is a constant.
  void fix_input(const ClauseId& unit) {
    if (const Lit lit = formula_[unit][0]; definitions_[lit.var()].role == Role::input) {
      definitions_[lit.var()] = {lit, Role::gate, 0, {&unit, 1}};
    }
  }

  Circuit build() {
    circuit_.nodes.push_back({no_lit, Role::input, always, 0});
    for (const Var var : by_depth()) {
      const Definition& definition = definitions_[var];
      const Lit node(circuit_.size());
      nodes_[var] = node.negated_if(definition.lit.negative());
      for (const ClauseId id : definition.clauses) {
        rename(id);
        std::iter_swap(clause_.begin(), std::ranges::find(clause_, node.var(), &Lit::var));
        circuit_.clauses.add(clause_);
      }
      circuit_.nodes.push_back({definition.lit, definition.role, node,
                                static_cast<std::uint32_t>(circuit_.clauses.size())});
    }
    for (ClauseId id = 0; id < formula_.clause_count(); ++id) {
      if (!in_gate_[id]) {
        rename(id);
        circuit_.constraints.add(clause_);
      }
    }
    return std::move(circuit_);
  }

 private:
  struct Definition {
    Lit lit = no_lit;
    Role role = Role::input;
    std::uint32_t depth = 0;
    std::span<const ClauseId> clauses{};
  };

  std::vector<Var> by_depth() const {
    std::vector<Var> starts(definitions_.size() + 2);
    for (const Definition& definition : definitions_) {
      ++starts[definition.depth + 1];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<Var> order(definitions_.size());
    for (Var var = 0; var < order.size(); ++var) {
      order[starts[definitions_[var].depth]++] = var;
    }
    return order;
  }

  void rename(ClauseId id) {
    clause_.clear();
    for (const Lit lit : formula_[id]) {
      clause_.push_back(nodes_[lit.var()].negated_if(lit.negative()));
    }
  }

  const Formula& formula_;
  std::vector<Definition> definitions_;  // By variable.
  std::vector<Lit> nodes_;               // Likewise.
  std::vector<bool> in_gate_;            // By clause.
  std::vector<Lit> clause_;
  Circuit circuit_;
};

}  // namespace

Work recover(const Formula& formula, const StopFlag& stop, Circuit& circuit) {
  constexpr Ticks ticks_per_literal = 60;
  Effort effort(100'000 + ticks_per_literal * formula.literal_count(), stop);
  constexpr std::size_t few_literals = 200'000;  // One-sided gates may be worth a look there.
  Wiring upper;
  Wiring lower = stated_wiring(formula);
  const bool is_stated = !lower.wires.empty();
  if (!is_stated && formula.literal_count() > few_literals && !shows_gates(formula, effort)) {
    co_yield effort.take_new();
    co_return;
  }
  std::vector<bool> taken(formula.clause_count());
  std::vector<ClauseId> units;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (formula[id].size() == 1) {
      taken[id] = true;
      units.push_back(id);
    }
  }
  if (!is_stated) {
    const Occurrences occurrences(formula, effort.stop());
    effort.spend(formula.literal_count());
    co_yield peel_from_outputs(formula, occurrences, taken, effort, upper);
    if (std::ranges::count(taken, false) != 0) {
      co_yield grow_from_inputs(formula, occurrences, taken, effort, lower);
    }
  }
  Builder builder(formula);
  for (std::size_t wire = 0; wire < lower.wires.size(); ++wire) {
    builder.add(lower.wires[wire], lower.clauses_of(wire));
  }
  for (std::size_t wire = upper.wires.size(); wire-- > 0;) {
    builder.add(upper.wires[wire], upper.clauses_of(wire));
  }
  for (const ClauseId& unit : units) {
    builder.fix_input(unit);
  }
  circuit = builder.build();
  co_yield effort.take_new() + formula.literal_count();
}

}  // namespace satfolio::circuit
