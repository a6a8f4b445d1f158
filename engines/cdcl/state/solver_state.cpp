// Edits of the CDCL formula.
#include "engines/cdcl/state/solver_state.hpp"

#include <algorithm>
#include <cassert>

namespace satfolio::cdcl {

bool SolverState::is_mostly_pairs() const {
  constexpr std::uint64_t least_per_variable = 4;
  std::uint64_t binaries = 0;
  for (const Lit lit : AllLiterals(variable_count())) {
    binaries += watches[lit].binaries().size();
  }
  binaries /= 2;
  return binaries >= least_per_variable * (variable_count() - variables.removed_count()) &&
         4 * binaries >= 3 * irredundant_clauses;
}

void SolverState::add_variables(Var count) {
  variables.add(count);
  grow_arrays();
}

void SolverState::revive_variable(OuterVar outer) {
  variables.revive(outer);
  grow_arrays();
}

void SolverState::grow_arrays() {
  watches.resize(variable_count());
  trail.resize(variable_count());
}

void SolverState::remove_variable(Var var) {
  variables.remove(var);
  trail.retire(var);
}

void SolverState::save_for_reconstruction(Lit witness, Literals clause) {
  outer_clause(clause);
  const auto index = std::find(clause.begin(), clause.end(), witness) - clause.begin();
  std::swap(outer_clause_.front(), outer_clause_[static_cast<std::size_t>(index)]);
  reconstruction.push(outer_clause_);
}

Literals SolverState::outer_clause(Literals clause) {
  outer_clause_.resize(clause.size());
  std::transform(clause.begin(), clause.end(), outer_clause_.begin(),
                 [this](Lit lit) { return untyped(variables.outer(lit)); });
  return outer_clause_;
}

Literals SolverState::proof_clause(Literals clause) {
  outer_clause(clause);
  while (input_variables + proof_names_.size() < variables.outer_count()) {
    proof_names_.push_back(proof_->fresh_variable());
  }
  if (proof_has_outer_names()) {
    return outer_clause_;
  }
  for (Lit& lit : outer_clause_) {
    if (lit.var() >= input_variables) {
      lit = Lit(proof_names_[lit.var() - input_variables], lit.negative());
    }
  }
  return outer_clause_;
}

void SolverState::offer(Literals clause, std::uint32_t glue) {
  if (shared_variables == 0 || !export_limit.admits(glue, counters.conflicts) ||
      clause.size() > longest_shared_clause) {
    return;
  }
  const Literals outer = outer_clause(clause);
  const Var known =
      proof_has_outer_names() ? shared_variables : std::min(shared_variables, input_variables);
  if (std::ranges::all_of(outer, [known](Lit lit) { return lit.var() < known; }) &&
      (outer.size() <= 2 || exchanged.insert(outer))) {
    shared_clauses.add(outer, glue, proof_);
    export_limit.charge(outer.size());
  }
}

void SolverState::adopt(Literals outer, SharedId id, Literals open, std::uint32_t glue) {
  const bool shortened = open.size() < outer.size();
  if (proving()) {
    proof_->adopt(id, outer);
  }
  if (shortened && open.size() > 1) {
    prove(open);
  }
  if (open.size() <= 2) {
    add_clause(open);
  } else {
    watch(store_clause(open, true, glue));
  }
  if (shortened && proving() && !inconsistent) {
    proof_->remove(outer);
  }
}

void SolverState::note_added(Literals clause) {
  ++irredundant_clauses;
  for (const Lit lit : clause) {
    VariableFlags& flags = variables.flags(lit.var());
    flags.subsumption_pending = true;
    flags.factoring_pending = true;
  }
}

void SolverState::note_removed(Literals clause) {
  --irredundant_clauses;
  for (const Lit lit : clause) {
    variables.flags(lit.var()).elimination_pending = true;
  }
}

void SolverState::store_binary(Lit a, Lit b) {
  assert(a.var() != b.var());
  watches.add_binary(a, b);
  watches.add_binary(b, a);
  note_added(std::array{a, b});
}

ClauseRef SolverState::store_clause(Literals literals, bool redundant, std::uint32_t glue) {
  assert(literals.size() > 2);
  if (!redundant) {
    note_added(literals);
  }
  return arena.add(literals, redundant, glue);
}

void SolverState::add_clause(Literals clause) {
  if (clause.empty()) {
    derive_empty();
  } else if (clause.size() == 1) {
    derive_unit(clause[0]);
  } else if (clause.size() == 2) {
    store_binary(clause[0], clause[1]);
  } else {
    watch(store_clause(clause, false, 0));
  }
}

void SolverState::unwatch(ClauseRef ref) {
  watches[arena[ref][0]].remove_watch(ref);
  watches[arena[ref][1]].remove_watch(ref);
}

void SolverState::derive_empty() {
  if (!inconsistent) {
    prove(Literals());
    inconsistent = true;
  }
}

void SolverState::derive_unit(Lit lit) {
  if (inconsistent || trail.is_true(lit)) {
    return;
  }
  prove({lit});
  if (trail.is_false(lit)) {
    derive_empty();
  } else {
    trail.assign(lit, 0, Reason::none());
    offer(std::array{lit}, 0);
  }
}

void SolverState::derive_binary(Lit a, Lit b) {
  prove({a, b});
  store_binary(a, b);
}

void SolverState::derive_lemma(Literals clause) {
  assert(clause.size() >= 2);
  if (clause.size() == 2) {
    derive_binary(clause[0], clause[1]);
  } else {
    prove(clause);
    watch(store_clause(clause, true, 1));
  }
  offer(clause, 1);
}

ClauseRef SolverState::assert_learned(Literals clause, std::uint32_t glue) {
  ClauseRef ref = no_clause;
  if (clause.size() == 1) {
    derive_unit(clause[0]);
  } else if (clause.size() == 2) {
    derive_binary(clause[0], clause[1]);
    trail.assign(clause[0], trail.level_of(clause[1]), Reason(clause[1]));
  } else {
    prove(clause);
    ref = store_clause(clause, true, glue);
    watch(ref);
    trail.assign(clause[0], trail.level_of(clause[1]), Reason(ref));
  }
  return ref;
}

// A clause that comes back with its variable could not be proved again.
void SolverState::leave_proof(Literals clause, bool redundant) {
  if (redundant || !restorable) {
    log_deletion(clause);
  }
}

void SolverState::delete_clause(Clause& clause) {
  assert(!clause.garbage);
  leave_proof(clause.literals(), clause.redundant);
  if (!clause.redundant) {
    note_removed(clause.literals());
  }
  clause.garbage = true;
}

void SolverState::delete_binary(Lit a, Lit b) {
  watches[a].remove_binary(b);
  watches[b].remove_binary(a);
  note_binary_deleted(a, b);
}

void SolverState::note_binary_deleted(Lit a, Lit b) {
  leave_proof(std::array{a, b}, false);
  note_removed(std::array{a, b});
}

bool SolverState::rewrite_clause(Clause& clause, Literals literals) {
  if (literals.size() <= 2) {
    if (literals.empty()) {
      derive_empty();
    } else if (literals.size() == 1) {
      derive_unit(literals[0]);
    } else {
      derive_binary(literals[0], literals[1]);
    }
    delete_clause(clause);
    return false;
  }
  prove(literals);
  leave_proof(clause.literals(), clause.redundant);
  if (!clause.redundant) {
    note_removed(clause.literals());
    note_added(literals);
  }
  std::copy(literals.begin(), literals.end(), clause.begin());
  arena.truncate(clause, static_cast<std::uint32_t>(literals.size()));
  return true;
}

void SolverState::make_irredundant(Clause& clause) {
  clause.redundant = false;
  note_added(clause.literals());
}

}  // namespace satfolio::cdcl
