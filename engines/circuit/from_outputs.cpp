// A queue of the variables that have lost a clause.
#include "engines/circuit/from_outputs.hpp"

#include <algorithm>
#include <deque>

namespace satfolio::circuit {
namespace {

class Peeler {
 public:
  Peeler(const Formula& formula, const Occurrences& occurrences, std::vector<bool>& taken,
         Effort& effort)
      : formula_(formula),
        occurrences_(occurrences),
        taken_(taken),
        effort_(effort),
        tests_(formula, effort),
        left_(formula.variable_count()),
        queued_(formula.variable_count()),
        has_unit_(formula.variable_count()),
        has_waited_(formula.variable_count()),
        disputes_(formula.variable_count(), {none, none}) {
    for (ClauseId id = 0; id < formula.clause_count(); ++id) {
      for (const Lit lit : taken[id] ? Literals() : formula[id]) {
        ++left_[lit];
      }
      if (formula[id].size() == 1) {
        has_unit_[formula[id][0].var()] = true;
      }
    }
    for (Var var = formula.variable_count(); var-- > 0;) {
      enqueue(var);
    }
  }

  Work run(Wiring& wiring) {
    peel();
    take_longest();
    peel();
    for (bool goes_on = true; goes_on;) {
      std::vector<ClauseId> constraints;
      co_yield find_constraints(constraints);
      const std::size_t wires = wiring_.wires.size();
      for (const ClauseId id : constraints) {
        take(id);
      }
      peel();
      goes_on = wiring_.wires.size() > wires;
    }
    wiring = std::move(wiring_);
  }

 private:
  static constexpr ClauseId none = UINT32_MAX;

  // A variable with a unit clause is an output or a constant. An XOR with a constant would seem to
  // define that constant too, so such variables wait until no other is left, and once more if their
  // clauses look like an XOR.
  void enqueue(Var var) {
    if (!queued_[var]) {
      queued_[var] = true;
      (has_unit_[var] ? waiting_ : queue_).push_back(var);
    }
  }

  void peel() {
    while (!(queue_.empty() && waiting_.empty()) && !effort_.exhausted()) {
      std::deque<Var>& queue = queue_.empty() ? waiting_ : queue_;
      const Var var = queue.front();
      queue.pop_front();
      queued_[var] = false;
      consider(var);
    }
  }
  void take(ClauseId id) {
    taken_[id] = true;
    effort_.spend(1 + formula_[id].size() / 2);
    for (const Lit lit : formula_[id]) {
      --left_[lit];
      enqueue(lit.var());
    }
  }

  std::size_t gather(Lit lit) {
    effort_.spend(1 + occurrences_[lit].size() / 8);
    std::ranges::copy_if(occurrences_[lit], std::back_inserter(own_),
                         [this](ClauseId id) { return !taken_[id]; });
    return own_.size();
  }

  // A dispute stands until one of its two clauses is taken, which spares a busy variable a look at
  // all its clauses each time that it loses one.
  void consider(Var var) {
    constexpr std::uint32_t few = 4;  // So many clauses of one literal can make it a constant.
    const Lit lit(var, left_[Lit(var)] == 0);
    const auto [first, second] = disputes_[var];
    const bool has_one_sign = left_[~lit] == 0;
    const bool is_one_sided = has_one_sign && left_[lit] == occurrences_[lit].size();
    if (left_[lit] == 0 || (first != none && !taken_[first] && !taken_[second]) ||
        (has_one_sign && !is_one_sided && left_[lit] > few)) {
      return;
    }
    own_.clear();
    const std::size_t positive = gather(lit);
    gather(~lit);
    const std::span<const ClauseId> all = own_;
    if (const auto dispute = tests_.find_dispute(all.first(positive), all.subspan(positive), var)) {
      disputes_[var] = *dispute;
      return;
    }
    const bool is_gate = (!has_one_sign || positive <= few) && tests_.always_force(own_, var);
    if (!is_gate && !is_one_sided) {
      return;
    }
    const auto is_like_the_first = [&](ClauseId id) {
      return formula_[id].size() == formula_[own_[0]].size();
    };
    if (has_unit_[var] && std::ranges::all_of(own_, is_like_the_first) && !has_waited_[var]) {
      has_waited_[var] = true;
      enqueue(var);
      return;
    }
    wiring_.add(lit, is_gate ? Role::gate : Role::one_sided, own_);
    for (const ClauseId id : own_) {
      take(id);
    }
  }

  // Each clause of a gate clashes with another on the output and on a fanin. The output is usually
  // the rarest of its variables.
  bool may_be_of_a_gate(ClauseId id) {
    by_rarity_.assign(formula_[id].begin(), formula_[id].end());
    std::ranges::sort(by_rarity_, {},
                      [this](Lit lit) { return std::pair(occurrences_[~lit].size(), lit.code()); });
    by_rarity_.pop_back();
    return std::ranges::any_of(by_rarity_, [&](Lit lit) {
      return std::ranges::any_of(occurrences_[~lit], [&](ClauseId other) {
        return !taken_[other] && tests_.clash(id, other, lit.var());
      });
    });
  }

  // It often says that one of the outputs is true.
  void take_longest() {
    ClauseId longest = none;
    for (ClauseId id = 0; id < formula_.clause_count(); ++id) {
      if (!taken_[id] && (longest == none || formula_[id].size() > formula_[longest].size())) {
        longest = id;
      }
    }
    if (longest != none && !may_be_of_a_gate(longest)) {
      take(longest);
    }
  }

  // Where many clauses are of no gate, they are one-sided gates or no circuit at all, and none
  // counts as a constraint.
  Work find_constraints(std::vector<ClauseId>& constraints) {
    constexpr std::size_t clauses_per_constraint = 5;
    std::size_t left = 0;
    effort_.spend(formula_.clause_count() / 8);
    for (ClauseId id = 0; id < formula_.clause_count() && !effort_.exhausted(); ++id) {
      if (taken_[id]) {
        continue;
      }
      if (!may_be_of_a_gate(id)) {
        constraints.push_back(id);
      }
      if (++left % 4096 == 0) {
        co_yield effort_.take_new();
      }
    }
    if (clauses_per_constraint * constraints.size() > left) {
      constraints.clear();
    }
  }
  const Formula& formula_;
  const Occurrences& occurrences_;
  std::vector<bool>& taken_;
  Effort& effort_;
  DefinitionTests tests_;
  LitMap<std::uint32_t> left_;  // Its clauses that are not taken.
  std::deque<Var> queue_;
  std::deque<Var> waiting_;
  std::vector<bool> queued_;
  std::vector<bool> has_unit_;
  std::vector<bool> has_waited_;
  std::vector<std::pair<ClauseId, ClauseId>> disputes_;  // By variable.
  std::vector<ClauseId> own_;
  std::vector<Lit> by_rarity_;
  Wiring wiring_;
};

}  // namespace

Work peel_from_outputs(const Formula& formula, const Occurrences& occurrences,
                       std::vector<bool>& taken, Effort& effort, Wiring& wiring) {
  Peeler peeler(formula, occurrences, taken, effort);
  co_yield peeler.run(wiring);
}

}  // namespace satfolio::circuit
