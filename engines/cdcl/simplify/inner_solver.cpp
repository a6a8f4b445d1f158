// Textbook CDCL on local variable names, with no restarts and no deletion.
#include "engines/cdcl/simplify/inner_solver.hpp"

#include <algorithm>

namespace satfolio::cdcl {

void InnerSolver::reset() {
  for (const Var name : names_) {
    local_[name] = no_var;
  }
  for (std::size_t code = 0; code < values_.size(); ++code) {
    watches_[code].clear();
  }
  names_.clear();
  values_.clear();
  states_.clear();
  queue_.clear();
  literals_.clear();
  clauses_.clear();
  antecedents_.clear();
  trail_.clear();
  level_starts_.clear();
  added_ = 0;
  propagated_ = 0;
  refuted_by_ = none;
}

void InnerSolver::add_variable(Var name) {
  if (name >= local_.size()) {
    local_.resize(name + 1, no_var);
  }
  local_[name] = static_cast<Var>(names_.size());
  names_.push_back(name);
  states_.emplace_back();
  values_.insert(values_.end(), 2, Value::unset);
  watches_.resize(std::max(watches_.size(), values_.size()));
}

void InnerSolver::add_clause(Literals clause) {
  scratch_.clear();
  for (const Lit lit : clause) {
    if (!knows(lit.var())) {
      add_variable(lit.var());
    }
    scratch_.push_back(local(lit));
  }
  ++added_;
  ++ticks_;
  const Id id = store(scratch_);
  if (clause.size() == 1 && value(scratch_[0]) == Value::unset) {
    assign(scratch_[0], id);
  } else if (clause.size() == 1 && value(scratch_[0]) == Value::no) {
    refuted_by_ = id;
  }
}

InnerSolver::Id InnerSolver::store(Literals clause) {
  const auto id = static_cast<Id>(clauses_.size());
  clauses_.push_back({static_cast<std::uint32_t>(literals_.size()),
                      static_cast<std::uint32_t>(clause.size()),
                      static_cast<std::uint32_t>(antecedents_.size())});
  literals_.insert(literals_.end(), clause.begin(), clause.end());
  if (clause.size() > 1) {
    watches_[clause[0].code()].push_back({clause[1], id});
    watches_[clause[1].code()].push_back({clause[0], id});
  }
  return id;
}

void InnerSolver::assign(Lit lit, Id reason) {
  values_[lit.code()] = Value::yes;
  values_[(~lit).code()] = Value::no;
  states_[lit.var()] = {static_cast<std::uint32_t>(level_starts_.size()), reason, !lit.negative()};
  trail_.push_back(lit);
}

void InnerSolver::backtrack(std::size_t level) {
  if (level >= level_starts_.size()) {
    return;
  }
  propagated_ = level_starts_[level];
  for (const Lit lit : Literals(trail_).subspan(propagated_)) {
    values_[lit.code()] = Value::unset;
    values_[(~lit).code()] = Value::unset;
    queue_.offer(lit.var());
  }
  trail_.resize(propagated_);
  level_starts_.resize(level);
}

// Puts the other watched literal first, and moves the watch off `falsified` if it can.
bool InnerSolver::rewatch(Id id, Lit falsified) {
  ++ticks_;
  const std::span<Lit> clause = literals(id);
  clause[0] = falsified.other_of(clause[0], clause[1]);
  clause[1] = falsified;
  if (value(clause[0]) == Value::yes) {
    return false;
  }
  for (Lit& lit : clause.subspan(2)) {
    if (value(lit) != Value::no) {
      std::swap(lit, clause[1]);
      watches_[clause[1].code()].push_back({clause[0], id});
      return true;
    }
  }
  return false;
}

InnerSolver::Id InnerSolver::propagate() {
  Id conflict = none;
  while (conflict == none && propagated_ < trail_.size()) {
    const Lit falsified = ~trail_[propagated_++];
    std::vector<Watcher>& list = watches_[falsified.code()];
    ++ticks_;
    auto kept = list.begin();
    for (const Watcher watcher : list) {
      if (conflict != none || value(watcher.blocker) == Value::yes) {
        *kept++ = watcher;
      } else if (!rewatch(watcher.clause, falsified)) {
        const Lit other = literals(watcher.clause)[0];
        *kept++ = {other, watcher.clause};
        if (value(other) == Value::unset) {
          assign(other, watcher.clause);
        } else if (value(other) == Value::no) {
          conflict = watcher.clause;
        }
      }
    }
    list.erase(kept, list.end());
  }
  return conflict;
}

void InnerSolver::learn(Id conflict) {
  scratch_.assign(1, no_lit);
  seen_.clear();
  std::size_t open = 0;
  std::size_t position = trail_.size();
  for (Id id = conflict;; id = states_[trail_[position].var()].reason) {
    ++ticks_;
    antecedents_.push_back(id);
    for (const Lit lit : literals(id)) {
      if (State& state = states_[lit.var()]; !state.seen && state.level != 0) {
        state.seen = true;
        seen_.push_back(lit.var());
        if (state.level == level_starts_.size()) {
          ++open;
        } else {
          scratch_.push_back(lit);
        }
      }
    }
    while (!states_[trail_[--position].var()].seen) {
    }
    if (--open == 0) {
      break;
    }
  }
  scratch_[0] = ~trail_[position];
  for (const Var var : seen_) {
    states_[var].seen = false;
  }
  queue_.bump(seen_);
  std::size_t jump = 0;
  for (Lit& lit : std::span(scratch_).subspan(1)) {
    if (states_[lit.var()].level > jump) {
      jump = states_[lit.var()].level;
      std::swap(lit, scratch_[1]);
    }
  }
  backtrack(jump);
  assign(scratch_[0], store(scratch_));
}

Status InnerSolver::solve(std::initializer_list<Lit> assumptions, Ticks limit) {
  queue_.resize(static_cast<Var>(names_.size()));
  backtrack(0);
  for (const Ticks end = ticks_ + limit; refuted_by_ == none;) {
    const Id conflict = propagate();
    const std::size_t level = level_starts_.size();
    if (conflict != none && level == 0) {
      refuted_by_ = conflict;
    } else if (conflict != none) {
      learn(conflict);
    } else if (level < assumptions.size()) {
      const Lit lit = local(std::data(assumptions)[level]);
      if (value(lit) == Value::no) {
        break;
      }
      level_starts_.push_back(trail_.size());
      if (value(lit) == Value::unset) {
        assign(lit, none);
      }
    } else if (trail_.size() == names_.size()) {
      return Status::satisfiable;
    } else if (ticks_ > end || stop_.raised()) {
      return Status::unfinished;
    } else {
      const Var var = queue_.best([this](Var free) { return value(Lit(free)) == Value::unset; });
      level_starts_.push_back(trail_.size());
      assign(Lit(var, !states_[var].phase), none);
    }
  }
  return Status::unsatisfiable;
}

void InnerSolver::randomize_phases(Random& random) {
  std::uint64_t bits = 0;
  for (std::size_t var = 0; var < states_.size(); ++var, bits >>= 1) {
    bits = var % 64 == 0 ? random.bits() : bits;
    states_[var].phase = (bits & 1) != 0;
  }
}

// A clause in which `lit` is the only true literal must watch it, so its watches tell.
bool InnerSolver::can_flip(Lit lit) {
  const Lit own = local(lit);
  if (states_[own.var()].reason != none) {
    return false;
  }
  return std::all_of(
      watches_[own.code()].begin(), watches_[own.code()].end(), [&](Watcher watcher) {
        ++ticks_;
        const std::span<Lit> clause = literals(watcher.clause);
        return std::any_of(clause.begin(), clause.end(),
                           [&](Lit other) { return other != own && value(other) == Value::yes; });
      });
}

std::vector<bool> InnerSolver::core() {
  std::vector<bool> used(clauses_.size());
  std::vector<Id> pending;
  const auto use = [&](Id id) {
    if (!used[id]) {
      used[id] = true;
      pending.push_back(id);
    }
  };
  use(refuted_by_);
  while (!pending.empty()) {
    const Id id = pending.back();
    pending.pop_back();
    const std::uint32_t first = id == 0 ? 0 : clauses_[id - 1].antecedents_end;
    std::for_each(antecedents_.begin() + first, antecedents_.begin() + clauses_[id].antecedents_end,
                  use);
    for (const Lit lit : literals(id)) {
      if (value(lit) == Value::no) {
        use(states_[lit.var()].reason);
      }
    }
  }
  used.resize(added_);
  return used;
}

Literals InnerSolver::lemma(std::size_t index) {
  scratch_.clear();
  for (const Lit lit : literals(static_cast<Id>(added_ + index))) {
    scratch_.emplace_back(names_[lit.var()], lit.negative());
  }
  return scratch_;
}

}  // namespace satfolio::cdcl
