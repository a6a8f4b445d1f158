// Minimisation and shrinking, one decision level at a time.
#include "engines/cdcl/search/minimize.hpp"

#include <algorithm>
#include <functional>

namespace satfolio::cdcl {
namespace {

constexpr unsigned deepest_recursion = 200;

}  // namespace

void Minimizer::run(std::vector<Lit>& clause) {
  const Options& options = state_.options;
  depth_limit_ = options.minimize == Minimize::recursive ? deepest_recursion : 0;
  sort_by_level(clause);
  clause.resize(1);
  Literals rest = sorted_;
  for (const Level level : marks_.levels) {
    const LevelSummary& summary = marks_.by_level[level];
    const Literals block = rest.first(summary.literals);
    rest = rest.subspan(block.size());
    if (block.size() == 1) {
      clause.push_back(block.front());
      continue;
    }
    if (const Lit point = options.shrink ? find_implication_point(block, level) : no_lit;
        point != no_lit) {
      state_.counters.shrunk += block.size() - 1;
      clause.push_back(point);
      continue;
    }
    for (const Lit lit : block) {
      const Assignment& assignment = state_.trail.assignment(lit);
      if (options.minimize != Minimize::none && assignment.position > summary.earliest &&
          antecedents_are_implied(lit, 0)) {
        ++state_.counters.minimized;
      } else {
        clause.push_back(lit);
      }
    }
  }
}

void Minimizer::sort_by_level(const std::vector<Lit>& clause) {
  std::sort(marks_.levels.begin(), marks_.levels.end(), std::greater<>());
  std::uint32_t slot = 0;
  for (const Level level : marks_.levels) {
    marks_.by_level[level].slot = slot;
    slot += marks_.by_level[level].literals;
  }
  sorted_.resize(slot);
  for (const Lit lit : Literals(clause).subspan(1)) {
    sorted_[marks_.by_level[state_.trail.level_of(lit)].slot++] = lit;
  }
}

// Whether the false literal `lit` is false whenever the learned clause is.
bool Minimizer::is_implied(Lit lit, unsigned depth) {
  if (marks_.has(lit, AnalysisMarks::implied | AnalysisMarks::needed)) {
    return marks_.has(lit, AnalysisMarks::implied);
  }
  const Assignment& assignment = state_.trail.assignment(lit);
  if (assignment.level == 0) {
    return true;
  }
  // A literal is forced from earlier ones of its own level, so it must come after the clause's
  // earliest there (Van Gelder). That also rules out decisions, and levels that the clause lacks.
  if (depth >= depth_limit_ || assignment.position < marks_.by_level[assignment.level].earliest) {
    return false;
  }
  const bool implied = antecedents_are_implied(lit, depth + 1);
  marks_.remember(lit, implied ? AnalysisMarks::implied : AnalysisMarks::needed);
  return implied;
}

bool Minimizer::antecedents_are_implied(Lit lit, unsigned depth) {
  const Reason reason = state_.trail.reason_of(lit);
  if (reason.is_binary()) {
    return is_implied(reason.other(), depth);
  }
  ++state_.ticks;
  for (const Lit other : state_.long_reason(~lit, reason)) {
    if (other != ~lit && !is_implied(other, depth)) {
      return false;
    }
  }
  return true;
}

// Resolves the block's literals away in trail order, like conflict analysis on one level, until one
// is left. Returns no_lit if that needs a literal of a lower level that is not implied.
Lit Minimizer::find_implication_point(Literals block, Level level) {
  const Trail& trail = state_.trail;
  block_.assign(block.begin(), block.end());
  std::uint32_t position = 0;
  for (const Lit lit : block) {
    marks_.set(lit, AnalysisMarks::in_block);
    position = std::max(position, trail.assignment(lit).position);
  }
  bool possible = true;
  const auto take = [&](Lit lit) {
    if (trail.level_of(lit) != level) {
      possible = possible && is_implied(lit, 0);
    } else if (!marks_.has(lit, AnalysisMarks::in_block)) {
      marks_.remember(lit, AnalysisMarks::in_block);
      block_.push_back(lit);
    }
  };
  for (std::size_t resolved = 0; possible; ++resolved, --position) {
    while (!marks_.has(trail[position], AnalysisMarks::in_block) ||
           trail.level_of(trail[position]) != level) {
      --position;
    }
    if (resolved + 1 == block_.size()) {
      for (const Lit lit : block_) {
        marks_.set(lit, AnalysisMarks::implied);
      }
      const Lit point = ~trail[position];
      marks_.by_level[level].earliest = position;
      if (!marks_.has(point, AnalysisMarks::seen)) {
        marks_.see(point);
      }
      return point;
    }
    ++state_.ticks;
    state_.for_each_antecedent(trail[position], take);
  }
  return no_lit;
}

}  // namespace satfolio::cdcl
