// The propagation kernel, where CDCL spends most of its time.
#include "engines/cdcl/state/propagate.hpp"

#include <algorithm>

namespace satfolio::cdcl {
namespace {

constexpr std::uint32_t slots_per_cache_line = 16;

class Propagator {
 public:
  Propagator(Core& core, ClauseRef ignored)
      : core_(core),
        trail_(core.trail),
        values_(trail_.values()),
        level_(trail_.level()),
        ignored_(ignored) {}

  Conflict run() {
    const std::uint32_t first = trail_.propagated();
    while (!conflict_ && !trail_.fully_propagated()) {
      const Lit falsified = ~trail_.next_to_propagate();
      WatchList& list = core_.watches[falsified];
      ticks_ += 1 + list.slots() / slots_per_cache_line;
      // Only after a chronological backtrack can this be lower than the current level.
      const Level level = trail_.level_of(falsified);
      visit_binaries(falsified, level, list);
      if (!conflict_) {
        visit_watches(falsified, level, list);
      }
    }
    core_.ticks += ticks_;
    core_.counters.propagations += trail_.propagated() - first;
    return conflict_;
  }

 private:
  Value value(Lit lit) const { return values_[lit.code()]; }

  void force(Lit lit, Level level, Reason reason) {
    prefetch(core_.watches[~lit].block());
    ++ticks_;
    if (level == 0) [[unlikely]] {
      core_.derive_unit(lit);
    } else {
      trail_.assign(lit, level, reason);
    }
  }

  void visit_binaries(Lit falsified, Level level, const WatchList& list) {
    for (const Lit other : list.binaries()) {
      const Value other_value = value(other);
      if (other_value == Value::unset) {
        force(other, level, Reason(falsified));
      } else if (other_value == Value::no) {
        conflict_ = Conflict(falsified, other);
        return;
      }
    }
  }

  void visit_watches(Lit falsified, Level level, WatchList& list) {
    const std::span<Watch> watches = list.watches();
    const Watch* const end = watches.data() + watches.size();
    const Watch* next = watches.data();
    Watch* kept = watches.data();
    while (next != end) {
      const Watch watch = *kept++ = *next++;
      if (value(watch.blocker) == Value::yes) {
        continue;
      }
      ++ticks_;
      Clause& clause = core_.arena[watch.ref];
      const Lit other = falsified.other_of(clause[0], clause[1]);
      const Value other_value = value(other);
      if (other_value == Value::yes) {
        kept[-1].blocker = other;
      } else if (Lit* replacement = find_replacement(clause)) {
        clause[0] = other;
        clause[1] = *replacement;
        *replacement = falsified;
        core_.watches.add_watch(clause[1], {other, watch.ref});
        --kept;
        ++ticks_;
      } else if (watch.ref == ignored_) {
        continue;
      } else if (other_value == Value::unset) {
        force(other, level == level_ ? level : highest_level(clause, other), Reason(watch.ref));
      } else {
        conflict_ = Conflict(watch.ref);
        break;
      }
    }
    while (next != end) {
      *kept++ = *next++;
    }
    list.truncate_watches(kept);
  }

  // An unwatched literal that is not false, if there is one.
  Lit* find_replacement(Clause& clause) const {
    const std::uint32_t size = clause.size;
    const std::uint32_t middle = clause.resume_at();
    for (std::uint32_t index = middle; index < size; ++index) {
      if (value(clause[index]) != Value::no) {
        clause.set_resume_at(index);
        return &clause[index];
      }
    }
    for (std::uint32_t index = 2; index < middle; ++index) {
      if (value(clause[index]) != Value::no) {
        clause.set_resume_at(index);
        return &clause[index];
      }
    }
    return nullptr;
  }

  Level highest_level(const Clause& clause, Lit forced) const {
    Level level = 0;
    for (const Lit lit : clause) {
      if (lit != forced) {
        level = std::max(level, trail_.level_of(lit));
      }
    }
    return level;
  }

  Core& core_;
  Trail& trail_;
  const Value* values_;
  Level level_;
  ClauseRef ignored_;
  Conflict conflict_;
  Ticks ticks_ = 0;
};

}  // namespace

Conflict propagate(Core& core, ClauseRef ignored) { return Propagator(core, ignored).run(); }

bool propagate_root(Core& core) {
  if (!core.inconsistent && propagate(core)) {
    core.derive_empty();
  }
  return !core.inconsistent;
}

}  // namespace satfolio::cdcl
