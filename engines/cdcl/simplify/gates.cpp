// AND gates are found from their binary clauses. XOR and if-then-else gates are found by sorting
// the short clauses, which brings those over the same variables together.
#include "engines/cdcl/simplify/gates.hpp"

#include <algorithm>
#include <bit>
#include <tuple>

namespace satfolio::cdcl {
namespace {

constexpr std::size_t widest_conjunction = 256;
constexpr std::size_t widest_parity_clause = 5;

// (a, b, c) and (a, -b) give (a, c), which an AND gate may need. Strengthening would find it too,
// but would delete the ternary clause, which an if-then-else gate may need. (a, b) and (a, -b) give
// a constant.
void derive_binaries(Core& core, OccurrenceIndex& index) {
  LitMap<std::uint8_t> partner(core.variable_count());
  std::vector<Lit> found;
  for (const Lit lit : AllLiterals(core.variable_count())) {
    core.watches.prefetch_ahead_of(lit);
    if (index.binaries(lit).empty()) {
      continue;
    }
    for (const Lit other : index.binaries(lit)) {
      partner[other] = 1;
    }
    found.clear();
    for (const Watch occurrence : index.clauses(lit)) {
      ++core.ticks;
      const Clause& clause = core.arena[occurrence.ref];
      if (clause.size != 3) {
        continue;
      }
      const Lit first = clause[clause[0] == lit ? 1 : 0];
      const Lit second = clause[clause[2] == lit ? 1 : 2];
      for (const Lit kept : {first, second}) {
        if (partner[~kept.other_of(first, second)] != 0 && std::exchange(partner[kept], 1) == 0) {
          found.push_back(kept);
        }
      }
    }
    for (const Lit other : found) {
      core.derive_binary(lit, other);
    }
    for (const Lit other : index.binaries(lit)) {
      if (partner[~other] != 0) {
        core.derive_unit(lit);
      }
      partner[other] = 0;
    }
  }
}

void extract_conjunctions(Core& core, OccurrenceIndex& index, Gates& gates) {
  LitMap<std::uint8_t> implied(core.variable_count());
  std::vector<Lit> inputs;
  for (const Lit output : AllLiterals(core.variable_count())) {
    core.watches.prefetch_ahead_of(output);
    const Literals consequences = index.binaries(~output);
    if (consequences.size() < 2 || index.long_count(output) == 0) {
      continue;
    }
    for (const Lit lit : consequences) {
      implied[lit] = 1;
    }
    for (const Watch occurrence : index.clauses(output)) {
      ++core.ticks;
      const Clause& clause = core.arena[occurrence.ref];
      if (clause.size <= widest_conjunction &&
          std::all_of(clause.begin(), clause.end(),
                      [&](Lit lit) { return lit == output || implied[~lit] != 0; })) {
        inputs.clear();
        for (const Lit lit : clause) {
          if (lit != output) {
            inputs.push_back(~lit);
          }
        }
        gates.add(GateKind::conjunction, output, inputs);
      }
    }
    for (const Lit lit : consequences) {
      implied[lit] = 0;
    }
  }
}

struct ShortClause {
  std::array<Var, widest_parity_clause> variables;  // Sorted, then no_var.
  std::uint8_t size;
  std::uint8_t signs;  // Bit i: the literal of variables[i] is negative.

  Lit literal(unsigned place) const { return Lit(variables[place], (signs >> place & 1) != 0); }
};

// Whether enough of the clause's literals occur both ways for it to be part of such a gate.
bool is_promising(const Clause& clause, const OccurrenceIndex& index) {
  const std::size_t needed = std::size_t{1} << (clause.size - 2);
  const auto balanced = std::count_if(clause.begin(), clause.end(), [&](Lit lit) {
    return index.long_count(lit) >= needed && index.long_count(~lit) >= needed;
  });
  return balanced >= (clause.size == 3 ? 2 : clause.size);
}

std::vector<ShortClause> sorted_short_clauses(Core& core, const OccurrenceIndex& index) {
  std::vector<ShortClause> result;
  for (const ClauseRef ref : core.arena.all()) {
    const Clause& clause = core.arena[ref];
    if (clause.redundant || clause.size > widest_parity_clause || !is_promising(clause, index)) {
      continue;
    }
    std::array<Lit, widest_parity_clause> literals{};
    literals.fill(no_lit);
    std::partial_sort_copy(clause.begin(), clause.end(), literals.begin(), literals.end());
    ShortClause& entry = result.emplace_back();
    entry.variables.fill(no_var);
    entry.size = static_cast<std::uint8_t>(clause.size);
    for (unsigned place = 0; place < clause.size; ++place) {
      entry.variables[place] = literals[place].var();
      entry.signs |= static_cast<std::uint8_t>(literals[place].negative() ? 1U << place : 0);
    }
  }
  core.ticks += 4 * result.size();
  std::sort(result.begin(), result.end(), [](const ShortClause& a, const ShortClause& b) {
    return std::tie(a.variables, a.signs) < std::tie(b.variables, b.signs);
  });
  return result;
}

// `present` has a bit for each pattern of signs that occurs over the clause's variables. Returns
// whether all patterns of one parity do.
bool extract_parity(const ShortClause& clause, std::uint32_t present, Gates& gates) {
  constexpr std::uint32_t odd_patterns = 0x96696996;
  const std::uint32_t all = UINT32_MAX >> (32 - (1U << clause.size));
  const bool forbids_odd = (~present & all & odd_patterns) == 0;
  if (!forbids_odd && (~present & all & ~odd_patterns) != 0) {
    return false;
  }
  std::vector<Lit> inputs;
  for (const Var output : std::span(clause.variables).first(clause.size)) {
    inputs.clear();
    for (const Var var : std::span(clause.variables).first(clause.size)) {
      if (var != output) {
        inputs.emplace_back(var);
      }
    }
    gates.add(GateKind::parity, Lit(output, !forbids_odd), inputs);
  }
  return true;
}

// If `condition` holds, the variable `output` equals `value`.
struct Branch {
  Var output;
  Lit condition;
  Lit value;
};

// Two ternary clauses (-c, a, b) and (-c, -a, -b) say that under c, a is the negation of b.
void extract_branches(const ShortClause& clause, std::uint32_t present,
                      std::vector<Branch>& branches) {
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

Gates extract_gates(Core& core, OccurrenceIndex& index) {
  Gates gates;
  derive_binaries(core, index);
  extract_conjunctions(core, index, gates);
  const std::vector<ShortClause> clauses = sorted_short_clauses(core, index);
  std::vector<Branch> branches;
  for (auto first = clauses.begin(), last = first; first != clauses.end(); first = last) {
    std::uint32_t present = 0;
    for (; last != clauses.end() && last->variables == first->variables; ++last) {
      present |= 1U << last->signs;
    }
    if (!extract_parity(*first, present, gates) && first->size == 3) {
      std::for_each(first, last, [&](const ShortClause& clause) {
        extract_branches(clause, present, branches);
      });
    }
  }
  join_branches(branches, gates);
  return gates;
}

}  // namespace satfolio::cdcl
