// What all local searches share around their flips: counting, the tabu list and the best assignment.
#pragma once

#include "common/core/random.hpp"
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
        random(context.seed),
        observer(context.observer),
        tenure(options.tabu),
        tabu_until(tenure == 0 ? 0 : formula.variable_count()) {}

  bool is_tabu(Var var) const { return tenure != 0 && tabu_until[var] > flips; }

  // Call after `state.flip`, with `falsified` up to date.
  void note_flip(Lit lit) {
    ++flips;
    ticks += 2 + (state.occurrences(lit).size() + state.occurrences(~lit).size()) / 6;
    best.note_flip(lit);
    best.offer(state, falsified);
    if (tenure != 0) [[unlikely]] {
      tabu_until[lit.var()] = flips + tenure;
    }
    if (observer != nullptr) [[unlikely]] {
      observer->flip(lit, falsified);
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
};

}  // namespace satfolio::local_search
