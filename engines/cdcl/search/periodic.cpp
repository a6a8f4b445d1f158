// The tasks that interrupt the search now and then, and when each is due.
#include <algorithm>

#include "common/base/assertions.hpp"
#include "engines/cdcl/search/import.hpp"
#include "engines/cdcl/search/search.hpp"
#include "engines/cdcl/state/collect.hpp"
#include "engines/cdcl/state/invariants.hpp"

namespace satfolio::cdcl {
namespace {

constexpr Ticks search_per_cleaning = 50;
constexpr Ticks stretch_for_agenda = 8;  // The focused mode achieves little on such formulas.

}  // namespace

// Runs `work` at level 0, and catches up with what it did to variables and clauses.
template <class Work>
void Search::at_root(Work work) {
  if (brief_) {
    paused_ = true;
    return;
  }
  backtrack(0);
  domain_.suspend();
  if (observer_adapter_) {
    observer_adapter_->simplifying();
  }
  const Ticks before = state_.ticks;
  if (propagate_root(state_)) {
    if (checks_invariants && domain_.in_force()) {
      check_invariants(state_);
    }
    work();
  }
  adopt_variables(false);
  reducer_.forget_recent();
  constexpr Var dead_share = 10;
  if (state_.options.compact &&
      state_.variable_count() - state_.active_count() > state_.variable_count() / dead_share &&
      !state_.stop.raised() && clean(state_)) {
    const Compaction compaction = compact_variables(state_);
    brancher_.compact(compaction);
    phases_.compact(compaction);
    reported_ = 0;
  }
  if (state_.options.agenda && !state_.restorable) {
    agenda_.renew(decisions_per_conflict_.value());
  }
  domain_.resume();
  if (external_) {
    external_->start_over();
  }
  if (observer_adapter_) {
    observer_adapter_->simplified();
  }
  next_check_ = 0;
  task_ticks_ += state_.ticks - before;
  next_cleaning_ = state_.ticks + search_per_cleaning * state_.size();
}

void Search::simplify_only() {
  adopt_variables(true);
  at_root([this] { simplifier_.run_to_completion(); });
}

// Does the first periodic task that is due, and returns whether there was one.
bool Search::run_due_task() {
  const std::uint64_t conflicts = state_.counters.conflicts;
  const Ticks search_ticks = state_.ticks - task_ticks_;
  const Trail& trail = state_.trail;
  if (reducer_.due()) {
    reducer_.run();
  } else if (mode_.switch_due(conflicts, search_ticks,
                              agenda_.is_in_use() ? stretch_for_agenda : 1) &&
             (mode_.stable() || !queries_are_tiny())) {
    ++state_.counters.mode_switches;
    backtrack(0);
    mode_.toggle(conflicts, search_ticks);
    brancher_.activate(mode_.heuristic());
  } else if (trail.level() > assumptions_.size() && mode_.restarts().poll()) {
    restart();
  } else if (trail.level() == 0 && !inbox_.empty()) {
    for (const SharedClausesPtr& shared_clauses : std::exchange(inbox_, {})) {
      import_shared_clauses(state_, *shared_clauses);
    }
  } else if (reorders_.due(conflicts) && state_.options.reorder) {
    at_root([&] {
      brancher_.reorder();
      reorders_.advance(conflicts);
    });
  } else if (mode_.stable() && rephaser_.due()) {
    at_root([&] { rephaser_.run(search_ticks); });
  } else if (simplifying_is_due(search_ticks)) {
    if (!std::exchange(has_had_first_try_, true) && races_) {
      paused_ = true;
      return true;
    }
    at_root([&] {
      domain_.end();
      simplifier_.run(search_ticks);
    });
  } else if (trail.level() == 0 && cleaning_is_due()) {
    at_root([this] { clean(state_); });
  } else {
    return false;
  }
  return true;
}

// Only a caller that restricts its queries can be expected to ask very many, and each query so far
// makes that more likely. The numbers were set on hardware model checking.
bool Search::queries_are_short() const {
  constexpr std::uint64_t credit_per_query = 1000;
  constexpr std::uint64_t most_credit = 30'000;
  return domain_.in_force() &&
         2 * long_query_conflicts_ <=
             state_.counters.conflicts + std::min(credit_per_query * earlier_queries_, most_credit);
}

// Then the stable mode's heap costs more than its order saves, and bringing eliminated variables
// back more than eliminating them.
bool Search::queries_are_tiny() const {
  constexpr std::uint64_t conflicts_per_query = 10;
  return domain_.in_force() && state_.counters.conflicts < conflicts_per_query * earlier_queries_;
}

// Short queries gain more from their domains, and long ones from simplification.
bool Search::simplifying_is_due(Ticks search_ticks) const {
  constexpr Ticks long_life = 100'000'000;
  return (!queries_are_short() ||
          (search_ticks > long_life && !domain_.pays() && !queries_are_tiny())) &&
         simplifier_.due(search_ticks, output_splitter_.progress());
}

// Between queries, units may come faster than ticks, and each may retire a clause.
bool Search::cleaning_is_due() const {
  constexpr Ticks size_per_unit = 8;
  constexpr std::uint32_t few_units = 200;
  const std::uint32_t units = state_.trail.size() - state_.cleaned_units;
  return (units != 0 && state_.ticks >= next_cleaning_ + search_per_cleaning * state_.size()) ||
         (state_.restorable && units > few_units + state_.size() / size_per_unit);
}

// The output under attack would be decided again, so it stays unless clauses wait for level 0.
void Search::restart() {
  const Trail& trail = state_.trail;
  ++state_.counters.restarts;
  if (!queries_are_short()) {
    mode_.end_calm();
  }
  const bool keeps_output = assumptions_.empty() && inbox_.empty() && !mode_.stable() &&
                            trail.decision(1) == output_splitter_.next();
  backtrack(keeps_output ? 1 : assumption_count());
}

}  // namespace satfolio::cdcl
