// From outer names to stored clauses, and back.
#include "engines/cdcl/search/import.hpp"

#include <algorithm>

namespace satfolio::cdcl {
namespace {

// Returns false if the clause is of no use.
bool open_literals(const SolverState& state, OuterLiterals outer, std::vector<Lit>& open) {
  const Variables& variables = state.variables;
  open.clear();
  for (const OuterLit lit : outer) {
    if (state.shared_variables != 0 && untyped(lit.var()) >= state.shared_variables) {
      return false;
    }
    const Value value = state.outer_value(lit);
    if (value == Value::yes || variables.is_removed(lit.var())) {
      return false;
    }
    if (value == Value::unset) {
      open.push_back(variables.inner(lit));
    }
  }
  return open.size() != 2 || std::ranges::count(state.watches[open[0]].binaries(), open[1]) == 0;
}

}  // namespace

void import_shared_clauses(SolverState& state, const SharedClauses& shared_clauses) {
  std::vector<Lit> open;
  for (std::size_t index = 0; index < shared_clauses.clauses.size() && !state.inconsistent;
       ++index) {
    if (!open_literals(state, OuterLiterals(shared_clauses.clauses[index]), open)) {
      continue;
    }
    if (open.size() > 2 && !state.exchanged.insert(shared_clauses.clauses[index])) {
      ++state.counters.duplicates;
      continue;
    }
    ++state.counters.imported;
    state.ticks += open.size();
    state.adopt(shared_clauses.clauses[index],
                shared_clauses.ids.empty() ? 0 : shared_clauses.ids[index], open,
                shared_clauses.glues[index] + 1);
  }
}

SharedClauses copy_learned_clauses(const SolverState& state) {
  const Variables& variables = state.variables;
  SharedClauses copy;
  std::vector<Lit> outer;
  const auto add = [&](Literals inner, std::uint32_t glue) {
    outer.clear();
    for (const Lit lit : inner) {
      outer.push_back(untyped(variables.outer(lit)));
      if (outer.back().var() >= state.input_variables) {
        return;
      }
    }
    copy.add(outer, glue, nullptr);
  };
  for (const Lit lit : AllLiterals(state.input_variables)) {
    if (state.is_outer_unit(OuterLit(lit))) {
      copy.add(std::array{lit}, 0, nullptr);
    }
  }
  state.for_each_binary([&](Literals clause) { add(clause, 1); });
  for (const ClauseRef ref : state.arena.all()) {
    if (const Clause& clause = state.arena[ref]; clause.redundant) {
      add(clause.literals(), clause.glue);
    }
  }
  return copy;
}

}  // namespace satfolio::cdcl
