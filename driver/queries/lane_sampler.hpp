// Builds 64 models at once, one in each bit of a word, by random decisions and unit propagation. It
// can take back only its last decision, so it suits formulas with few conflicts, such as product
// lines.
#pragma once

#include "common/base/budget.hpp"
#include "common/base/formula.hpp"
#include "common/base/random.hpp"

namespace satfolio {

class LaneSampler {
 public:
  using Lanes = std::uint64_t;

  // `formula` must outlive this.
  LaneSampler(const Formula& formula, std::uint64_t seed, const StopFlag& stop);

  // Returns the lanes that hold a model, each checked against all clauses. Throws Interrupted.
  Lanes build();
  Lanes holding(Lit lit) const { return true_[lit]; }

 private:
  struct Change {
    Lit lit;
    Lanes lanes;
  };

  Lit rarer(Var var) const;
  std::uint64_t times_rarer(Var var) const;
  Lanes free(Var var) const;
  void give_each_rare_value_a_lane();
  void settle(Var var);
  void decide(Lit lit, Lanes lanes);
  Lanes attempt(Lit lit, Lanes lanes);
  void assign(Lit lit, Lanes lanes);
  void visit(Literals clause, Lanes lanes);
  Lanes models() const;

  const Formula& formula_;
  const StopFlag& stop_;
  Random random_;
  LitMap<std::vector<Lit>> implied_;         // By binary clauses.
  LitMap<std::vector<ClauseId>> shortened_;  // The longer clauses with its negation.
  LitMap<Lanes> true_;
  Lanes alive_ = 0;
  Lanes conflicts_ = 0;
  std::vector<Change> trail_;  // Since the last decision.
  std::vector<bool> is_due_;   // By clause.
  std::vector<ClauseId> due_;
  std::vector<Var> order_;
  std::vector<Var> stumbled_;  // Those at which a lane had no value left, by the time of that.
  std::uint64_t models_ = 0;
  std::vector<std::uint64_t> times_true_;  // By variable.
};

}  // namespace satfolio
