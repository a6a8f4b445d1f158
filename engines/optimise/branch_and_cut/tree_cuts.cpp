// The cuts at the root of the tree.
#include <cassert>

#include "engines/optimise/branch_and_cut/tree.hpp"

namespace satfolio::branch_and_cut {

std::vector<LinearConstraint> Tree::cuts() const {
  std::vector<LinearConstraint> all;
  for (const Row& row : relaxation_.cuts()) {
    all.push_back(row.constraint);
  }
  return all;
}

// Cuts slow every node down and blur the branching, so they stay only if they close a good part of
// the gap, and dense ones must close more. Without a good solution, the gap counts as a quarter of
// the cost.
Work Tree::cut_root() {
  constexpr int most_rounds = 40;
  constexpr double least_round_gain = 0.005;
  constexpr double least_gain = 0.1;
  constexpr double least_dense_gain = 0.2;
  const std::size_t sparse = 50 + problem_.size() / 32;
  co_yield solve_root();
  const double uncut = relaxation_.cost();
  const auto gain_since = [this](double before) {
    const double gap =
        std::min(static_cast<double>(goal_.allowance(problem_)) - before, before / 4 + 1);
    return (relaxation_.cost() - before) / std::max(gap, 1e-9);
  };
  for (int round = 0, idle = 0; round < most_rounds && idle < 3 && !is_done(); ++round) {
    const double before = relaxation_.cost();
    co_yield cut_once(sparse);
    idle += gain_since(before) < least_round_gain ? 1 : 0;
  }
  const double without_dense = relaxation_.cost();
  for (int round = 0; round < most_rounds && !is_done(); ++round) {
    const double before = relaxation_.cost();
    co_yield cut_once(SIZE_MAX);
    if (gain_since(before) < least_gain) {
      break;
    }
  }
  if (!is_done() && !relaxation_.cuts().empty()) {
    relaxation_.drop_cuts(gain_since(uncut) < least_gain                 ? 0
                          : gain_since(without_dense) < least_dense_gain ? sparse
                                                                         : SIZE_MAX);
  }
}

// The basis is read only after the simplex method has found it.
Work Tree::cut_once(std::size_t longest) {
  End end = End::unknown;
  co_yield relax_root(end);

  Cuts cuts;
  if (end == End::solved) {
    co_yield find_rounding_cuts(relaxation_, propagation_, longest, cuts);
    co_yield find_clique_cuts(relaxation_, propagation_, cuts);
    co_yield select_cuts(relaxation_, cuts);
  }
  counters_.cuts += cuts.size();
  if (!cuts.empty()) {
    co_yield add_cuts(std::move(cuts));
  }
}

Work Tree::join(std::vector<LinearConstraint> learned) {
  assert(!proof_);
  const auto longer =
      std::partition(learned.begin(), learned.end(),
                     [](const LinearConstraint& row) { return row.terms.size() <= 1; });
  is_refuted_ = !propagation_.add({learned.begin(), longer});
  End end = End::unknown;
  if (!is_refuted_) {
    co_yield relax_root(end);
  }
  Cuts cuts;
  for (auto row = longer; row != learned.end() && end == End::solved; ++row) {
    cuts.push_back({std::move(*row), nullptr});
  }
  co_yield select_cuts(relaxation_, cuts) + 10 * learned.size();
  counters_.learned_cuts += cuts.size();
  if (!cuts.empty()) {
    co_yield add_cuts(std::move(cuts));
  }
}

Work Tree::add_cuts(Cuts cuts) {
  std::vector<LinearConstraint> rows;
  for (Cut& cut : cuts) {
    cut.constraint.id = proof_ ? cut.prove(proof_->writer()) : 0;
    rows.push_back(std::move(cut.constraint));
  }
  relaxation_.add_cuts(rows);
  std::erase_if(rows, [](const LinearConstraint& cut) { return cut.terms.size() > 1; });
  is_refuted_ = !propagation_.add(rows);
  if (!is_refuted_) {
    co_yield solve_root();
    relaxation_.drop_cuts(SIZE_MAX);
  }
}

}  // namespace satfolio::branch_and_cut
