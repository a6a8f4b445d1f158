// Probes literals that imply something, skipping those that an earlier probe has cleared.
#include "engines/cdcl/simplify/probe.hpp"

#include "engines/cdcl/state/propagate.hpp"

namespace satfolio::cdcl {
namespace {

// The latest literal through which all paths from the probe to the conflict pass. It fails too,
// and its negation implies the probe's, so it is the stronger unit.
Lit implication_point(Core& core, const Conflict& conflict, std::vector<bool>& open_variables) {
  const Trail& trail = core.trail;
  std::size_t open = 0;
  const auto take = [&](Lit lit) {
    if (trail.level_of(lit) != 0 && !open_variables[lit.var()]) {
      open_variables[lit.var()] = true;
      ++open;
    }
  };
  for (const Lit lit : conflict.literals(core)) {
    take(lit);
  }
  for (std::uint32_t position = trail.size() - 1;; --position) {
    if (const Lit lit = trail[position]; open_variables[lit.var()]) {
      open_variables[lit.var()] = false;
      if (--open == 0) {
        return lit;
      }
      core.for_each_antecedent(lit, take);
    }
  }
}

}  // namespace

void probe(Core& core, std::uint32_t& cursor, const Effort& effort) {
  Trail& trail = core.trail;
  const std::uint32_t literals = 2 * core.variable_count();
  LitMap<std::uint8_t> cleared(core.variable_count());
  std::vector<bool> open_variables(core.variable_count());
  for (std::uint32_t step = 0; step < literals && effort.remains(); ++step) {
    cursor = (cursor + 1) % literals;
    const Lit lit = Lit::from_code(cursor);
    if (!trail.is_free(lit) || cleared[lit] != 0 || core.watches[~lit].binaries().empty()) {
      continue;
    }
    trail.decide(lit);
    if (const Conflict conflict = propagate(core)) {
      const Lit failed = implication_point(core, conflict, open_variables);
      trail.backtrack(0);
      ++core.counters.failed_literals;
      core.derive_unit(~failed);
      propagate_root(core);
    } else {
      trail.backtrack(0, [&](Lit implied) { cleared[implied] = 1; });
    }
  }
}

}  // namespace satfolio::cdcl
