// Garbage collection.
#include "engines/cdcl/state/collect.hpp"

#include <algorithm>
#include <cassert>

#include "engines/cdcl/state/propagate.hpp"

namespace satfolio::cdcl {
namespace {

void drop_satisfied_binaries(Core& core, Lit lit) {
  WatchList& list = core.watches[lit];
  std::size_t kept = 0;
  for (const Lit other : list.binaries()) {
    if (!core.trail.is_true(lit) && !core.trail.is_true(other)) {
      list.binaries()[kept++] = other;
    } else if (lit < other) {
      core.note_binary_deleted(lit, other);
    }
  }
  list.truncate_binaries(kept);
}

// Only the lists of assigned variables and of their partners are read.
void drop_satisfied_binaries(Core& core) {
  std::vector<bool> affected(2 * std::size_t{core.variable_count()});
  for (const Lit lit : AllLiterals(core.variable_count())) {
    if (core.trail.is_true(lit)) {
      affected[lit.code()] = true;
      for (const Lit other : core.watches[lit].binaries()) {
        affected[other.code()] = true;
      }
    }
  }
  for (const Lit lit : AllLiterals(core.variable_count())) {
    core.watches[lit].clear_watches();
    if (affected[lit.code()] && !core.watches[lit].binaries().empty()) {
      drop_satisfied_binaries(core, lit);
    }
  }
}

void drop_assigned_literals(Core& core, Clause& clause, std::vector<Lit>& rest) {
  const Trail& trail = core.trail;
  if (std::all_of(clause.begin(), clause.end(), [&](Lit lit) { return trail.is_free(lit); })) {
    return;
  }
  rest.clear();
  for (const Lit lit : clause) {
    if (trail.is_true(lit)) {
      core.delete_clause(clause);
      return;
    }
    if (trail.is_free(lit)) {
      rest.push_back(lit);
    }
  }
  core.rewrite_clause(clause, rest);
}

}  // namespace

void collect_learned(Core& core) {
  const ClauseRef first = core.arena.first_learned();
  for (const Lit lit : AllLiterals(core.variable_count())) {
    core.watches.prefetch_ahead_of(lit);
    WatchList& list = core.watches[lit];
    Watch* kept = list.watches().data();
    for (const Watch watch : list.watches()) {
      *kept = watch;
      kept += watch.ref < first ? 1 : 0;
    }
    list.truncate_watches(kept);
  }
  core.arena.compact_learned([&](Clause& clause, ClauseRef ref) {
    if (clause.locked) {
      const auto is_true = [&](Lit lit) { return core.trail.is_true(lit); };
      core.trail.set_reason(*std::find_if(clause.begin(), clause.end(), is_true), Reason(ref));
      clause.locked = false;
    }
    core.watch(ref);
  });
}

void rebuild(Core& core) {
  assert(core.trail.level() == 0);
  std::vector<Lit> rest;
  while (!core.inconsistent) {
    const std::uint32_t units = core.trail.size();
    drop_satisfied_binaries(core);
    for (const ClauseRef ref : core.arena.all()) {
      drop_assigned_literals(core, core.arena[ref], rest);
    }
    core.arena.compact();
    for (const ClauseRef ref : core.arena.all()) {
      core.watch(ref);
    }
    core.ticks += core.size();
    core.cleaned_units = units;
    if (propagate_root(core) && core.trail.size() == units) {
      break;
    }
  }
}

bool clean(Core& core) {
  if (propagate_root(core) && core.trail.size() > core.cleaned_units) {
    rebuild(core);
  }
  return !core.inconsistent;
}

Compaction compact_variables(Core& core) {
  ++core.counters.compactions;
  Compaction compaction(core.variable_count(), [&](Var var) { return core.is_active(var); });
  for (const ClauseRef ref : core.arena.all()) {
    for (Lit& lit : core.arena[ref]) {
      lit = compaction(lit);
    }
  }
  core.watches.compact(compaction);
  core.variables.compact(compaction, core.trail.literals());
  core.trail = Trail();
  core.trail.resize(core.variable_count());
  core.cleaned_units = 0;
  return compaction;
}

}  // namespace satfolio::cdcl
