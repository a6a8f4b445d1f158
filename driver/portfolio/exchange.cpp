// What may pass from whom to whom, and its place in the proof.
#include "driver/portfolio/exchange.hpp"

#include <algorithm>
#include <cassert>

#include "engines/registry.hpp"

namespace satfolio {

bool breaks_symmetry(const PlanEntry& entry) {
  return find_engine(entry.engine).capabilities.proof_steps == StepKind::substitution;
}

void Exchange::enqueue(const Runner* sender, SharedClausesPtr shared_clauses) {
  // With a proof, a clause is in the log before another engine can see it.
  assert(proof_ == nullptr || shared_clauses->ids.size() == shared_clauses->clauses.size());
  for (SharedClausesPtr& dropped : queue_.put(sender, std::move(shared_clauses))) {
    if (proof_ != nullptr) {
      retired_.push_back(std::move(dropped));
    }
  }
  release_unread();
}

// Takes the messages out of the proof that no engine can read any more.
void Exchange::release_unread() {
  std::erase_if(retired_, [this](const SharedClausesPtr& shared_clauses) {
    const bool is_last = shared_clauses.use_count() == 1;
    if (is_last) {
      proof_->main_proof().release(shared_clauses->clauses, shared_clauses->ids);
    }
    return is_last;
  });
}

// The engine that simplified it will go on to delete its clauses, so the proof gets copies that
// stay.
void Exchange::keep_simplified(Simplified simplified) {
  if (proof_ != nullptr) {
    ProofBuffer& copies = proof_->join_main_proof(false);
    for (const Literals clause : simplified.formula) {
      copies.add(clause);
    }
    copies.flush();
  }
  simplified_ = std::make_shared<const Simplified>(std::move(simplified));
}

// Two ways of breaking symmetries may leave no model between them. So only the first counts, and
// none if other processes may have their own.
void Exchange::accept(const Runner& sender, SharedClauses shared_clauses) {
  assert(!shared_clauses.for_team || sender.team_role != TeamRole::none);
  assert(!shared_clauses.break_symmetry || breaks_symmetry(sender.entry));
  if (shared_clauses.break_symmetry) {
    if (symmetry_breaker_ != nullptr || remote_) {
      return;
    }
    symmetry_breaker_ = &sender;
    if (proof_ != nullptr) {
      shared_clauses.ids = proof_->prepend_branch(*sender.proof, shared_clauses.clauses);
    }
  }
  const auto message = std::make_shared<const SharedClauses>(std::move(shared_clauses));
  enqueue(&sender, message);
  if (remote_ && !message->for_team) {
    remote_->outgoing.put(message);
  }
}

bool Exchange::wants_first_simplified(const Runner& leader) const {
  constexpr double most_kept = 0.9;
  const auto* const shown = leader.progress.as<progress::Clauses>();
  return keeps_simplified_ && !has_simplified_ && shown != nullptr && shown->kept < most_kept;
}

void Exchange::collect_phases(const Runner& runner) {
  const bool has_reported = runner.probe || runner.simplified;
  const auto* const walk = runner.progress.as<progress::Walk>();
  if (has_reported && walk != nullptr && (!phases_ || walk->left < falsified_)) {
    if (std::optional<Model> best = runner.engine->best_assignment()) {
      Model phases = runner.for_input(std::move(*best));
      phases.resize(input_variables_);
      phases_ = std::make_shared<const Model>(std::move(phases));
      falsified_ = walk->left;
      ++phases_version_;
    }
  }
}

bool Exchange::collect(Runner& runner) {
  if (!runner.engine || runner.answered()) {
    return true;
  }
  const bool is_trusted = proof_ == nullptr || runner.proof != nullptr;
  const bool has_shared_clauses = !runner.outbox.empty();
  for (SharedClauses& shared_clauses : std::exchange(runner.outbox, {})) {
    if (is_trusted) {
      accept(runner, std::move(shared_clauses));
    }
  }
  if (remote_) {
    for (SharedClausesPtr& incoming : remote_->incoming.take()) {
      enqueue(nullptr, std::move(incoming));
    }
  }
  if (std::optional<Simplified> offer = std::exchange(runner.offer, {})) {
    has_simplified_ = has_simplified_ || wants_first_simplified(runner);
    keep_simplified(std::move(*offer));
    team_.note_formula(runner);
  }
  if (runner.team_role != TeamRole::none) {
    team_.collect(runner);
  }
  collect_phases(runner);
  return is_trusted || !has_shared_clauses;
}

// Clause learning starts from the best assignment of any walk. Once it runs, only one that is close
// to a model is worth more than its own phases.
void Exchange::deliver(Runner& runner) {
  constexpr double close = 10;  // False clauses.
  constexpr std::size_t recent_literals = 100'000;
  if (symmetry_breaker_ != nullptr) {
    runner.save_learned();  // The input may not imply what it learns from now on.
  }
  const bool is_rival =
      symmetry_breaker_ != nullptr && symmetry_breaker_ != &runner && breaks_symmetry(runner.entry);
  const bool is_in_team = runner.team_role != TeamRole::none;
  if (runner.entry.follows && runner.simplified != simplified_) {
    runner.move_to(simplified_);
    queue_.rewind(runner, recent_literals);
  } else if (runner.entry.on_simplified && !runner.simplified) {
    runner.simplified = simplified_;
  }
  if (runner.sharing && !is_rival) {
    queue_.deliver(runner,
                   [&](const SharedClauses& message) { return is_in_team || !message.for_team; });
  }
  if (is_in_team) {
    team_.deliver(runner);
  }
  runner.is_asked_for_simplified =
      runner.offers_simplified && (wants_first_simplified(runner) || team_.wants_formula(runner));
  if (std::exchange(runner.phases_seen, phases_version_) != phases_version_ &&
      (!runner.engine || falsified_ <= close) &&
      find_engine(runner.entry.engine).capabilities.incremental) {
    runner.phases = phases_;
  }
}

}  // namespace satfolio
