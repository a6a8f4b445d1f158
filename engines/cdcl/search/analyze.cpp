// First-UIP learning.
#include "engines/cdcl/search/analyze.hpp"

#include <algorithm>

namespace satfolio::cdcl {

void Analyzer::reset() {
  marks_.clear();
  marks_.by_variable.resize(state_.variable_count());
  if (marks_.by_level.size() <= state_.trail.level()) {
    marks_.by_level.resize(state_.trail.level() + 1);
  }
}

LearnedClause Analyzer::analyze(const Conflict& conflict, bool bump_reasons) {
  reset();
  deduce(conflict);
  minimizer_.run(clause_);
  if (bump_reasons && !reason_side_.skip()) {
    see_reason_side();
  }
  return {clause_, static_cast<std::uint32_t>(marks_.levels.size()), marks_.analyzed};
}

void Analyzer::deduce(const Conflict& conflict) {
  const Trail& trail = state_.trail;
  const Level current = trail.level();
  std::uint32_t open = 0;  // Seen literals of the current level that are not yet resolved.
  const auto take = [&](Lit lit) {
    if (marks_.has(lit, AnalysisMarks::seen)) {
      return;
    }
    const Assignment& assignment = trail.assignment(lit);
    if (assignment.level == 0) {
      return;
    }
    marks_.see(lit);
    if (assignment.level == current) {
      ++open;
      return;
    }
    marks_.set(lit, AnalysisMarks::implied);
    clause_.push_back(lit);
    LevelSummary& summary = marks_.by_level[assignment.level];
    summary.earliest = std::min(summary.earliest, assignment.position);
    if (summary.literals++ == 0) {
      marks_.levels.push_back(assignment.level);
    }
  };
  const auto take_clause = [&](ClauseRef ref) {
    Clause& clause = state_.arena[ref];
    note_use(clause);
    std::for_each(clause.begin(), clause.end(), take);
  };

  clause_.assign(1, no_lit);
  if (conflict.is_stored()) {
    take_clause(conflict.ref());
  } else {
    std::ranges::for_each(conflict.literals(state_), take);
  }
  for (std::uint32_t position = trail.size();;) {
    do {
      --position;
    } while (marks_.by_variable[trail[position].var()] != AnalysisMarks::seen);
    const Lit pivot = trail[position];
    if (--open == 0) {
      clause_.front() = ~pivot;
      return;
    }
    if (const Reason reason = trail.reason_of(pivot); reason.is_binary()) {
      take(reason.other());
    } else if (reason.is_clause()) [[likely]] {
      take_clause(reason.clause());
    } else {
      std::ranges::for_each(state_.long_reason(pivot, reason), take);
    }
  }
}

// A clause that now spans fewer levels than when it was learned is promoted.
void Analyzer::note_use(Clause& clause) {
  ++state_.ticks;
  if (!clause.redundant) {
    return;
  }
  clause.used = Clause::just_used;
  if (clause.glue > Clause::tier1_glue) {
    ++level_stamp_;
    std::uint32_t glue = 0;
    for (const Lit lit : clause) {
      std::uint32_t& stamp = marks_.by_level[state_.trail.level_of(lit)].stamp;
      glue += stamp != level_stamp_ ? 1 : 0;
      stamp = level_stamp_;
    }
    clause.glue = static_cast<std::uint8_t>(std::min<std::uint32_t>(clause.glue, glue));
  }
}

// Variables one step behind the learned clause are likely to matter next (Liang et al.), unless
// they are so many that bumping them would drown the rest.
void Analyzer::see_reason_side() {
  constexpr std::size_t largest_growth = 10;
  const Trail& trail = state_.trail;
  std::vector<Var>& analyzed = marks_.analyzed;
  const std::size_t before = analyzed.size();
  for (const Lit lit : Literals(clause_).subspan(1)) {
    if (trail.reason_of(lit).is_none()) {
      continue;
    }
    ++state_.ticks;
    state_.for_each_antecedent(~lit, [&](Lit other) {
      if (!marks_.has(other, AnalysisMarks::seen) && trail.level_of(other) != 0) {
        marks_.see(other);
      }
    });
    if (analyzed.size() > largest_growth * before) {
      const auto extra = analyzed.begin() + static_cast<std::ptrdiff_t>(before);
      marks_.touched.insert(marks_.touched.end(), extra, analyzed.end());
      analyzed.resize(before);
      reason_side_.record(false);
      return;
    }
  }
  reason_side_.record(true);
}

Literals Analyzer::failed_assumptions(Lit assumption) {
  const Trail& trail = state_.trail;
  reset();
  clause_.assign(1, assumption);
  const auto take = [&](Lit lit) {
    if (trail.level_of(lit) != 0 && !marks_.has(lit, AnalysisMarks::seen)) {
      marks_.see(lit);
      pending_.push_back(~lit);
    }
  };
  take(assumption);
  while (!pending_.empty()) {
    const Lit lit = pending_.back();
    pending_.pop_back();
    if (trail.reason_of(lit).is_none()) {
      clause_.push_back(lit);
    } else {
      state_.for_each_antecedent(lit, take);
    }
  }
  return clause_;
}

}  // namespace satfolio::cdcl
