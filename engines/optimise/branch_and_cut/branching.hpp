// Reliability branching (Achterberg, Koch and Martin): the variable whose two branches raise the
// cost most. That is tried out for a variable until its mean gains so far, its pseudo-costs, can be
// trusted.
#pragma once

#include <algorithm>
#include <cmath>

#include "engines/optimise/branch_and_cut/linear_relaxation.hpp"

namespace satfolio::branch_and_cut {

class Branching {
 public:
  explicit Branching(Var variables) : means_(variables) {}

  // Making `lit` true has moved its value by `distance`, and raised the cost by `gain`.
  void note(Lit lit, double distance, double gain) {
    if (std::isfinite(gain) && distance > 1e-4) {
      for (Mean* const mean : {&means_[lit], &overall_[lit.negative() ? 1 : 0]}) {
        mean->value += (std::max(gain, 0.0) / distance - mean->value) / ++mean->count;
      }
    }
  }

  // The branch to take first. Precondition: there are `candidates`, and the relaxation is solved.
  Lit choose(std::vector<Var> candidates, LinearRelaxation& relaxation, bool may_try) {
    constexpr unsigned reliable = 2;
    constexpr std::size_t most_trials = 10;
    constexpr int iterations = 40;
    const auto expected = [&](Var var) {
      const double value = relaxation.values()[var];
      return score({value * mean_of(~Lit(var)), (1 - value) * mean_of(Lit(var))});
    };
    std::ranges::stable_sort(candidates, std::greater(), expected);
    std::vector<Var> doubtful;
    Var best = candidates.front();
    double highest = 0;
    for (const Var var : candidates) {
      if (!may_try || std::min(means_[Lit(var)].count, means_[~Lit(var)].count) >= reliable) {
        best = var;
        highest = expected(var);
        break;
      }
      if (doubtful.size() < most_trials) {
        doubtful.push_back(var);
      }
    }
    const std::vector<Gain> gains = doubtful.empty() || candidates.size() == 1
                                        ? std::vector<Gain>()
                                        : relaxation.try_branches(doubtful, iterations);
    for (std::size_t index = 0; index < gains.size(); ++index) {
      const Lit lit(doubtful[index]);
      note(lit, relaxation.value(~lit), gains[index].up);
      note(~lit, relaxation.value(lit), gains[index].down);
      if (std::isinf(gains[index].up) || std::isinf(gains[index].down)) {
        return lit.negated_if(std::isinf(gains[index].up));
      }
      if (score(gains[index]) > highest) {
        best = lit.var();
        highest = score(gains[index]);
      }
    }
    return Lit(best, relaxation.values()[best] < 0.25);
  }

 private:
  struct Mean {
    double value = 0;
    unsigned count = 0;
  };

  static double score(Gain gain) { return std::max(gain.down, 1e-7) * std::max(gain.up, 1e-7); }
  double mean_of(Lit lit) const {
    constexpr double tie_breaker = 1e-4;  // Where nothing gains, the value nearest to a half wins.
    return tie_breaker +
           (means_[lit].count != 0 ? means_[lit] : overall_[lit.negative() ? 1 : 0]).value;
  }

  LitMap<Mean> means_;
  std::array<Mean, 2> overall_;
};

}  // namespace satfolio::branch_and_cut
