// Branch and bound (Land and Doig), after cuts at the root. It takes the open node with the lowest
// bound, and plunges from there for as long as the bound stays near the lowest.
#pragma once

#include <queue>

#include "engines/optimise/branch_and_cut/branching.hpp"
#include "engines/optimise/branch_and_cut/cuts.hpp"
#include "engines/optimise/branch_and_cut/tree_proof.hpp"

namespace satfolio::branch_and_cut {

struct Counters {
  std::uint64_t nodes = 0;
  std::uint64_t cuts = 0;
  std::uint64_t learned_cuts = 0;
  std::uint64_t dives = 0;
  std::uint64_t neighbourhoods = 0;
  std::uint64_t presolves = 0;
  std::uint64_t knapsacks = 0;
};

class Tree {
 public:
  // A brief search spends little on strong branching. Precondition: `problem` is presolved, and has
  // rows.
  Tree(const ZeroOne& problem, const Goal& goal, Counters& counters, bool is_brief);

  // Whether no better solution is left.
  bool is_done() const { return is_refuted_ || open_.empty(); }
  // Of a better solution. Precondition: it is not done.
  Weight least_cost() const { return std::max(open_.top().least_cost, root_cost_); }
  // What holds in each better solution.
  Literals fixed() const { return propagation_.trail(); }
  // The relaxation's values at the root.
  const std::vector<double>& root_values() const { return root_values_; }
  Model rounded_root() const;
  std::vector<LinearConstraint> cuts() const;

  // Each of these starts and ends at level 0. Precondition: it is not done.
  Work solve_root();
  Work cut_root();
  // Takes the units, and as cuts the others that the root violates. They hold in each better
  // solution.
  Work join(std::vector<LinearConstraint> learned);
  Work plunge();
  // Looks for a solution by rounding one variable after the other, towards `guide` if there is one.
  Work dive(const Model* guide);

 private:
  struct Branch {
    std::uint32_t parent;  // In `branches_`, or `none`.
    Lit lit;
  };
  struct Node {
    double cost;  // These two are of its parent.
    Weight least_cost;
    std::uint32_t branch;
    float distance;                                 // That its branch moves the variable.
    std::shared_ptr<const Simplex::Start> start{};  // Its parent's basis, where that pays.

    bool operator<(const Node& other) const {
      return std::tie(other.least_cost, other.cost, branch) <
             std::tie(least_cost, cost, other.branch);
    }
  };
  static constexpr std::uint32_t none = UINT32_MAX;
  using End = LinearRelaxation::End;

  Work relax(End& end);
  Work relax_root(End& end);
  Work cut_once(std::size_t longest);
  Work add_cuts(Cuts cuts);
  bool fix_by(const CostBound& bound, Weight allowance, bool is_refuted = false);
  std::vector<Lit> path_to(std::uint32_t branch) const;
  bool go_to(const Node& node);
  void prove_closed(std::uint32_t branch);
  Lit choose_branch(End end);

  std::shared_ptr<const Simplex::Start> start_for_children();
  void return_to_root();

  void round_off();
  void offer_if_solution(const Model& values);
  bool is_worth_plunging(const Node& node, Weight allowance) const;
  Ticks take_ticks();

  const ZeroOne& problem_;
  const Goal& goal_;
  Counters& counters_;
  Propagation propagation_;
  LinearRelaxation relaxation_;
  Branching branching_;
  bool is_refuted_;
  std::optional<TreeProof> proof_;
  std::unordered_map<std::uint32_t, ProofId> closed_;  // Branches whose twins are open.
  std::vector<Branch> branches_;                       // Twins side by side.
  std::priority_queue<Node> open_;
  CostBound root_bound_;
  Weight root_cost_ = 0;
  Weight root_allowance_ = max_total_weight;  // Under which `root_bound_` has fixed variables.
  std::vector<double> root_values_;
  Ticks first_trials_;
  Ticks trial_ticks_ = 0;  // Of strong branching.
  Ticks node_ticks_ = 0;
  double mean_iterations_ = 100;  // Of the last nodes.
  Ticks ticks_ = 0;
};

}  // namespace satfolio::branch_and_cut
