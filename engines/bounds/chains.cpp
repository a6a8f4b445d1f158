// Neighbours in a chain meet nearly the same guards, so each literal takes the successor whose
// guards are most like its own.
#include "engines/bounds/chains.hpp"

#include <algorithm>
#include <bit>

#include "common/base/random.hpp"

namespace satfolio::bounds {
namespace {

constexpr std::uint32_t fewest_guarded = 8;

std::vector<std::uint32_t> count_in_ternaries(const Formula& formula) {
  std::vector<std::uint32_t> counts(formula.variable_count());
  for (const Literals clause : formula) {
    for (const Lit lit : clause.size() == 3 ? clause : Literals()) {
      ++counts[lit.var()];
    }
  }
  return counts;
}

// The literal of a ternary clause that is far more frequent than both others, or no_lit.
Lit guard_of(Literals clause, const std::vector<std::uint32_t>& counts) {
  if (clause.size() != 3) {
    return no_lit;
  }
  std::array sorted{clause[0], clause[1], clause[2]};
  std::ranges::iter_swap(sorted.begin(), std::ranges::max_element(sorted, {}, [&](Lit lit) {
                           return counts[lit.var()];
                         }));
  const std::uint32_t most = counts[sorted[0].var()];
  return most >= fewest_guarded &&
                 most >= 2 * std::max(counts[sorted[1].var()], counts[sorted[2].var()])
             ? sorted[0]
             : no_lit;
}

class ChainFinder {
 public:
  explicit ChainFinder(const Formula& formula)
      : formula_(formula),
        is_guard_(formula.variable_count()),
        signatures_(formula.variable_count()),
        choices_(formula.variable_count()) {}

  ClauseList run() {
    const std::vector<std::uint32_t> counts = count_in_ternaries(formula_);
    for (const Literals clause : formula_) {
      if (const Lit guard = guard_of(clause, counts); guard != no_lit) {
        is_guard_[guard.var()] = true;
      }
    }
    sign();
    for (const Literals clause : formula_) {
      if (clause.size() == 2 && !is_guard_[clause[0].var()] && !is_guard_[clause[1].var()]) {
        offer(~clause[0], clause[1]);
        offer(~clause[1], clause[0]);
      }
    }
    return follow_choices();
  }

 private:
  struct Choice {
    Lit implied = no_lit;
    int likeness = INT32_MIN;
  };

  void sign() {
    for (const Literals clause : formula_) {
      const auto guard =
          std::ranges::find_if(clause, [&](Lit lit) { return is_guard_[lit.var()]; });
      for (const Lit lit : guard != clause.end() && clause.size() <= 3 ? clause : Literals()) {
        signatures_[lit] |= std::uint64_t{1} << mix_bits(guard->code()) % 64;
      }
    }
  }

  void offer(Lit lit, Lit implied) {
    int likeness = 0;
    for (const bool negate : {false, true}) {
      const std::uint64_t own = signatures_[lit.negated_if(negate)];
      const std::uint64_t other = signatures_[implied.negated_if(negate)];
      likeness += std::popcount(own & other) - std::popcount(own ^ other);
    }
    if (likeness > choices_[lit].likeness) {
      choices_[lit] = {implied, likeness};
    }
  }

  // The literal that `lit` implies in its chain. Both must have chosen each other.
  Lit weaker(Lit lit) const {
    const Lit implied = choices_[lit].implied;
    return implied != no_lit && choices_[~implied].implied == ~lit ? implied : no_lit;
  }

  ClauseList follow_choices() const {
    ClauseList chains;
    std::vector<bool> is_placed(formula_.variable_count());
    std::vector<Lit> chain;
    const auto extend = [&](Lit end) {
      for (Lit lit = weaker(end); lit != no_lit && !is_placed[lit.var()]; lit = weaker(lit)) {
        is_placed[lit.var()] = true;
        chain.push_back(lit);
      }
    };
    for (Var var = 0; var < formula_.variable_count(); ++var) {
      if (!is_placed[var]) {
        is_placed[var] = true;
        chain.assign(1, Lit(var));
        extend(Lit(var));
        std::ranges::reverse(chain);
        const std::size_t weak_half = chain.size();
        extend(~Lit(var));
        for (Lit& lit : std::span(chain).subspan(weak_half)) {
          lit = ~lit;
        }
        chains.add(chain);
      }
    }
    return chains;
  }

  const Formula& formula_;
  std::vector<bool> is_guard_;
  LitMap<std::uint64_t> signatures_;  // A bit for each guard that it shares a clause with.
  LitMap<Choice> choices_;
};

}  // namespace

ClauseList find_chains(const Formula& formula, Budget& budget) {
  budget.spend(formula.literal_count());
  return ChainFinder(formula).run();
}

bool shows_guards(const Formula& formula, Budget& budget) {
  constexpr ClauseId samples = 1000;
  constexpr ClauseId samples_per_guarded = 5;
  constexpr std::size_t longest_mean = 3;
  if (formula.literal_count() > longest_mean * formula.clause_count() ||
      formula.clause_count() < 4 * std::size_t{formula.variable_count()}) {
    return false;
  }
  const std::vector<std::uint32_t> counts = count_in_ternaries(formula);
  budget.spend(formula.literal_count() / 8);
  Random random(stream_of("guard samples", 0));
  ClauseId guarded = 0;
  for (ClauseId sample = 0; sample < samples && formula.clause_count() != 0; ++sample) {
    guarded += guard_of(formula[random.below(formula.clause_count())], counts) != no_lit ? 1 : 0;
  }
  return samples_per_guarded * guarded >= samples;
}

}  // namespace satfolio::bounds
