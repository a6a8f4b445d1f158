// What all local searches share around their flips: counting, the tabu list and the best
// assignment.
#pragma once

#include "common/base/random.hpp"
#include "engines/engine.hpp"
#include "engines/local_search/best_assignment.hpp"
#include "engines/local_search/options.hpp"
#include "engines/local_search/walk_state.hpp"

namespace satfolio::local_search {

template <class Word>
struct Walk {
  Walk(const EngineContext& context, const Options& options)
      : formula(context.formula),
        state(formula, context.stop),
        best(formula.variable_count()),
        random(stream_of("walk", context.seed)),
        observer(context.observer),
        tenure(options.tabu),
        tabu_until(tenure == 0 ? 0 : formula.variable_count()) {}

  bool is_tabu(Var var) const { return tenure != 0 && tabu_until[var] > flips; }

  // Makes `lit` true. `commit` must follow before the clauses' records are read.
  void flip(Lit lit) {
    state.flip(lit);
    count_flip(lit);
  }

  void count_flip(Lit lit) {
    ++flips;
    ticks += 2 + (state.occurrences().of_variable(lit.var()).size() >> occurrence_shift);
    best.note_flip(lit);
    if (tenure != 0) [[unlikely]] {
      tabu_until[lit.var()] = flips + tenure;
    }
  }

  // Commits the flips, of which `last` was the last.
  template <class Report>
  void commit(Lit last, Report report) {
    std::uint32_t count = falsified;
    state.commit([&](Transition change) {
      count += (2 * change.lost - 1) * (1 - change.has_other);
      report(change);
    });
    conclude(last, count);
  }

  void conclude(Lit last, std::uint32_t now_falsified) {
    falsified = now_falsified;
    if (observer != nullptr) [[unlikely]] {
      observer->flip(last, falsified);
    }
  }

  const Formula& formula;
  WalkState<Word> state;
  BestAssignment best;
  Random random;
  Observer* observer;
  unsigned tenure;
  BigVector<std::uint64_t> tabu_until;
  std::uint32_t falsified = 0;
  std::uint64_t flips = 0;
  Ticks ticks = 0;
  unsigned occurrence_shift = 3;  // From the occurrences of a flipped variable to ticks.
};

}  // namespace satfolio::local_search
