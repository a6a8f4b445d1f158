// A state is the greedy solution with some items of the core changed. Only those are kept that no
// other beats in both weight and cost, and that the items outside the core could make the best.
#include "engines/optimise/branch_and_cut/knapsack.hpp"

#include <algorithm>
#include <cassert>

namespace satfolio::branch_and_cut {
namespace {

class Knapsack {
 public:
  explicit Knapsack(const ZeroOne& problem) : variables_(problem.size()) {
    assert(problem.rows.size() == 1);
    for (const Term term : problem.rows[0].terms) {
      assert(!term.lit.negative());
      items_.push_back({term.weight, problem.costs[term.lit.var()], term.lit.var()});
    }
    std::ranges::stable_sort(items_, [](const Item& a, const Item& b) {
      return Wide{a.cost} * b.weight < Wide{b.cost} * a.weight;
    });
    State greedy{-problem.rows[0].degree, 0, none};
    for (; greedy.surplus < 0; ++taken_) {
      greedy.surplus += items_.at(taken_).weight;
      greedy.cost += items_[taken_].cost;
    }
    states_ = {best_ = greedy};
    begin_ = end_ = taken_;
  }

  Work run(std::optional<Model>& cheapest) {
    constexpr std::size_t most_changes = 30'000'000;
    constexpr std::size_t most_states = 2'000'000;
    for (bool adds = false; !states_.empty() && end_ - begin_ < items_.size(); adds = !adds) {
      if (changes_.size() > most_changes || states_.size() > most_states) {
        co_return;
      }
      if (adds ? end_ < items_.size() : begin_ > 0) {
        offer_change(adds ? end_++ : --begin_);
      }
      co_yield 1 + states_.size();
    }
    Model& values = cheapest.emplace(variables_);
    for (std::size_t index = 0; index < taken_; ++index) {
      values.make_true(Lit(items_[index].var));
    }
    for (std::uint32_t change = best_.change; change != none; change = changes_[change].before) {
      values.make_true(~values.literal(changes_[change].var));
    }
  }

 private:
  struct Item {
    Weight weight;
    Weight cost;
    Var var;
  };
  struct State {
    Weight surplus;  // Over the degree.
    Weight cost;
    std::uint32_t change;  // The last one.
  };
  struct Change {
    std::uint32_t before;
    Var var;
  };
  static constexpr std::uint32_t none = UINT32_MAX;

  // Whether it could beat the best, at the price of the next item that it may drop or add.
  bool is_promising(const State& state) const {
    if (state.surplus >= 0 ? begin_ == 0 : end_ == items_.size()) {
      return false;
    }
    const Item& next = items_[state.surplus >= 0 ? begin_ - 1 : end_];
    return Wide{state.cost - best_.cost + 1} * next.weight <= Wide{state.surplus} * next.cost;
  }

  // Merges the states with their changed copies. Both come by falling surplus, and so by falling
  // cost.
  void offer_change(std::size_t place) {
    const Item& item = items_[place];
    const Weight sign = place < taken_ ? -1 : 1;
    std::vector<State> merged;
    Weight least = 2 * max_total_weight;
    for (std::size_t kept = 0, changed = 0; kept < states_.size() || changed < states_.size();) {
      const bool changes = kept == states_.size() ||
                           (changed < states_.size() &&
                            states_[changed].surplus + sign * item.weight > states_[kept].surplus);
      State state = states_[changes ? changed++ : kept++];
      state.surplus += changes ? sign * item.weight : 0;
      state.cost += changes ? sign * item.cost : 0;
      const bool is_best = state.surplus >= 0 && state.cost < best_.cost;
      if (state.cost >= least || !(is_best || is_promising(state))) {
        continue;
      }
      least = state.cost;
      if (changes) {
        changes_.push_back({state.change, item.var});
        state.change = static_cast<std::uint32_t>(changes_.size() - 1);
      }
      best_ = is_best ? state : best_;
      merged.push_back(state);
    }
    states_ = std::move(merged);
  }

  Var variables_;
  std::vector<Item> items_;  // By rising cost for their weight.
  std::size_t taken_ = 0;    // By the greedy solution.
  std::size_t begin_ = 0;    // Of the core.
  std::size_t end_ = 0;
  std::vector<State> states_;
  std::vector<Change> changes_;
  State best_{};
};

}  // namespace

Work solve_knapsack(const ZeroOne& problem, std::optional<Model>& cheapest) {
  Knapsack knapsack(problem);
  co_yield knapsack.run(cheapest);
}

}  // namespace satfolio::branch_and_cut
