// Backward subsumption: a clause looks for its supersets in the lists of its rarest variable.
#include "engines/cdcl/simplify/subsume.hpp"

#include <algorithm>

namespace satfolio::cdcl {
namespace {

constexpr std::size_t longest_list = 1000;
constexpr std::size_t longest_subsumer = 100;
constexpr std::size_t longest_subsumed = 2000;  // Losing its literals one by one is quadratic.

class Subsumer {
 public:
  Subsumer(SolverState& state, OccurrenceIndex& index)
      : state_(state),
        index_(index),
        marked_(state.variable_count()),
        fresh_(state.variable_count()) {}

  void run(const Effort& effort) {
    for (Var var = 0; var < state_.variable_count(); ++var) {
      VariableFlags& flags = state_.variables.flags(var);
      fresh_[var] = flags.subsumption_pending;
      flags.subsumption_pending = false;
    }
    for (const Lit lit : AllLiterals(state_.variable_count())) {
      state_.watches.prefetch_ahead_of(lit);
      if (fresh_[lit.var()] && effort.remains()) {
        use_binaries(lit);
      }
    }
    for (const ClauseRef ref : state_.arena.all()) {
      const Clause& clause = state_.arena[ref];
      if (!clause.redundant && clause.size <= longest_subsumer && effort.remains()) {
        use(clause.literals(), ref);
      }
    }
    // Work that was cut short is left for the next run.
    for (Var var = 0; var < state_.variable_count() && !effort.remains(); ++var) {
      state_.variables.flags(var).subsumption_pending |= fresh_[var];
    }
    index_.propagate();
  }

 private:
  // Among binary clauses, subsumption means a duplicate and strengthening gives a unit.
  void use_binaries(Lit lit) {
    others_.assign(index_.binaries(lit).begin(), index_.binaries(lit).end());
    state_.ticks += 1 + others_.size() / 8;
    for (const Lit other : others_) {
      if (marked_[other] != 0) {
        ++state_.counters.subsumed;
        state_.delete_binary(lit, other);
      } else if (marked_[~other] != 0) {
        state_.derive_unit(lit);
      }
      marked_[other] = 1;
    }
    for (const Lit other : others_) {
      marked_[other] = 0;
    }
    for (const Lit other : others_) {
      if (lit < other) {
        use(std::array{lit, other}, no_clause);
      }
    }
  }

  void use(Literals clause, ClauseRef self) {
    if (!std::all_of(clause.begin(), clause.end(), [this](Lit lit) { return fresh_[lit.var()]; })) {
      return;
    }
    const auto occurrences = [this](Lit lit) {
      return index_.long_count(lit) + index_.long_count(~lit);
    };
    const Lit rarest = *std::min_element(clause.begin(), clause.end(), [&](Lit a, Lit b) {
      return occurrences(a) < occurrences(b);
    });
    if (occurrences(rarest) > longest_list) {
      return;
    }
    const std::uint32_t signature = signature_of(clause);
    suspects_.clear();
    for (const Lit lit : {rarest, ~rarest}) {
      const std::span<const Watch> list = state_.watches[lit].watches();
      state_.ticks += 1 + list.size() / 8;
      for (const Watch occurrence : list) {
        if ((signature & ~signature_of(occurrence)) == 0 && occurrence.ref != self) {
          suspects_.push_back(occurrence.ref);
        }
      }
    }
    for (const Lit lit : clause) {
      marked_[lit] = 1;
    }
    for (const ClauseRef ref : suspects_) {
      examine(ref, clause.size());
    }
    for (const Lit lit : clause) {
      marked_[lit] = 0;
    }
  }

  void examine(ClauseRef ref, std::size_t marked_size) {
    ++state_.ticks;
    const Clause& clause = state_.arena[ref];
    if (clause.garbage || clause.size < marked_size || clause.size > longest_subsumed) {
      return;
    }
    std::size_t same = 0;
    Lit opposite = no_lit;
    for (const Lit lit : clause) {
      same += marked_[lit];
      opposite = marked_[~lit] != 0 ? lit : opposite;
    }
    if (same == marked_size) {
      ++state_.counters.subsumed;
      index_.remove(ref);
    } else if (same + 1 == marked_size && opposite != no_lit) {
      ++state_.counters.strengthened;
      index_.strengthen(ref, opposite);
    }
  }

  SolverState& state_;
  OccurrenceIndex& index_;
  LitMap<std::uint8_t> marked_;
  std::vector<bool> fresh_;
  std::vector<Lit> others_;
  std::vector<ClauseRef> suspects_;
};

}  // namespace

void subsume(SolverState& state, OccurrenceIndex& index, const Effort& effort) {
  Subsumer(state, index).run(effort);
}

}  // namespace satfolio::cdcl
