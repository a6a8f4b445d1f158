// Clauses are tried with their most common literals first and in sorted order, so that neighbours
// share their first decisions and the propagation that follows from them.
#include "engines/cdcl/simplify/vivify.hpp"

#include <algorithm>
#include <tuple>

#include "engines/cdcl/state/propagate.hpp"

namespace satfolio::cdcl {
namespace {

class Vivifier {
 public:
  explicit Vivifier(SolverState& state)
      : state_(state),
        trail_(state.trail),
        counts_(state.variable_count()),
        marks_(state.variable_count()) {}

  VivifyResult run(VivifyScope scope, const Effort& effort) {
    VivifyResult result;
    for (const Candidate& candidate : schedule(scope)) {
      if (!effort.remains()) {
        break;
      }
      ++result.tried;
      result.improved += improve(candidate.ref) ? 1 : 0;
    }
    trail_.backtrack(0);
    state_.counters.vivified += result.improved;
    return result;
  }

 private:
  enum Mark : std::uint8_t { unmarked = 0, in_candidate = 1, seen = 2 };

  struct Candidate {
    std::array<std::uint64_t, 3> keys;  // Of its three most common literals.
    ClauseRef ref;
    bool tried;
  };

  std::uint64_t key(Lit lit) const { return std::uint64_t{counts_[lit]} << 32 | lit.code(); }

  // Clauses that the last run did not reach come first.
  std::vector<Candidate> schedule(VivifyScope scope) {
    std::vector<Candidate> candidates;
    for (const ClauseRef ref : scope.redundant ? state_.arena.learned() : state_.arena.all()) {
      const Clause& clause = state_.arena[ref];
      if (clause.redundant == scope.redundant && clause.glue >= scope.lowest_glue &&
          clause.glue <= scope.highest_glue) {
        candidates.push_back({{}, ref, clause.vivified != 0});
        for (const Lit lit : clause) {
          ++counts_[lit];
        }
      }
    }
    const bool new_pass = std::all_of(candidates.begin(), candidates.end(),
                                      [](const Candidate& candidate) { return candidate.tried; });
    for (Candidate& candidate : candidates) {
      Clause& clause = state_.arena[candidate.ref];
      clause.vivified = candidate.tried && !new_pass;
      for (const Lit lit : clause) {
        std::uint64_t carried = key(lit);
        for (std::uint64_t& kept : candidate.keys) {
          carried = std::min(carried, std::exchange(kept, std::max(kept, carried)));
        }
      }
    }
    std::sort(candidates.begin(), candidates.end(), [](const Candidate& a, const Candidate& b) {
      return std::tie(a.tried, b.keys, a.ref) < std::tie(b.tried, a.keys, b.ref);
    });
    return candidates;
  }

  bool improve(ClauseRef ref) {
    Clause& clause = state_.arena[ref];
    clause.vivified = true;
    if (!sort_literals(clause)) {
      release(ref);
      discard(ref);
      return false;
    }
    release(ref);
    const Conflict conflict = assume_false(ref);
    find_needed_literals(ref, conflict);
    const bool entailed = conflict || implied_ != no_lit;
    if (subsumer_ != no_clause) {
      if (!clause.redundant && state_.arena[subsumer_].redundant) {
        state_.make_irredundant(state_.arena[subsumer_]);
      }
      discard(ref);
    } else if (needed_.size() < clause.size) {
      shorten(ref);
      return true;
    } else if (entailed && (clause.redundant ? implied_ != no_lit : !used_learned_)) {
      discard(ref);
    } else if (!entailed) {
      return instantiate(ref);
    }
    if (conflict) {
      trail_.backtrack(trail_.level() - 1);
    }
    return clause.garbage;
  }

  // Returns false if the clause is satisfied at the root.
  bool sort_literals(const Clause& clause) {
    ++state_.ticks;
    sorted_.clear();
    for (const Lit lit : clause) {
      if (trail_.is_free(lit) || trail_.level_of(lit) != 0) {
        sorted_.push_back(lit);
      } else if (trail_.is_true(lit)) {
        return false;
      }
    }
    std::sort(sorted_.begin(), sorted_.end(), [this](Lit a, Lit b) { return key(a) > key(b); });
    return true;
  }

  // The decisions kept from the last candidate must not rest on this one.
  void release(ClauseRef ref) {
    for (const Lit lit : state_.arena[ref].literals().first(2)) {
      if (trail_.is_true(lit) && trail_.reason_of(lit).clause() == ref) {
        trail_.backtrack(trail_.level_of(lit) - 1);
      }
    }
  }

