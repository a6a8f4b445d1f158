// Chooses the clauses that are shown to the recognisers of gates.
#include "engines/cdcl/simplify/gate_extraction.hpp"

#include <algorithm>

#include "common/base/assertions.hpp"
#include "engines/gates/matcher.hpp"

namespace satfolio::cdcl {
namespace {

constexpr std::size_t widest_conjunction = 256;
constexpr std::size_t widest_parity_clause = 5;

// (a, b, c) and (a, -b) give (a, c), which an AND gate may need. Strengthening would find it too,
// but would delete the ternary clause, which an if-then-else gate may need. (a, b) and (a, -b) give
// a constant.
void derive_binaries(SolverState& state, OccurrenceIndex& index) {
  LitMap<std::uint8_t> partner(state.variable_count());
  std::vector<Lit> found;
  for (const Lit lit : AllLiterals(state.variable_count())) {
    state.watches.prefetch_ahead_of(lit);
    if (index.binaries(lit).empty()) {
      continue;
    }
    for (const Lit other : index.binaries(lit)) {
      partner[other] = 1;
    }
    found.clear();
    for (const Watch occurrence : index.clauses(lit)) {
      ++state.ticks;
      const Clause& clause = state.arena[occurrence.ref];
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
      state.derive_binary(lit, other);
    }
    for (const Lit other : index.binaries(lit)) {
      if (partner[~other] != 0) {
        state.derive_unit(lit);
      }
      partner[other] = 0;
    }
  }
}

// An equivalence is an AND gate with one input. Substitution leaves some, because it makes the
// inputs of other gates equal, and the matching of two circuits would end at the first of them.
void extract_equivalences(const SolverState& state, OccurrenceIndex& index, gates::Matcher& matcher,
                          Gates& gates) {
  for (Var var = 0; var < state.variable_count(); ++var) {
    const Lit output(var);
    matcher.hold(index.binaries(~output));
    for (const Lit lit : index.binaries(output)) {
      if (lit.var() < var && matcher.closes_conjunction(std::array{lit}, var)) {
        gates.add(GateKind::conjunction, output, std::array{~lit});
      }
    }
  }
}

void extract_conjunctions(SolverState& state, OccurrenceIndex& index, gates::Matcher& matcher,
                          Gates& gates) {
  std::vector<Lit> inputs;
  for (const Lit output : AllLiterals(state.variable_count())) {
    state.watches.prefetch_ahead_of(output);
    const Literals consequences = index.binaries(~output);
    if (consequences.size() < 2 || index.long_count(output) == 0) {
      continue;
    }
    matcher.hold(consequences);
    for (const Watch occurrence : index.clauses(output)) {
      ++state.ticks;
      const Clause& clause = state.arena[occurrence.ref];
      if (clause.size <= widest_conjunction &&
          matcher.closes_conjunction(clause.literals(), output.var())) {
        inputs.clear();
        for (const Lit lit : clause) {
          if (lit != output) {
            inputs.push_back(~lit);
          }
        }
        gates.add(GateKind::conjunction, output, inputs);
      }
    }
  }
}

// Whether enough of the clause's literals occur both ways for it to be part of such a gate.
bool is_promising(const Clause& clause, const OccurrenceIndex& index) {
  const std::size_t needed = std::size_t{1} << (clause.size - 2);
  const auto balanced = std::count_if(clause.begin(), clause.end(), [&](Lit lit) {
    return index.long_count(lit) >= needed && index.long_count(~lit) >= needed;
  });
  return balanced >= (clause.size == 3 ? 2 : clause.size);
}

Formula promising_clauses(const SolverState& state, const OccurrenceIndex& index) {
  Formula clauses;
  for (const ClauseRef ref : state.arena.all()) {
    const Clause& clause = state.arena[ref];
    if (!clause.redundant && clause.size <= widest_parity_clause && is_promising(clause, index)) {
      clauses.add_clause(clause.literals());
    }
  }
  return clauses;
}

// The formula has each clause of each gate, or a part of it.
void check_origins(const Gates& gates, const SolverState& state, OccurrenceIndex& index) {
  for (std::size_t gate = 0; gate < gates.kinds.size(); ++gate) {
    const ClauseList clauses = gates.clauses_of(gate);
    for (std::size_t number = 0; number < clauses.size(); ++number) {
      const Literals clause = clauses[number];
      const auto is_in_clause = [&](Lit lit) { return std::ranges::count(clause, lit) != 0; };
      const auto is_part = [&](Watch entry) {
        return std::ranges::all_of(state.arena[entry.ref].literals(), is_in_clause);
      };
      require(std::ranges::any_of(clause,
                                  [&](Lit lit) {
                                    return std::ranges::any_of(index.binaries(lit), is_in_clause) ||
                                           std::ranges::any_of(index.clauses(lit), is_part);
                                  }),
              "a gate lacks one of its clauses");
    }
  }
}

}  // namespace

Gates extract_gates(SolverState& state, OccurrenceIndex& index) {
  Gates gates;
  derive_binaries(state, index);
  {
    gates::Matcher matcher(state.variable_count());
    extract_equivalences(state, index, matcher, gates);
    extract_conjunctions(state, index, matcher, gates);
  }
  constexpr Ticks most_ticks_per_literal = 30;
  const Formula clauses = promising_clauses(state, index);
  Budget budget(most_ticks_per_literal * clauses.literal_count(), state.stop);
  find_parity_and_choice_gates(clauses, gates, budget);
  state.ticks += Ticks{4} * clauses.clause_count();
  if (checks_invariants) {
    check_origins(gates, state, index);
  }
  return gates;
}

}  // namespace satfolio::cdcl
