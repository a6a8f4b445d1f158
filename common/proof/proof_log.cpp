// Counting holders, and merging the buffers.
#include "common/proof/proof_log.hpp"

#include <cassert>

#include "common/base/error.hpp"

namespace satfolio {
namespace {

constexpr SharedId deletion = HeldClauses::unshared;
constexpr SharedId addition = deletion - 1;
constexpr SharedId input_deletion = deletion - 2;

}  // namespace

ProofLog::ProofLog(LogSink& sink, const Formula& formula, bool single_writer)
    : sink_(sink),
      next_variable_(formula.variable_count()),
      single_writer_(single_writer),
      held_lengths_(longest_shared_clause + 1, true) {
  for (const Literals clause : formula) {
    if (clause.size() > longest_shared_clause) {
      held_lengths_.resize(std::max(held_lengths_.size(), clause.size() + 1));
      held_lengths_[clause.size()] = true;
    }
  }
}

void ProofLog::release(const ClauseList& clauses, std::span<const SharedId> ids) {
  assert(ids.size() == clauses.size());
  const std::lock_guard lock(mutex_);
  for (std::size_t index = 0; index < ids.size(); ++index) {
    release_locked(ids[index], clauses[index]);
  }
}

void ProofLog::hold_inputs() {
  const std::lock_guard lock(mutex_);
  ++input_holders_;
  released_inputs_ = {};
  sink_.restore_inputs();
}

// A repeated clause loses one copy for each full count, so the last stays while anyone holds one.
void ProofLog::release_input(Literals clause) {
  assert(input_holders_ > 0);
  const std::uint32_t count =
      input_holders_ == 1 ? 1 : released_inputs_.take(clause).value_or(0) + 1;
  assert(count <= input_holders_);
  if (count == input_holders_) {
    sink_.remove_input(clause);
  } else {
    released_inputs_.insert(clause, count);
  }
}

SharedId ProofLog::new_id() {
  if (free_ids_.empty()) {
    assert(holders_.size() < input_deletion);  // Higher numbers stand for actions.
    holders_.push_back(0);
    return static_cast<SharedId>(holders_.size() - 1);
  }
  const SharedId id = free_ids_.back();
  free_ids_.pop_back();
  assert(holders_[id] == 0);
  return id;
}

// Checkers ignore the deletion of a unit, and warn of it.
void ProofLog::release_locked(SharedId id, Literals clause) {
  assert(id < holders_.size() && holders_[id] > 0);
  if (--holders_[id] == 0) {
    free_ids_.push_back(id);
    if (clause.size() > 1) {
      sink_.remove(clause);
    }
  }
}

void ProofBuffer::buffer(SharedId action, Literals clause) {
  constexpr std::size_t most_literals = 1 << 14;
  if (refuted_) {
    return;
  }
  refuted_ = clause.empty();
  steps_.add(clause);
  actions_.push_back(action);
  if (steps_.literals().size() > most_literals) {
    flush();
  }
}

void ProofBuffer::add(Literals clause) {
  if (log_.single_writer_) {
    log_.sink_.add(clause);
    return;
  }
  if (!from_input_ || log_.may_have_holders(clause)) {
    held_.insert(clause, HeldClauses::unshared);
  }
  buffer(addition, clause);
}

// It would have to respect the clauses of all writers.
void ProofBuffer::add_by(const Substitution& substitution, Literals clause) {
  assert(log_.single_writer_);
  log_.sink_.add_by(substitution, clause);
}

void ProofBuffer::remove(Literals clause) {
  if (log_.single_writer_) {
    log_.sink_.remove(clause);
  } else if (from_input_ && !log_.may_have_holders(clause)) {
    buffer(deletion, clause);
  } else if (const std::optional<SharedId> id = held_.take(clause); id || from_input_) {
    buffer(id.value_or(input_deletion), clause);
  }
}

Var ProofBuffer::fresh_variable() {
  const Var var = log_.next_variable_++;
  if (var >= max_variables) {
    throw Error("the proof needs more variables than can be numbered");
  }
  return var;
}

SharedId ProofBuffer::share(Literals clause) {
  assert(!log_.single_writer_ && clause.size() <= longest_shared_clause);
  std::optional<SharedId> id = held_.take(clause);
  if (!id) {  // It is one of the formula's, and the copy is what will be deleted.
    buffer(addition, clause);
  }
  const std::lock_guard lock(log_.mutex_);
  if (id.value_or(HeldClauses::unshared) == HeldClauses::unshared) {
    id = log_.new_id();
    log_.holders_[*id] = 1;
  }
  ++log_.holders_[*id];
  held_.insert(clause, *id);
  return *id;
}

void ProofBuffer::adopt(SharedId id, Literals clause) {
  assert(!log_.single_writer_ && log_.may_have_holders(clause));
  held_.insert(clause, id);
  const std::lock_guard lock(log_.mutex_);
  assert(log_.holders_[id] > 0);
  ++log_.holders_[id];
}

void ProofBuffer::flush() {
  assert(actions_.size() == steps_.size());
  const std::lock_guard lock(log_.mutex_);
  for (std::size_t index = 0; index < steps_.size(); ++index) {
    if (actions_[index] == addition) {
      log_.sink_.add(steps_[index]);
    } else if (actions_[index] == deletion) {
      log_.sink_.remove(steps_[index]);
    } else if (actions_[index] == input_deletion) {
      log_.release_input(steps_[index]);
    } else {
      log_.release_locked(actions_[index], steps_[index]);
    }
  }
  steps_.clear();
  actions_.clear();
}

}  // namespace satfolio
