// The steps of a query, and its answer.
#include "driver/incremental/session.hpp"

#include <algorithm>

#include "common/base/thread.hpp"
#include "driver/incremental/query_race.hpp"
#include "driver/limits/limits.hpp"
#include "engines/registry.hpp"

namespace satfolio {

Answer Session::solve(Literals assumptions, const QueryHooks& hooks) {
  assumptions_.assign(assumptions.begin(), assumptions.end());
  step_ = first_step();
  ++queries_;
  answer_.verdict = Verdict::unknown;
  limits_are_set_ = false;
  spent_ = 0;
  persistent_answered_ = false;
  // A propagator is the caller's code, and must stay on the caller's thread.
  const bool can_go_aside = hooks.run_aside && !propagator_;
  race_poll_ = can_go_aside || !may_race() ? nullptr : hooks.poll;
  try {
    while (step_ != Step::done) {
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
  return std::exchange(answer_, {});
}

bool Session::must_search_alone() const {
  return proof_ != nullptr || propagator_ || limits_.any();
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
  if (persistent_name_.empty() && (proof_ != nullptr || propagator_)) {
    throw std::logic_error("a proof or a propagator needs clause learning among the engines");
  }
  const bool is_plain = races_ && queries_ == 0 && assumptions_.empty() && kept_.empty() &&
                        !must_search_alone() && learned_ == nullptr;
  return persistent_name_.empty() || is_plain ? Step::afresh : Step::prepare;
}

bool Session::next_step_is_long() const {
  constexpr std::size_t many_literals = 50'000;
  if (is_large() || step_ == Step::race || step_ == Step::afresh) {
    return true;
  }
  if (step_ == Step::search) {
    return engines_.front().oracle().paused();
  }
  return (engines_.empty() ? given_.formula().literal_count() : cones_.new_literals()) >
         many_literals;
}

// The caller gets to hear of learned clauses and proof steps in between.
void Session::take_long_steps() {
  constexpr Ticks between_reports = 2'000'000;
  const Ticks end =
      learned_ != nullptr || proof_ != nullptr ? spent_ + between_reports : UINT64_MAX;
  do {
    take_step(false);
  } while (is_large() && step_ != Step::done && spent_ < end && !stop_.raised());
}

void Session::take_step(bool brief) {
  try {
    if (step_ == Step::prepare) {
      prepare();
    } else if (step_ == Step::search) {
      search(brief);
    } else {
      with_ample_stack([this] { race(); });
    }
  } catch (...) {
    forget_engines();  // One may be half way through an edit; the given clauses are safe.
    throw;
  }
}

void Session::densify_assumptions() {
  dense_assumptions_.resize(assumptions_.size());
  std::ranges::transform(assumptions_, dense_assumptions_.begin(),
                         [this](Lit lit) { return given_.densify(lit); });
}

void Session::prepare() {
  if (refuted_ && proof_ == nullptr) {
    take_race_answer({.verdict = Verdict::unsatisfiable}, {}, false);
    return;
  }
  load_changes();
  if (!inherited_.empty()) {
    inherit_learned();
  }
  cones_.select(dense_assumptions_);
  load_batch();
  pass_on_preferences();
  incremental::PersistentEngine& persistent = engines_.front();
  IncrementalEngine& engine = persistent.engine();
  engine.restrict_to(persistent.in_engine(cones_.cone()));
  engine.collect_learned(learned_ != nullptr ? &learned_in_engine_ : nullptr, longest_learned_);
  if (!std::exchange(limits_are_set_, true)) {
    engine.limit(limits_);
  }
  persistent.oracle().ask(persistent.in_engine(in_order_of_reuse(cones_.relevant_assumptions())));
  step_ = Step::search;
}

// The engine keeps its trail for as long as the assumptions begin as the last ones did.
Literals Session::in_order_of_reuse(Literals assumptions) {
  if (asked_.empty() || std::ranges::find(assumptions, asked_[0]) == assumptions.end()) {
    asked_.assign(assumptions.begin(), assumptions.end());
    return asked_;
  }
  marks_.resize(given_.variables().size());
  for (const Lit lit : assumptions) {
    marks_[lit] = 1;
  }
  const auto take = [this](Lit lit) { return std::exchange(marks_[lit], 0) != 0; };
  asked_.erase(std::ranges::find_if_not(asked_, take), asked_.end());
  std::ranges::copy_if(assumptions, std::back_inserter(asked_), take);
  return asked_;
}

void Session::search(bool brief) {
  incremental::PersistentEngine& persistent = engines_.front();
  Oracle& oracle = persistent.oracle();
  spent_ += oracle.advance(brief);
  for (std::size_t index = 0; index < learned_in_engine_.size(); ++index) {
    scratch_.clear();
    std::ranges::transform(learned_in_engine_[index], std::back_inserter(scratch_),
                           [&](Lit lit) { return persistent.named(lit); });
    if (std::ranges::none_of(scratch_, incremental::is_auxiliary)) {
      learned_->add(scratch_);
    }
  }
  learned_in_engine_.clear();

  if (oracle.is(Status::unsatisfiable)) {
    conclude_unsatisfiable();
  } else if (oracle.is(Status::gave_up)) {
    answer_ = {.reason = oracle.outcome().reason};
    step_ = Step::done;
  } else if (propagator_ && has_changes()) {
    step_ = Step::prepare;
  } else if (oracle.is(Status::satisfiable)) {
    conclude_satisfiable();
  } else if (races_ && !must_search_alone() && spent_ > head_start()) {
    step_ = Step::race;
  }
}

void Session::conclude_satisfiable() {
  incremental::PersistentEngine& persistent = engines_.front();
  scratch_.clear();
  for (const std::span<const Var> variables : {cones_.open_required(), cones_.cone()}) {
    for (const Var var : variables) {
      scratch_.emplace_back(var);
    }
  }
  const std::span<Lit> found = persistent.in_engine(scratch_);
  persistent.engine().read_model(found);
  for (std::size_t index = 0; index < found.size(); ++index) {
    scratch_[index] = scratch_[index].negated_if(found[index].negative());
  }
  model_.take(scratch_);
  if (propagator_) {
    propagator_->check_model();
  }
  persistent_answered_ = !propagator_ || !has_changes();
  answer_.verdict = Verdict::satisfiable;
  answer_.engine = persistent_name_;
  step_ = persistent_answered_ ? Step::done : Step::prepare;
}

void Session::conclude_unsatisfiable() {
  const incremental::PersistentEngine& persistent = engines_.front();
  failed_.clear();
  for (const Lit lit : persistent.engine().failed_assumptions()) {
    failed_.push_back(persistent.named(lit));
  }
  std::sort(failed_.begin(), failed_.end());
  // The engine has written the empty clause itself, and a tautology needs no writing.
  if (proof_ != nullptr && !failed_.empty() &&
      std::ranges::adjacent_find(failed_, {}, &Lit::var) == failed_.end()) {
    scratch_.resize(failed_.size());
    std::ranges::transform(failed_, scratch_.begin(), std::bit_not());
    proof_->add(scratch_);
  }
  answer_.verdict = Verdict::unsatisfiable;
  answer_.engine = persistent_name_;
  step_ = Step::done;
}

void Session::race() try {
  const RaceHooks hooks{[this](const Runner& /*runner*/) {
    if (race_poll_) {
      race_poll_();
    }
  }};
  if (step_ == Step::afresh) {
    race_afresh(hooks);
    return;
  }
  load_everything();
  engines_.front().engine().collect_learned(nullptr, 0);
  incremental::RaceResult result =
      race_query(given_, dense_assumptions_, engines_, request_, stop_, hooks);
  if (!result.engines_intact) {
    forget_engines();
  }
  take_race_answer(std::move(result.answer), result.core, true);
} catch (const Interrupted&) {
  // Planning was cut short, which leaves the persistent engines as they were.
}

// What a short race has learned is cheaper to learn again than to give up the cones for.
void Session::race_afresh(const RaceHooks& hooks) {
  tidy();
  densify_assumptions();
  const Formula assumed = with_units(given_.formula(), dense_assumptions_);
  Request request = request_;
  if (!persistent_name_.empty() && dense_assumptions_.empty()) {
    request.keeps_learned_after = head_start();
  }
  Answer answer = Portfolio(assumed, request, stop_).solve(nullptr, hooks);
  inherited_ = std::exchange(answer.learned, {});
  take_race_answer(std::move(answer), dense_assumptions_, false);
}

// The persistent engines learn from the answer, so that the same query is short next time.
void Session::take_race_answer(Answer answer, Literals core, bool had_engines) {
  for (const EngineReport& report : answer.reports) {
    if (!had_engines || !find_engine(report.engine).capabilities.incremental) {
      for (const char* name : common_counts) {
        past_counts_[name] += static_cast<std::uint64_t>(number_in(report.statistics, name));
      }
    }
  }
  if (answer.verdict == Verdict::satisfiable) {
    phases_ = answer.model;
    adopt_model(std::exchange(answer.model, {}));
  } else if (answer.verdict == Verdict::unsatisfiable) {
    refuted_ = refuted_ || core.empty();
    Formula lemma;  // It drops repeated literals, and a tautology.
    scratch_.resize(core.size());
    std::ranges::transform(core, scratch_.begin(), std::bit_not());
    lemma.add_clause(scratch_);
    for (incremental::PersistentEngine& persistent : engines_) {
      if (lemma.clause_count() != 0) {
        persistent.engine().add_clause(persistent.in_engine(lemma[0]));
      }
    }
    failed_.clear();
    for (const Lit lit : core) {
      failed_.push_back(given_.named(lit));
    }
    std::sort(failed_.begin(), failed_.end());
    failed_.erase(std::unique(failed_.begin(), failed_.end()), failed_.end());
  }
  answer_ = std::move(answer);
  step_ = Step::done;
}

// A free dense number may go to a new variable, which must then be false.
void Session::adopt_model(Model model) {
  model.resize(given_.variables().size());
  for (Var var = 0; var < model.variable_count(); ++var) {
    if (given_.variables().name_of(var) == no_var) {
      model.make_true(~Lit(var));
    }
  }
  model_.take_whole(std::move(model));
}

bool Session::is_true(Lit lit) {
  if (const Value retired = given_.retired().value(lit); retired != Value::unset) {
    return retired == Value::yes;
  }
  const Lit dense = given_.find(lit);
  return dense != no_lit ? model_.is_true(dense) : lit.negative();
}

bool Session::is_decision(Lit lit) const {
  const Lit dense = given_.find(lit);
  return dense != no_lit && !engines_.empty() && engines_[0].has(dense.var()) &&
         engines_[0].engine().is_decision(engines_[0].in_engine(dense));
}

// Without the persistent engine's trail to say what is implied, every other projected variable is a
// branch.
Literals Session::branches(Literals assumptions) {
  scratch_.clear();
  if (persistent_answered_) {
    incremental::PersistentEngine& persistent = engines_.front();
    for (const Lit lit : persistent.engine().branches()) {
      scratch_.push_back(persistent.named(lit));
    }
    return scratch_;
  }
  std::vector<Var> assumed;
  std::ranges::transform(assumptions, std::back_inserter(assumed), &Lit::var);
  std::ranges::sort(assumed);
  for (const Var var : projection_) {
    if (!std::ranges::binary_search(assumed, var)) {
      scratch_.emplace_back(var, !is_true(Lit(var)));
    }
  }
  return scratch_;
}

}  // namespace satfolio
