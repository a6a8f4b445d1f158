// If-then-else gates are found by sorting the ternary clauses, which brings those over the same
// variables together.
#include "engines/gates/named_gates.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <tuple>

#include "common/constraints/parity.hpp"

namespace satfolio {
namespace {

void add_parity_gates(Literals equation, Gates& gates) {
  const bool odd = std::ranges::count_if(equation, &Lit::negative) % 2 == 0;
  std::vector<Lit> inputs;
  for (const Lit output : equation) {
    inputs.clear();
    for (const Lit lit : equation) {
      if (lit != output) {
        inputs.emplace_back(lit.var());
      }
    }
    gates.add(GateKind::parity, Lit(output.var(), odd), inputs);
  }
}

struct Ternary {
  std::array<Var, 3> variables;  // Sorted.
  unsigned signs;                // Bit i: the literal of variables[i] is negative.

  Lit literal(unsigned place) const { return Lit(variables[place], (signs >> place & 1) != 0); }
};

std::vector<Ternary> sorted_ternaries(const Formula& clauses, const Parities& parities) {
  std::vector<Ternary> result;
  for (ClauseId id = 0; id < clauses.clause_count(); ++id) {
    if (clauses[id].size() != 3 || parities.owner[id] != Parities::none) {
      continue;
    }
    std::array literals{clauses[id][0], clauses[id][1], clauses[id][2]};
    std::sort(literals.begin(), literals.end());
    Ternary& entry = result.emplace_back();
    for (unsigned place = 0; place < 3; ++place) {
      entry.variables[place] = literals[place].var();
      entry.signs |= literals[place].negative() ? 1U << place : 0;
    }
  }
  std::sort(result.begin(), result.end(), [](const Ternary& a, const Ternary& b) {
    return std::tie(a.variables, a.signs) < std::tie(b.variables, b.signs);
  });
  return result;
}

// If `condition` holds, the variable `output` equals `value`.
struct Branch {
  Var output;
  Lit condition;
  Lit value;
};

// Two ternary clauses (-c, a, b) and (-c, -a, -b) say that under c, a is the negation of b.
// `present` has a bit for each pattern of signs that occurs over the clause's variables.
void extract_branches(const Ternary& clause, std::uint32_t present, std::vector<Branch>& branches) {
  for (unsigned place = 0; place < 3; ++place) {
    const unsigned partner = clause.signs ^ 7U ^ (1U << place);
    if (partner > clause.signs && (present >> partner & 1) != 0) {
      const Lit a = clause.literal((place + 1) % 3);
      const Lit b = clause.literal((place + 2) % 3);
      branches.push_back({a.var(), ~clause.literal(place), b.negated_if(!a.negative())});
      branches.push_back({b.var(), ~clause.literal(place), a.negated_if(!b.negative())});
    }
  }
}

// Sorted, the few branches under a condition stand just before those under its negation.
void join_branches(std::vector<Branch>& branches, Gates& gates) {
  std::sort(branches.begin(), branches.end(), [](const Branch& a, const Branch& b) {
    return std::tuple(a.output, a.condition.code(), a.value.code()) <
           std::tuple(b.output, b.condition.code(), b.value.code());
  });
  constexpr std::size_t reach = 4;
  for (std::size_t index = 1; index < branches.size(); ++index) {
    const Branch& second = branches[index];
    for (std::size_t back = 1; back <= std::min(index, reach); ++back) {
      if (const Branch& first = branches[index - back];
          first.output == second.output && first.condition == ~second.condition) {
        gates.add(GateKind::choice, Lit(first.output),
                  std::array{first.condition, first.value, second.value});
      }
    }
  }
}

}  // namespace

ClauseList Gates::clauses_of(std::size_t gate) const {
  const Lit output = outputs[gate];
  const Literals in = inputs[gate];
  ClauseList clauses;
  std::vector<Lit> clause;
  if (kinds[gate] == GateKind::conjunction) {
    clause.push_back(output);
    for (const Lit input : in) {
      clauses.add(std::array{~output, input});
      clause.push_back(~input);
    }
    clauses.add(clause);
  } else if (kinds[gate] == GateKind::choice) {
    for (const bool negate : {false, true}) {
      clauses.add(std::array{~in[0], in[1].negated_if(negate), ~output.negated_if(negate)});
      clauses.add(std::array{in[0], in[2].negated_if(negate), ~output.negated_if(negate)});
    }
  } else {
    for (unsigned values = 0; values >> in.size() == 0; ++values) {
      clause.assign(1, output.negated_if(std::popcount(values) % 2 == 0));
      for (std::size_t place = 0; place < in.size(); ++place) {
        clause.push_back(in[place].negated_if((values >> place & 1) != 0));
      }
      clauses.add(clause);
    }
  }
  return clauses;
}

void find_parity_and_choice_gates(const Formula& clauses, Gates& gates, Budget& budget) {
  Parities parities = Parities::declared_in(clauses);
  find_parities(clauses, parities, budget.stop()).run(budget);
  for (std::size_t index = 0; index < parities.equations.size(); ++index) {
    add_parity_gates(parities.equations[index], gates);
  }
  const std::vector<Ternary> ternaries = sorted_ternaries(clauses, parities);
  std::vector<Branch> branches;
  for (auto first = ternaries.begin(), last = first; first != ternaries.end(); first = last) {
    std::uint32_t present = 0;
    for (; last != ternaries.end() && last->variables == first->variables; ++last) {
      present |= 1U << last->signs;
    }
    std::for_each(first, last,
                  [&](const Ternary& clause) { extract_branches(clause, present, branches); });
  }
  join_branches(branches, gates);
}

}  // namespace satfolio
