// The steps of a query, and its answer.
#include <algorithm>

#include "common/base/thread.hpp"
#include "driver/incremental/session.hpp"
#include "driver/limits/limits.hpp"
#include "engines/registry.hpp"

namespace satfolio {

using incremental::NamedLit;
using incremental::NamedLiterals;

Answer Session::solve(Literals assumptions, const QueryHooks& hooks) {
  // A propagator is the caller's code, and must stay on the caller's thread.
  const bool can_go_aside = hooks.run_aside && !propagator_;
  assumptions_.assign(assumptions.begin(), assumptions.end());
  query_ = {.step = first_step(), .race_poll = can_go_aside || !may_race() ? nullptr : hooks.poll};
  ++queries_;
  try {
    while (query_.step != Step::done) {
      if (hooks.poll) {
        hooks.poll();
      }
      stop_.throw_if_raised();
      if (can_go_aside && next_step_is_long()) {
        hooks.run_aside([this] { take_long_steps(); });
      } else {
        take_step(can_go_aside);
      }
    }
  } catch (const Interrupted&) {
    return {.reason = std::string(describe(stop_.reason()))};
  }
  return std::move(query_.answer);
}

bool Session::must_search_alone() const {
  return setup_.proof != nullptr || propagator_ || setup_.limits.any();
}

// A query that takes longer than this is worth a race.
Ticks Session::head_start() const {
  constexpr Ticks least = 100'000;
  constexpr Ticks per_literal = 2;
  return least + per_literal * given_.formula().literal_count();
}

// The first query may be the only one. If it assumes nothing, a plain race is the fastest way, in
// which every engine can use the clauses of all. The next query inherits what that learned.
Session::Step Session::first_step() const {
  if (setup_.persistent.empty() && (setup_.proof != nullptr || propagator_)) {
    throw std::logic_error("a proof or a propagator needs clause learning among the engines");
  }
  const bool is_plain = queries_ == 0 && may_race() && assumptions_.empty() &&
                        preferences_.empty() && !must_search_alone() && setup_.learned == nullptr;
  return setup_.persistent.empty() || is_plain ? Step::afresh : Step::prepare;
}

bool Session::next_step_is_long() {
  constexpr std::size_t many_literals = 50'000;
  if (is_large() || (query_.step != Step::prepare && query_.step != Step::search)) {
    return true;
  }
  return query_.step == Step::search ? search_.engine().oracle().paused()
                                     : search_.literals_behind() > many_literals;
}

// The caller gets to hear of learned clauses and proof steps in between.
void Session::take_long_steps() {
  constexpr Ticks between_reports = 2'000'000;
  const bool reports = setup_.learned != nullptr || setup_.proof != nullptr;
  const Ticks end = reports ? query_.spent + between_reports : UINT64_MAX;
  do {
    take_step(false);
  } while (is_large() && query_.step != Step::done && query_.spent < end && !stop_.raised());
}

void Session::take_step(bool brief) {
  assert(query_.step != Step::done);
  try {
    if (query_.step == Step::prepare) {
      prepare();
    } else if (query_.step == Step::search) {
      search(brief);
    } else if (query_.step == Step::matrix) {
      search_.build_matrix(engine_choice());
      query_.step = Step::prepare;
    } else {
      with_ample_stack([this] { race(); });
    }
  } catch (...) {
    forget_engines();  // One may be half way through an edit; the given clauses are safe.
    throw;
  }
}

OracleEngine Session::engine_choice() {
  return {setup_.persistent, request().settings_of(setup_.persistent),
          request().seed,    stop_,
          create_engine,     true,
          nullptr,           propagator_ ? &*propagator_ : nullptr};
}

void Session::start_engine() {
  if (propagator_) {
    propagator_->detach();
  }
  search_.start_engine(engine_choice(), setup_.proof);
  if (propagator_) {
    search_.engine().solver().end_restrictions();
    propagator_->attach(search_.engine());
  }
}

// A propagator's clauses bring a query back here.
void Session::prepare() {
  if (refuted_ && setup_.proof == nullptr) {
    failed_.clear();
    query_.end({.verdict = Verdict::unsatisfiable});
    return;
  }
  if (search_.has_engine()) {
    tidy();
  } else {
    start_engine();
  }
  incremental::PersistentEngine& engine = search_.engine();
  if (!std::exchange(query_.has_limits, true)) {
    engine.solver().limit(setup_.limits);
  }
  engine.collect_learned(setup_.learned != nullptr ? std::optional(setup_.longest_learned)
                                                   : std::nullopt);
  search_.ask(NamedLiterals(assumptions_), propagator_ ? &*propagator_ : nullptr);
  query_.step = Step::search;
}

void Session::search(bool brief) {
  Oracle& oracle = search_.engine().oracle();
  query_.spent += oracle.advance(brief);
  if (setup_.learned != nullptr) {
    search_.engine().take_learned(*setup_.learned);
  }
  if (oracle.is(Status::unsatisfiable)) {
    conclude_unsatisfiable();
  } else if (oracle.is(Status::gave_up)) {
    query_.end({.reason = oracle.outcome().reason});
  } else if (propagator_ && search_.is_behind()) {
    query_.step = Step::prepare;
  } else if (oracle.is(Status::satisfiable)) {
    conclude_satisfiable();
  } else if (!must_search_alone() && query_.spent > head_start()) {
    const bool may_eliminate = request().engines_are_default || request().engines.empty();
    query_.step = may_eliminate && search_.matrix_is_due(query_.spent) ? Step::matrix
                  : may_race()                                         ? Step::race
                                                                       : Step::search;
  }
}

void Session::conclude_satisfiable() {
  search_.take_model();
  if (propagator_) {
    propagator_->check_model();
  }
  if (propagator_ && search_.is_behind()) {
    query_.step = Step::prepare;
  } else {
    query_.engine_has_model = true;
    query_.end(Verdict::satisfiable, setup_.persistent);
  }
}

void Session::conclude_unsatisfiable() {
  failed_.clear();
  search_.engine().failed_assumptions(failed_);
  std::sort(failed_.begin(), failed_.end());
  assert(
      std::ranges::all_of(failed_, [&](Lit lit) { return std::ranges::count(assumptions_, lit); }));
  // The engine has written the empty clause itself, and a tautology needs no writing.
  if (setup_.proof != nullptr && !failed_.empty() &&
      std::ranges::adjacent_find(failed_, {}, &Lit::var) == failed_.end()) {
    std::vector<Lit> clause(failed_.size());
    std::ranges::transform(failed_, clause.begin(), std::bit_not());
    setup_.proof->add(clause);
  }
  query_.end(Verdict::unsatisfiable, setup_.persistent);
}

void Session::race() try {
  assert(setup_.proof == nullptr && !propagator_);
  const RaceHooks hooks{[this](const Runner& /*runner*/) {
    if (query_.race_poll) {
      query_.race_poll();
    }
  }};
  const NamedLiterals assumptions(assumptions_);
  if (query_.step == Step::race) {
    take_race_result(search_.race(assumptions, request(), stop_, hooks));
    return;
  }
  tidy();
  Request raced = request();
  // What a short race has learned is cheaper to learn again than to give up the cones for.
  if (!setup_.persistent.empty() && assumptions_.empty()) {
    raced.keeps_learned_after = head_start();
  }
  take_race_result(search_.race_afresh(assumptions, raced, stop_, hooks));
} catch (const Interrupted&) {
  // Planning was cut short, which leaves the persistent engines as they were.
}

// Persistent engines keep their own counts.
void Session::take_race_result(incremental::RaceResult result) {
  for (const EngineReport& report : result.answer.reports) {
    if (query_.step == Step::afresh || !find_engine(report.engine).capabilities.incremental) {
      for (auto& [name, count] : race_counts_) {
        count += static_cast<std::uint64_t>(number_in(report.statistics, name));
      }
    }
  }
  if (result.answer.verdict == Verdict::unsatisfiable) {
    refuted_ = refuted_ || result.core.empty();
    failed_.clear();
    for (const Lit dense : result.core) {
      failed_.push_back(untyped(given_.named(dense)));
    }
    std::sort(failed_.begin(), failed_.end());
    failed_.erase(std::unique(failed_.begin(), failed_.end()), failed_.end());
  }
  query_.end(std::move(result.answer));
}

bool Session::is_true(Lit lit) {
  if (const Value retired = given_.retired().value(lit); retired != Value::unset) {
    return retired == Value::yes;
  }
  const Lit dense = given_.find(NamedLit(lit));
  return dense != no_lit ? search_.model().is_true(dense) : lit.negative();
}

// Without the persistent engine's trail to say what is implied, every other projected variable is a
// branch.
void Session::add_branches(std::vector<Lit>& assumptions) {
  if (query_.engine_has_model) {
    search_.engine().branches(assumptions);
    return;
  }
  std::vector<Var> assumed;
  std::ranges::transform(assumptions, std::back_inserter(assumed), &Lit::var);
  std::ranges::sort(assumed);
  for (const incremental::Name name : preferences_.projection()) {
    if (const Lit lit(untyped(name)); !std::ranges::binary_search(assumed, lit.var())) {
      assumptions.push_back(lit.negated_if(!is_true(lit)));
    }
  }
}

}  // namespace satfolio
