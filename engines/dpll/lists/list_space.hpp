// DPLL in linear space, for any formula and any Rule. Unit propagation follows watch lists. The
// open clauses form a prefix of one permutation, so undoing a decision just lengthens the prefix.
#pragma once

#include <memory>

#include "common/base/formula.hpp"
#include "engines/dpll/lists/rule.hpp"
#include "engines/dpll/space.hpp"

namespace satfolio::dpll {

class ListSpace : public Space {
 public:
  ListSpace(const Formula& formula, std::unique_ptr<Rule> rule, std::uint64_t seed,
            const StopFlag& stop);

  Node descend(Lit decision) override;
  void ascend() override;
  Literals trail() const override { return trail_; }
  void show(Observer& observer) override { rule_->show(residual_, observer); }

 private:
  struct Level {
    std::size_t trail_size;
    std::size_t open_count;
  };
  struct Watch {
    Lit blocker;
    ClauseId clause;
  };

  bool assign(Lit lit);
  bool assign_units();
  bool propagate();
  bool move_watch(ClauseId id, Lit other);
  void gather_open_clauses();
  bool assign_implied(Literals implied);
  bool assign_pure_literals();

  const Formula& formula_;
  std::unique_ptr<Rule> rule_;
  std::vector<Var> variables_;
  LitMap<Value> values_;
  std::vector<Lit> trail_;
  std::size_t propagated_ = 0;
  LitMap<std::vector<Watch>> watches_;
  BigVector<std::array<Lit, 2>> watched_;
  std::vector<ClauseId> order_;
  BigVector<ClauseId> closed_;
  std::size_t open_count_;
  std::vector<Level> levels_;
  Residual residual_;
};

}  // namespace satfolio::dpll
