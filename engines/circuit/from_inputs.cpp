// Takes the likeliest input, adds all that it lets be computed, and repeats.
#include "engines/circuit/from_inputs.hpp"

#include <algorithm>

namespace satfolio::circuit {
namespace {

class Grower {
 public:
  Grower(const Formula& formula, const Occurrences& occurrences, const std::vector<bool>& taken,
         Effort& effort)
      : formula_(formula),
        occurrences_(occurrences),
        taken_(taken),
        effort_(effort),
        tests_(formula, effort),

        next_ready_(formula.clause_count()) {}

  // An XOR does not show which of its variables is the output. But inputs tend to feed many gates,
  // and most encoders number a gate after its fanins.
  Work run(Wiring& best) {
    std::vector<Var> by_number;
    std::vector<std::size_t> scores(formula_.variable_count());
    for (Var var = 0; var < formula_.variable_count(); ++var) {
      const std::span<const ClauseId> clauses = occurrences_.of_variable(var);
      if (std::ranges::any_of(clauses, [this](ClauseId id) { return !taken_[id]; })) {
        by_number.push_back(var);
        scores[var] = tests_.is_conjunction(Lit(var), occurrences_) ||
                              tests_.is_conjunction(~Lit(var), occurrences_)
                          ? 0
                          : clauses.size();
        effort_.spend(clauses.size());
      }
    }
    std::stable_partition(by_number.begin(), by_number.end(),
                          [&](Var var) { return scores[var] != 0; });
    std::vector<Var> by_score = by_number;
    std::ranges::stable_sort(by_score, std::greater(), [&](Var var) { return scores[var]; });
    co_yield try_order(by_number, best);
    co_yield try_order(by_score, best);
  }

 private:
  static constexpr ClauseId none = UINT32_MAX;

  // An input that was taken early may follow from later ones, so it tries again in reverse.
  Work try_order(std::vector<Var>& inputs, Wiring& best) {
    for (std::size_t most = SIZE_MAX; fewest_inputs_ != 0; most = inputs.size() - 1) {
      co_yield place_all(inputs, most);
      if (!std::ranges::all_of(unplaced_, [](std::uint32_t open) { return open == 0; })) {
        break;
      }
      if (inputs.size() < fewest_inputs_) {
        fewest_inputs_ = inputs.size();
        best = std::move(wiring_);
      }
      std::ranges::reverse(inputs);
    }
  }

  // Keeps only those of `inputs` that it needs, and takes at most `most`.
  Work place_all(std::vector<Var>& inputs, std::size_t most) {
    wiring_ = {};
    placed_.assign(formula_.variable_count(), false);
    first_ready_ = LitMap<ClauseId>(formula_.variable_count(), none);
    unplaced_.clear();
    for (ClauseId id = 0; id < formula_.clause_count(); ++id) {
      unplaced_.push_back(taken_[id] ? 0 : static_cast<std::uint32_t>(formula_[id].size()));
    }
    std::size_t count = 0;
    for (const Var var : inputs) {
      if (placed_[var] || count == most || effort_.exhausted()) {
        continue;
      }
      inputs[count++] = var;
      for (place(var); !candidates_.empty();) {
        const Var candidate = candidates_.back();
        candidates_.pop_back();
        if (!placed_[candidate] && !effort_.exhausted()) {
          consider(candidate);
        }
      }
      co_yield effort_.take_new();
    }
    inputs.resize(count);
  }

  std::size_t gather_ready(Lit lit) {
    for (ClauseId id = first_ready_[lit]; id != none; id = next_ready_[id]) {
      ready_.push_back(id);
    }
    return ready_.size();
  }

  void consider(Var var) {
    constexpr std::size_t few = 4;  // So many clauses of one literal can make it a constant.
    const Lit lit(var);
    ready_.clear();
    const std::size_t split = gather_ready(lit);
    effort_.spend(2 + gather_ready(~lit));
    const std::span<const ClauseId> positive = std::span(ready_).first(split);
    const std::span<const ClauseId> negative = std::span(ready_).subspan(split);
    const bool may_be_forced =
        ready_.size() > 1 && (ready_.size() <= few || (!positive.empty() && !negative.empty()));
    if (may_be_forced && tests_.always_force(ready_, var)) {
      wiring_.add(lit,
                  tests_.find_dispute(positive, negative, var) ? Role::strict_gate : Role::gate,
                  ready_);
    } else if (positive.size() == occurrences_[lit].size()) {
      wiring_.add(lit, Role::one_sided, positive);
    } else if (negative.size() == occurrences_[~lit].size()) {
      wiring_.add(~lit, Role::one_sided, negative);
    } else {
      return;
    }
    place(var);
  }

  void place(Var var) {
    placed_[var] = true;
    effort_.spend(occurrences_.of_variable(var).size());
    for (const ClauseId id : occurrences_.of_variable(var)) {
      if (unplaced_[id] != 0 && --unplaced_[id] == 1) {
        const Lit last =
            *std::ranges::find_if(formula_[id], [this](Lit lit) { return !placed_[lit.var()]; });
        next_ready_[id] = std::exchange(first_ready_[last], id);
        if (candidates_.empty() || candidates_.back() != last.var()) {
          candidates_.push_back(last.var());
        }
      }
    }
  }

  const Formula& formula_;
  const Occurrences& occurrences_;
  const std::vector<bool>& taken_;
  Effort& effort_;
  DefinitionTests tests_;
  std::vector<bool> placed_;
  std::vector<std::uint32_t> unplaced_;  // By clause: how many of its variables are.

  LitMap<ClauseId> first_ready_;  // Lists of the clauses in which only this literal is not placed.
  std::vector<ClauseId> next_ready_;
  std::vector<Var> candidates_;
  std::vector<ClauseId> ready_;
  Wiring wiring_;

  std::size_t fewest_inputs_ = SIZE_MAX;
};

}  // namespace

Work grow_from_inputs(const Formula& formula, const Occurrences& occurrences,
                      const std::vector<bool>& taken, Effort& effort, Wiring& wiring) {
  Grower grower(formula, occurrences, taken, effort);
  co_yield grower.run(wiring);
}

}  // namespace satfolio::circuit