  Conflict assume_false(ClauseRef ref) {
    implied_ = no_lit;
    Level level = 0;
    for (const Lit lit : sorted_) {
      if (level < trail_.level() && trail_.decision(level + 1) == ~lit) {
        ++level;
        continue;
      }
      if (trail_.is_free(lit) || trail_.level_of(lit) > level) {
        trail_.backtrack(level++);
        trail_.decide(~lit);
        if (const Conflict conflict = propagate(state_, ref)) {
          return conflict;
        }
      } else if (trail_.is_true(lit)) {
        implied_ = lit;
        return {};
      }
    }
    trail_.backtrack(level);
    return {};
  }

  // Traces the conflict, the implied literal or the now false clause back to the decisions.
  void find_needed_literals(ClauseRef ref, const Conflict& conflict) {
    needed_.clear();
    traced_.clear();
    subsumer_ = no_clause;
    used_learned_ = false;
    for (const Lit lit : sorted_) {
      marks_[lit] = in_candidate;
    }
    if (implied_ != no_lit) {
      needed_.push_back(implied_);
      trace_reason(implied_);
    } else if (conflict) {
      trace(conflict.literals(state_), conflict.ref(), no_lit);
    } else {
      trace(state_.arena[ref].literals(), no_clause, no_lit);
    }
    for (std::size_t next = 0; next < traced_.size() && subsumer_ == no_clause; ++next) {
      if (const Lit lit = traced_[next]; trail_.reason_of(lit).is_none()) {
        needed_.push_back(lit);
      } else {
        trace_reason(~lit);
      }
    }
    for (const std::vector<Lit>* list : {&sorted_, &traced_}) {
      for (const Lit lit : *list) {
        marks_[lit] = unmarked;
      }
    }
  }

  void trace_reason(Lit forced) {
    if (const Reason reason = trail_.reason_of(forced); reason.is_binary()) {
      trace(std::array{reason.other()}, no_clause, forced);
    } else {
      trace(state_.arena[reason.clause()].literals(), reason.clause(), forced);
    }
  }

  void trace(Literals literals, ClauseRef ref, Lit forced) {
    bool subsumes = true;
    for (const Lit lit : literals) {
      if (trail_.level_of(lit) == 0) {
        continue;
      }
      subsumes &= (marks_[lit] & in_candidate) != 0;
      if (lit != forced && (marks_[lit] & seen) == 0) {
        marks_[lit] = static_cast<Mark>(marks_[lit] | seen);
        traced_.push_back(lit);
      }
    }
    if (ref != no_clause) {
      ++state_.ticks;
      used_learned_ |= state_.arena[ref].redundant != 0;
      subsumer_ = subsumes ? ref : no_clause;
    }
  }

  // With all other literals false, the last one is forced. If that fails, it is not needed.
  bool instantiate(ClauseRef ref) {
    const Lit last = sorted_.back();
    const Level level = trail_.level() - 1;
    trail_.backtrack(level);
    trail_.decide(last);
    const bool fails = static_cast<bool>(propagate(state_, ref));
    trail_.backtrack(level);
    if (fails) {
      needed_.assign(sorted_.begin(), sorted_.end() - 1);
      shorten(ref);
    }
    return fails;
  }

  void discard(ClauseRef ref) {
    state_.unwatch(ref);
    state_.delete_clause(state_.arena[ref]);
  }

  // Keeps the decisions under which two literals of the new clause are still free.
  void shorten(ClauseRef ref) {
    // Stable, so that ties fall the same way with every standard library.
    std::stable_sort(needed_.begin(), needed_.end(),
                     [this](Lit a, Lit b) { return level_or_top(a) > level_or_top(b); });
    trail_.backtrack(needed_.size() < 2 ? 0 : level_or_top(needed_[1]) - 1);
    state_.unwatch(ref);
    Clause& clause = state_.arena[ref];
    const auto glue = std::min<std::uint32_t>(clause.glue, needed_.size() - 1);
    if (state_.rewrite_clause(clause, needed_)) {
      state_.watch(ref);
    }
    if (needed_.size() < 2) {
      propagate_root(state_);
    } else {
      state_.offer(needed_, glue);
    }
  }

  Level level_or_top(Lit lit) const {
    return trail_.is_free(lit) ? trail_.level() + 1 : trail_.level_of(lit);
  }

  SolverState& state_;
  Trail& trail_;
  LitMap<std::uint32_t> counts_;
  LitMap<Mark> marks_;
  std::vector<Lit> sorted_;
  std::vector<Lit> needed_;
  std::vector<Lit> traced_;
  Lit implied_ = no_lit;
  ClauseRef subsumer_ = no_clause;
  bool used_learned_ = false;
};

}  // namespace

VivifyResult vivify(SolverState& state, VivifyScope scope, const Effort& effort) {
  return Vivifier(state).run(scope, effort);
}

}  // namespace satfolio::cdcl
