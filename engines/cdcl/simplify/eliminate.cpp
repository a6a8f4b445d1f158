// Counting and adding resolvents.
#include "engines/cdcl/simplify/eliminate.hpp"

#include <algorithm>

#include "common/base/score_heap.hpp"
#include "engines/cdcl/simplify/definition.hpp"

namespace satfolio::cdcl {
namespace {

constexpr std::size_t most_occurrences = 2000;
constexpr std::size_t longest_resolvent = 100;

class Eliminator {
 public:
  Eliminator(SolverState& state, OccurrenceIndex& index, unsigned bound)
      : state_(state),
        index_(index),
        bound_(bound),
        finder_(state),
        marked_(state.variable_count()) {}

  bool run(const Effort& effort) {
    schedule_.resize(state_.variable_count());
    for (Var var = 0; var < state_.variable_count(); ++var) {
      reschedule(var);
    }
    while (!schedule_.empty() && effort.remains()) {
      const Var var = schedule_.top();
      schedule_.pop();
      state_.variables.flags(var).elimination_pending = false;
      if (state_.is_active(var) && gather(var) && is_within_bound()) {
        replace_by_resolvents(var);
      }
    }
    return schedule_.empty();
  }

 private:
  // Equally cheap variables go in their order, which keeps a large formula in the cache.
  void reschedule(Var var) {
    const VariableFlags flags = state_.variables.flags(var);
    if (flags.elimination_pending && !flags.must_stay() && state_.is_active(var)) {
      const auto positive = static_cast<double>(index_.count(Lit(var)));
      const auto negative = static_cast<double>(index_.count(~Lit(var)));
      schedule_.set_score(
          var, positive + negative - positive * negative - 1.0 * var / state_.variable_count());
      schedule_.offer(var);
    }
  }

  bool gather(Var var) {
    const std::size_t positive = index_.count(Lit(var));
    const std::size_t negative = index_.count(~Lit(var));
    if (positive != 0 && negative != 0 && positive + negative > most_occurrences) {
      return false;
    }
    state_.ticks += 1 + positive + negative;
    for (const Lit pivot : {Lit(var), ~Lit(var)}) {
      ClauseList& clauses = sides_[pivot.negative() ? 1 : 0].clauses;
      clauses.clear();
      for (const Watch occurrence : state_.watches[pivot].watches()) {
        prefetch(&state_.arena[occurrence.ref]);
      }
      for (const Lit other : index_.binaries(pivot)) {
        clauses.add(std::array{other});
      }
      for (const Watch occurrence : index_.clauses(pivot)) {
        clauses.add(state_.arena[occurrence.ref].literals(), pivot);
      }
    }
    definition_ = finder_.find(sides_, var);
    return true;
  }

  bool must_resolve(std::size_t first, std::size_t second) const {
    const int defining = sides_[0].defining[first] + sides_[1].defining[second];
    return definition_ == Definition::none || defining == 1 ||
           (defining == 2 && definition_ == Definition::general);
  }

  // Calls `visit(first, second, size)` for each pair whose resolvent is needed and no tautology,
  // with the literals of `first` marked, for as long as it returns true.
  template <class Visit>
  bool for_each_resolvent(Visit visit) {
    bool going = true;
    for (std::size_t i = 0; going && i < sides_[0].clauses.size(); ++i) {
      const Literals first = sides_[0].clauses[i];
      set_marks(first, 1);
      for (std::size_t j = 0; going && j < sides_[1].clauses.size(); ++j) {
        if (!must_resolve(i, j)) {
          continue;
        }
        ++state_.ticks;
        const Literals second = sides_[1].clauses[j];
        std::size_t shared = 0;
        unsigned clashes = 0;
        for (const Lit lit : second) {
          shared += marked_[lit];
          clashes |= marked_[~lit];
        }
        going = clashes != 0 || visit(first, second, first.size() + second.size() - shared);
      }
      set_marks(first, 0);
    }
    return going;
  }

  void set_marks(Literals clause, std::uint8_t mark) {
    for (const Lit lit : clause) {
      marked_[lit] = mark;
    }
  }

  // Joining two parity constraints keeps the number of clauses and makes every one longer, and
  // refutations lose the variable that named the partial sum. So such a trade must save a clause.
  bool is_within_bound() {
    std::size_t longest = 0;
    for (const Side& side : sides_) {
      for (std::size_t index = 0; index < side.clauses.size(); ++index) {
        longest = std::max(longest, side.clauses[index].size() + 1);
      }
    }
    const std::size_t removed = sides_[0].clauses.size() + sides_[1].clauses.size();
    std::size_t added = 0;
    bool all_longer = removed != 0;
    return for_each_resolvent([&](Literals /*first*/, Literals /*second*/, std::size_t size) {
             all_longer &= size > longest;
             return size <= longest_resolvent && ++added <= removed + bound_;
           }) &&
           (added < removed || !all_longer);
  }

  void replace_by_resolvents(Var var) {
    ++state_.counters.eliminated;
    state_.counters.gates += definition_ == Definition::none ? 0 : 1;
    for_each_resolvent([&](Literals first, Literals second, std::size_t /*size*/) {
      clause_.assign(first.begin(), first.end());
      std::copy_if(second.begin(), second.end(), std::back_inserter(clause_),
                   [this](Lit lit) { return marked_[lit] == 0; });
      index_.derive(clause_);
      return true;
    });
    save_clauses(var);
    index_.remove_all_with(Lit(var));
    index_.remove_all_with(~Lit(var));
    state_.remove_variable(var);
    index_.propagate();
    for (const Side& side : sides_) {
      for (const Lit lit : side.clauses.literals()) {
        reschedule(lit.var());
      }
    }
  }

  // To extend a model it is enough to satisfy the larger side by default and to flip the variable
  // if the smaller side needs it. To bring the variable back, both sides are needed.
  void save_clauses(Var var) {
    const Lit rarer(var, sides_[1].clauses.size() < sides_[0].clauses.size());
    save_side(rarer);
    if (state_.restorable) {
      save_side(~rarer);
    } else {
      state_.save_for_reconstruction(~rarer, std::array{~rarer});
    }
  }

  void save_side(Lit pivot) {
    const ClauseList& clauses = sides_[pivot.negative() ? 1 : 0].clauses;
    for (std::size_t index = 0; index < clauses.size(); ++index) {
      clause_.assign(1, pivot);
      clause_.insert(clause_.end(), clauses[index].begin(), clauses[index].end());
      state_.save_for_reconstruction(pivot, clause_);
    }
  }

  SolverState& state_;
  OccurrenceIndex& index_;
  unsigned bound_;
  ScoreHeap schedule_;
  DefinitionFinder finder_;
  Sides sides_;
  Definition definition_ = Definition::none;
  LitMap<std::uint8_t> marked_;
  std::vector<Lit> clause_;
};

}  // namespace

bool eliminate(SolverState& state, OccurrenceIndex& index, unsigned bound, const Effort& effort) {
  return Eliminator(state, index, bound).run(effort);
}

}  // namespace satfolio::cdcl
