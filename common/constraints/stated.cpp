// XORs are cut into pieces, and cardinalities are counted.
#include "common/constraints/stated.hpp"

#include <bit>

#include "common/encode/sum.hpp"

namespace satfolio {
namespace {

// The same equation with each variable once, in rising order. Absent if it always holds.
std::optional<std::vector<Lit>> without_repeats(Literals equation) {
  std::vector<Lit> sorted(equation.begin(), equation.end());
  std::sort(sorted.begin(), sorted.end());
  std::vector<Lit> kept;
  bool negate = false;
  for (const Lit lit : sorted) {
    negate = negate != lit.negative();
    if (!kept.empty() && kept.back().var() == lit.var()) {
      kept.pop_back();
    } else {
      kept.emplace_back(lit.var());
    }
  }
  if (kept.empty()) {
    return negate ? std::nullopt : std::optional(kept);
  }
  kept.front() = kept.front().negated_if(negate);
  return kept;
}

void declare_parity(Formula& formula, Literals literals) {
  const ClauseId first = formula.clause_count();
  add_parity(formula, literals);
  if (!literals.empty()) {
    formula.declare({Declaration::Kind::parity, first, formula.clause_count()});
  }
}

// A new variable takes the place of the last three literals, until four are left.
void cut_parity(std::vector<Lit> literals, Formula& formula, ClauseSink& sink) {
  constexpr std::size_t piece = 4;
  while (literals.size() > piece) {
    const Lit sum = sink.fresh();
    literals.push_back(~sum);
    declare_parity(formula, Literals(literals).last(piece));
    literals.resize(literals.size() - piece);
    literals.push_back(sum);
  }
  declare_parity(formula, literals);
}

Var encode_counter(Literals inputs, std::uint32_t most, ClauseSink& sink) {
  const auto size = static_cast<std::uint32_t>(inputs.size());
  const SequentialCounter counter{sink.fresh().var(), size, most};
  for (std::uint32_t left = most * (size - most) - 1; left > 0; --left) {
    sink.fresh();
  }
  std::vector<Lit> plain;
  const auto add = [&](std::initializer_list<Lit> clause) {
    if (without_constants(clause, plain)) {
      sink.add_clause(plain);
    }
  };
  for (std::uint32_t count = 0; count <= most; ++count) {
    for (std::uint32_t seen = count; seen < count + size - most; ++seen) {
      const Lit before = counter.at_least(count, seen);
      add({~before, counter.at_least(count, seen + 1)});
      add({~before, ~inputs[seen], counter.at_least(count + 1, seen + 1)});
    }
  }
  return counter.first;
}

void encode_cardinality(LinearConstraint constraint, Formula& formula, ClauseSink& sink) {
  constexpr Weight largest_counter = 1'000'000;
  std::ranges::sort(constraint.terms, [](Term a, Term b) { return a.lit < b.lit; });
  const std::vector<Lit> misses = constraint.misses();
  std::vector<Lit> literals = constraint.literals();
  const Weight most = constraint.most_misses();
  if (constraint.degree <= 0) {
    return;
  }
  if (most < 0 || constraint.degree == 1) {
    sink.add_clause(most < 0 ? Literals() : literals);
    return;
  }
  if (most == 0) {
    std::ranges::for_each(literals, [&](Lit lit) { sink.add({lit}); });
    return;
  }
  const ClauseId first = formula.clause_count();
  Var counter = no_var;
  if (most * constraint.degree <= largest_counter) {
    counter = encode_counter(misses, static_cast<std::uint32_t>(most), sink);
  } else {
    encode_constraint(constraint, Encoding::sorter, sink);
  }
  if (std::ranges::adjacent_find(literals, {}, &Lit::var) == literals.end()) {
    formula.declare({Declaration::Kind::cardinality, first, formula.clause_count(),
                     static_cast<std::uint32_t>(constraint.degree), std::move(literals), counter});
  }
}

std::string fault_in_outputs(const std::vector<AndGate>& gates,
                             const std::function<bool(Lit)>& is_true) {
  std::vector<Value> computed;
  const auto holds = [&](Lit lit) {
    if (lit.var() < computed.size() && computed[lit.var()] != Value::unset) {
      return computed[lit.var()] == value_of(!lit.negative());
    }
    return lit.var() == true_lit.var() ? lit == true_lit
                                       : is_true(Lit(lit.var())) != lit.negative();
  };
  for (const AndGate& gate : gates) {
    const bool value = holds(gate.left) && holds(gate.right);
    computed.resize(std::max<std::size_t>(computed.size(), gate.output + 1), Value::unset);
    computed[gate.output] = value_of(value);
    if (gate.number == 0 && !is_true(Lit(gate.output, !value))) {
      return "the inputs do not give variable " + std::to_string(gate.output + 1) + " that value";
    }
  }
  return "";
}

}  // namespace

void add_parity(Formula& formula, Literals literals) {
  std::vector<Lit> clause(literals.size());
  for (unsigned flips = 0; flips < 1U << literals.size(); ++flips) {
    if (std::popcount(flips) % 2 == 0) {
      for (std::size_t index = 0; index < clause.size(); ++index) {
        clause[index] = literals[index].negated_if((flips >> index & 1) != 0);
      }
      formula.add_clause(clause);
    }
  }
}

void encode_parity(Literals equation, Formula& formula, const StopFlag& stop) {
  stop.throw_if_raised();
  FormulaSink sink(formula, stop);
  if (std::optional<std::vector<Lit>> literals = without_repeats(equation)) {
    cut_parity(std::move(*literals), formula, sink);
  }
}

void AndGate::encode(Formula& formula) const {
  const Lit gate(output);
  std::vector<Lit> plain;
  const auto add = [&](std::initializer_list<Lit> clause) {
    if (without_constants(clause, plain)) {
      formula.add_clause(plain);
    }
  };
  add({~gate, left});
  add({~gate, right});
  add({gate, ~left, ~right});
}

void StatedConstraints::encode(Formula& formula, const StopFlag& stop) const {
  FormulaSink sink(formula, stop);
  for (std::size_t index = 0; index < parities.size(); ++index) {
    encode_parity(parities[index], formula, stop);
  }
  for (const LinearConstraint& constraint : cardinalities) {
    encode_cardinality(constraint, formula, sink);
  }
  if (const ClauseId first = formula.clause_count(); !gates.empty()) {
    for (const AndGate& gate : gates) {
      stop.throw_if_raised();
      gate.encode(formula);
    }
    formula.declare({Declaration::Kind::gates, first, formula.clause_count()});
  }
}

std::string StatedConstraints::fault_in(const std::function<bool(Lit)>& is_true) const {
  for (std::size_t index = 0; index < parities.size(); ++index) {
    const Literals equation = parities[index];
    if (std::ranges::count_if(equation, is_true) % 2 == 0 ||
        !std::ranges::all_of(equation, [&](Lit lit) { return is_true(lit) || is_true(~lit); })) {
      return "the model does not satisfy XOR constraint " + std::to_string(index + 1);
    }
  }
  for (std::size_t index = 0; index < cardinalities.size(); ++index) {
    const LinearConstraint& constraint = cardinalities[index];
    if (std::ranges::count_if(constraint.terms, is_true, &Term::lit) < constraint.degree) {
      return "the model does not satisfy cardinality constraint " + std::to_string(index + 1);
    }
  }
  return fault_in_outputs(gates, is_true);
}

}  // namespace satfolio
