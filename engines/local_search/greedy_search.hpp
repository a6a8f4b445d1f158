// GSAT (Selman, Levesque and Mitchell): flip a variable that gains the most satisfied clauses, even
// if that is none. With weighting it flips only for a gain, and in a local minimum makes the
// falsified clauses weigh more, as in PAWS (Thornton, Pham, Bain and Ferreira). That suits
// structured formulas, where a few clauses are much harder to keep than the rest.
#pragma once

#include <vector>

#include "engines/local_search/score_buckets.hpp"
#include "engines/local_search/walk.hpp"

namespace satfolio::local_search {

template <class Word>
class GreedySearch {
 public:
  GreedySearch(Walk<Word>& walk, const Options& options)
      : walk_(walk),
        state_(walk.state),
        weighting_(options.weighting),
        weight_period_(options.weight_period),
        place_(walk.formula.clause_count()) {}

  // Derives everything from the walk's assignment.
  void reset() {
    // A flip that loses this much or more is never taken as the best.
    constexpr std::int64_t worst_loss = -64;
    scores_.reset(walk_.formula.variable_count(), weighting_ ? 0 : worst_loss);
    weights_.assign(walk_.formula.clause_count(), 0);
    falsified_.clear();
    heavy_.clear();
    for (ClauseId id = 0; id < walk_.formula.clause_count(); ++id) {
      reweigh(id, 1);
      if (state_.is_falsified(id)) {
        note_falsified(id);
      }
    }
    walk_.falsified = static_cast<std::uint32_t>(falsified_.size());
  }

  // Precondition: a clause is falsified.
  void step() {
    // More sideways flips explore a plateau for longer before the weights reshape it.
    constexpr double sideways_chance = 0.45;
    Random& random = walk_.random;
    const auto allowed = [this](Var var) { return !walk_.is_tabu(var); };
    if (const Var var = scores_.best(random, allowed); var != no_var) {
      flip(var, false);
      return;
    }
    const Literals clause = walk_.formula[falsified_[random.below(falsified_.size())]];
    const Var var = clause[random.below(clause.size())].var();
    if (!weighting_ || (scores_.score(var) >= 0 && random.chance(sideways_chance))) {
      flip(var, true);
    } else {
      raise_weights();
    }
  }

 private:
  void note_falsified(ClauseId id) {
    place_[id] = static_cast<std::uint32_t>(falsified_.size());
    falsified_.push_back(id);
  }
  void note_satisfied(ClauseId id) {
    place_[falsified_.back()] = place_[id];
    falsified_[place_[id]] = falsified_.back();
    falsified_.pop_back();
  }

  void credit_all(ClauseId id, std::int64_t amount) {
    walk_.ticks += 1 + walk_.formula[id].size() / 4;
    for (const Lit lit : walk_.formula[id]) {
      scores_.add(lit.var(), amount);
    }
  }

  [[gnu::noinline]] void show_choice(Var chosen, bool at_random) const {
    constexpr std::size_t shown = 6;
    constexpr Var most_variables = 10'000;
    const auto candidate = [this](Var var) {
      return Score{~state_.true_literal(var), {static_cast<double>(scores_.score(var))}};
    };
    std::vector<Score> candidates{candidate(chosen)};
    for (Var var = 0; var < std::min(walk_.formula.variable_count(), most_variables); ++var) {
      if (var != chosen) {
        candidates.push_back(candidate(var));
      }
    }
    std::ranges::stable_sort(candidates.begin() + 1, candidates.end(), std::greater(),
                             &Score::values);
    candidates.resize(std::min(candidates.size(), shown));
    walk_.observer->choose(candidates[0].lit, Scoring::gains, candidates, at_random);
  }

  void flip(Var var, bool at_random) {
    if (wants_detail(walk_.observer)) [[unlikely]] {
      show_choice(var, at_random);
    }
    const Lit lit = ~state_.true_literal(var);
    walk_.flip(lit);
    walk_.commit(lit, [this](Transition change) {
      const std::int64_t gain =
          change.lost != 0 ? -weights_[change.clause] : weights_[change.clause];
      ++walk_.ticks;
      if (change.has_other != 0) {
        scores_.add(change.other, gain);
        return;
      }
      credit_all(change.clause, -gain);
      scores_.add(change.flipped, -gain);
      if (change.lost != 0) {
        note_falsified(change.clause);
      } else {
        note_satisfied(change.clause);
      }
    });
  }

  void reweigh(ClauseId id, std::int32_t amount) {
    weights_[id] += amount;
    if (state_.is_falsified(id)) {
      credit_all(id, amount);
    } else if (const Var var = state_.critical(id); var != no_var) {
      scores_.add(var, -amount);
    }
  }

  // Now and then all raised weights sink again, so that old minima are forgotten.
  void raise_weights() {
    constexpr std::int32_t heaviest = 1 << 30;
    if (wants_detail(walk_.observer)) [[unlikely]] {
      walk_.observer->tell("Reweigh", "No flip gains, so each false clause now weighs one more.");
    }
    for (const ClauseId id : falsified_) {
      if (weights_[id] == 1) {
        heavy_.push_back(id);
      }
      reweigh(id, weights_[id] < heaviest ? 1 : 0);
    }
    if (++raises_ % weight_period_ == 0) {
      walk_.ticks += heavy_.size();
      std::erase_if(heavy_, [this](ClauseId id) {
        reweigh(id, -1);
        return weights_[id] == 1;
      });
    }
  }

  Walk<Word>& walk_;
  WalkState<Word>& state_;
  bool weighting_;
  unsigned weight_period_;
  ScoreBuckets scores_;  // The weight that a flip would satisfy, less what it would falsify.
  BigVector<std::int32_t> weights_;
  std::vector<ClauseId> falsified_;
  RawVector<std::uint32_t> place_;  // In `falsified_`.
  std::vector<ClauseId> heavy_;     // The clauses of weight above 1.
  std::uint64_t raises_ = 0;
};

}  // namespace satfolio::local_search
