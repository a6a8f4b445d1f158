// Keeps occurrence lists and counts in step with edits. Entries of removed clauses go lazily.
#include "engines/cdcl/simplify/occurrence_index.hpp"

#include <algorithm>

#include "common/core/assertions.hpp"
#include "engines/cdcl/state/collect.hpp"

namespace satfolio::cdcl {

OccurrenceIndex::OccurrenceIndex(Core& core)
    : core_(core), long_counts_(core.variable_count()), propagated_(core.trail.size()) {
  assert(core.cleaned_units == core.trail.size());
  for (const Lit lit : AllLiterals(core.variable_count())) {
    core.watches[lit].clear_watches();
  }
  for (const ClauseRef ref : core.arena.all()) {
    if (!core.arena[ref].redundant) {
      connect(ref);
    }
  }
  core.ticks += core.size();
}

// Each irredundant clause is listed and counted under each of its literals, and under no other.
void OccurrenceIndex::check_invariants() {
  LitMap<std::uint32_t> counts(core_.variable_count());
  for (const ClauseRef ref : core_.arena.all()) {
    for (const Lit lit : core_.arena[ref].redundant ? Literals() : core_.arena[ref].literals()) {
      ++counts[lit];
    }
  }
  for (const Lit lit : AllLiterals(core_.variable_count())) {
    const auto listed = std::ranges::count_if(core_.watches[lit].watches(), [&](Watch entry) {
      const Clause& clause = core_.arena[entry.ref];
      require(clause.garbage || std::ranges::count(clause.literals(), lit) == 1,
              "an occurrence is astray");
      return !clause.garbage;
    });
    require(listed == counts[lit] && listed == long_counts_[lit], "occurrences are miscounted");
  }
}

void OccurrenceIndex::finish() {
  if (checks_invariants && !core_.inconsistent) {
    check_invariants();
  }
  rebuild(core_);
}

void OccurrenceIndex::connect(ClauseRef ref) {
  const Literals clause = core_.arena[ref].literals();
  const Watch occurrence{Lit::from_code(signature_of(clause)), ref};
  for (const Lit lit : clause) {
    core_.watches.add_watch(lit, occurrence);
    ++long_counts_[lit];
  }
}

std::span<const Watch> OccurrenceIndex::clauses(Lit lit) {
  WatchList& list = core_.watches[lit];
  if (const std::span<Watch> all = list.watches(); all.size() != long_counts_[lit]) {
    core_.ticks += all.size();
    list.truncate_watches(std::remove_if(all.data(), all.data() + all.size(), [this](Watch entry) {
      return core_.arena[entry.ref].garbage;
    }));
  }
  return list.watches();
}

Var OccurrenceIndex::add_variable() {
  core_.add_variables(1);
  long_counts_.resize(core_.variable_count());
  return core_.variable_count() - 1;
}

void OccurrenceIndex::derive(Literals clause) {
  if (clause.empty()) {
    core_.derive_empty();
  } else if (clause.size() == 1) {
    core_.derive_unit(clause[0]);
  } else if (clause.size() == 2) {
    core_.derive_binary(clause[0], clause[1]);
  } else {
    core_.prove(clause);
    connect(core_.store_clause(clause, false, 0));
  }
  core_.ticks += clause.size();
}

void OccurrenceIndex::remove(ClauseRef ref) {
  Clause& clause = core_.arena[ref];
  for (const Lit lit : clause) {
    --long_counts_[lit];
  }
  core_.delete_clause(clause);
}

void OccurrenceIndex::remove_all_with(Lit lit) {
  for (const Watch occurrence : clauses(lit)) {
    remove(occurrence.ref);
  }
  for (const Lit other : binaries(lit)) {
    core_.ticks += 1 + binaries(other).size() / 16;
    core_.watches[other].remove_binary(lit);
    core_.note_binary_deleted(lit, other);
  }
  core_.watches[lit].clear_watches();
  core_.watches[lit].truncate_binaries(0);
}

void OccurrenceIndex::strengthen(ClauseRef ref, Lit lit) {
  Clause& clause = core_.arena[ref];
  rest_.clear();
  std::remove_copy(clause.begin(), clause.end(), std::back_inserter(rest_), lit);
  --long_counts_[lit];
  if (core_.rewrite_clause(clause, rest_)) {
    core_.watches[lit].remove_watch(ref);
  } else {
    for (const Lit other : rest_) {
      --long_counts_[other];
    }
  }
}

bool OccurrenceIndex::propagate() {
  while (!core_.inconsistent && propagated_ < core_.trail.size()) {
    const Lit lit = core_.trail[propagated_++];
    remove_all_with(lit);
    const std::span<const Watch> shortened = clauses(~lit);
    for (const Watch occurrence : std::vector(shortened.begin(), shortened.end())) {
      strengthen(occurrence.ref, ~lit);
    }
    for (const Lit other : binaries(~lit)) {
      core_.derive_unit(other);
    }
    if (!core_.inconsistent) {
      remove_all_with(~lit);
    }
  }
  return !core_.inconsistent;
}

}  // namespace satfolio::cdcl
