// A node is closed only by propagation, by an exact bound, or as a whole assignment.
#include "engines/optimise/branch_and_cut/tree.hpp"

#include <cassert>
#include <numeric>

namespace satfolio::branch_and_cut {

Tree::Tree(const ZeroOne& problem, const Goal& goal, Counters& counters, bool is_brief)
    : problem_(problem),
      goal_(goal),
      counters_(counters),
      propagation_(problem.size()),
      relaxation_(problem),
      branching_(problem.size()),
      is_refuted_(!propagation_.add(problem.rows)),
      root_values_(problem.size()),
      first_trials_(is_brief ? 0 : 20'000'000) {
  open_.push({0, 0, none, 0});
  if (problem.proof != nullptr) {
    proof_.emplace(problem, goal);
  }
}

Ticks Tree::take_ticks() {
  return std::exchange(ticks_, 0) + propagation_.take_ticks() + relaxation_.simplex().take_ticks();
}

// Returns false if the node is closed.
bool Tree::fix_by(const CostBound& bound, Weight allowance, bool is_refuted) {
  const std::size_t before = propagation_.trail().size();
  is_refuted = is_refuted || !bound.fix(allowance, propagation_);
  if (proof_ && (is_refuted || propagation_.trail().size() != before)) {
    proof_->note(bound);
    if (propagation_.level() == 0) {
      proof_->fix(propagation_.trail(), is_refuted);
    }
  }
  return !is_refuted;
}

// Solves the relaxation and fixes variables by their reduced costs, until the two agree.
Work Tree::relax(End& end) {
  do {
    const Weight allowance = goal_.allowance(problem_);
    co_yield relaxation_.solve(propagation_, allowance, end);
    if (!fix_by(relaxation_.bound(), allowance, end == End::refuted)) {
      end = End::refuted;
    }
    co_yield take_ticks() + problem_.size();
  } while (end == End::solved && !relaxation_.is_current(propagation_));
}

Work Tree::relax_root(End& end) {
  assert(propagation_.level() == 0 && !is_done());
  co_yield relax(end);
  is_refuted_ = end == End::refuted;
}

Work Tree::solve_root() {
  End end = End::unknown;
  co_yield relax_root(end);
  if (!is_refuted_) {
    root_bound_ = relaxation_.bound();
    root_cost_ = std::max(root_cost_, relaxation_.least_cost());
    root_values_ = relaxation_.values();
    round_off();
    return_to_root();
  }
}

Model Tree::rounded_root() const {
  Model values(problem_.size());
  for (Var var = 0; var < problem_.size(); ++var) {
    values.make_true(Lit(var, root_values_[var] <= 0.5));
  }
  return values;
}

void Tree::return_to_root() {
  propagation_.backtrack(0);
  if (proof_) {
    proof_->forget_bounds();
  }
  if (const Weight allowance = goal_.allowance(problem_);
      std::exchange(root_allowance_, allowance) != allowance) {
    is_refuted_ = is_refuted_ || !fix_by(root_bound_, allowance);
  }
}

void Tree::offer_if_solution(const Model& values) {
  Weight cost = problem_.offset;
  for (Var var = 0; var < problem_.size(); ++var) {
    cost += values.is_true(Lit(var)) ? problem_.costs[var] : 0;
  }
  if (cost <= goal_.allowance(problem_) && problem_.is_solution(values)) {
    goal_.offer(problem_, values);
  }
}

// Decides the variables by falling value, since a 1 usually implies more than a 0.
void Tree::round_off() {
  const std::uint32_t level = propagation_.level();
  const std::vector<double>& reals = relaxation_.values();
  std::vector<Var> order(problem_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](Var var) {
    return reals[var] > 0.5 ? reals[var] + 1 : 1 - reals[var];
  });
  Model values(problem_.size());
  const bool is_whole = std::ranges::all_of(order, [&](Var var) {
    if (const Lit lit(var, reals[var] <= 0.5);
        propagation_.is_free(var) && !propagation_.decide(lit)) {
      propagation_.backtrack(propagation_.level() - 1);
      if (!propagation_.decide(~lit)) {
        return false;
      }
    }
    values.make_true(Lit(var, propagation_.value(Lit(var)) == Value::no));
    return true;
  });
  propagation_.backtrack(level);
  ticks_ += 6 * order.size();
  if (is_whole) {
    offer_if_solution(values);
  }
}

// From the branch up.
std::vector<Lit> Tree::path_to(std::uint32_t branch) const {
  std::vector<Lit> path;
  for (; branch != none; branch = branches_[branch].parent) {
    path.push_back(branches_[branch].lit);
  }
  return path;
}

// Two closed twins close their parent.
void Tree::prove_closed(std::uint32_t branch) {
  ProofId id = proof_.value().close(path_to(branch));
  for (; branch != none && closed_.contains(branch ^ 1); branch = branches_[branch].parent) {
    const std::array twins{id, closed_.extract(branch ^ 1).mapped()};
    id = proof_->close(path_to(branches_[branch].parent));
    proof_->writer().remove(twins);
  }
  closed_.emplace(branch, id);
}

bool Tree::go_to(const Node& node) {
  const std::vector<Lit> path = path_to(node.branch);
  return std::all_of(path.rbegin(), path.rend(), [this](Lit lit) {
    return propagation_.is_free(lit.var()) ? propagation_.decide(lit)
                                           : propagation_.value(lit) == Value::yes;
  });
}

// no_lit if the node is closed. Whole values need not close it, since the simplex method may err.
Lit Tree::choose_branch(End end) {
  if (std::vector<Var> candidates = relaxation_.fractional(propagation_);
      end == End::solved && !candidates.empty()) {
    const Ticks before = relaxation_.simplex().spent();
    const Lit lit = branching_.choose(std::move(candidates), relaxation_,
                                      trial_ticks_ < first_trials_ + node_ticks_ / 2);
    trial_ticks_ += relaxation_.simplex().spent() - before;
    return lit;
  }
  round_off();
  for (Var var = 0; var < problem_.size() && relaxation_.least_cost() <= goal_.allowance(problem_);
       ++var) {
    if (propagation_.is_free(var)) {
      return Lit(var, relaxation_.values()[var] <= 0.5);
    }
  }
  return no_lit;
}

// Going back to a basis costs a factorisation, which pays only where nodes take many iterations.
std::shared_ptr<const Simplex::Start> Tree::start_for_children() {
  constexpr double many_iterations = 10;
  constexpr double memory_of_mean = 50;
  constexpr std::size_t most_bytes = 200'000'000;
  const Simplex& simplex = relaxation_.simplex();
  mean_iterations_ += (simplex.iterations() - mean_iterations_) / memory_of_mean;
  return mean_iterations_ > many_iterations &&
                 open_.size() * (problem_.size() + relaxation_.rows().size()) < most_bytes
             ? std::make_shared<const Simplex::Start>(simplex.start())
             : nullptr;
}

bool Tree::is_worth_plunging(const Node& node, Weight allowance) const {
  constexpr double part_of_gap = 0.5;
  const double lowest = std::min(open_.top().cost, node.cost);
  return node.cost <= lowest + part_of_gap * (static_cast<double>(allowance) + 1 - lowest);
}

// The bound of a node's parent is not kept for the proof, so with one the node is solved anew.
Work Tree::plunge() {
  Node node = open_.top();
  open_.pop();
  if (node.start) {
    relaxation_.simplex().resume_from(*node.start);
  }
  bool is_put_off = false;
  for (bool is_open = (proof_ || node.least_cost <= goal_.allowance(problem_)) && go_to(node);
       is_open;) {
    ++counters_.nodes;
    End end = End::unknown;
    const Ticks before = relaxation_.simplex().spent();
    co_yield relax(end);
    node_ticks_ += relaxation_.simplex().spent() - before;
    if (node.branch != none && end == End::solved) {
      branching_.note(branches_[node.branch].lit, node.distance, relaxation_.cost() - node.cost);
    }
    if (end == End::refuted) {
      break;
    }
    const std::shared_ptr<const Simplex::Start> start = start_for_children();
    const Lit lit = choose_branch(end);
    if (lit == no_lit) {
      if (proof_) {
        proof_->note(relaxation_.bound());
      }
      break;
    }
    const auto child = [&, parent = node](Lit taken) {
      if (branches_.size() == none) {
        throw std::bad_alloc();
      }
      branches_.push_back({parent.branch, taken});
      return Node{end == End::solved ? relaxation_.cost() : parent.cost,
                  std::max(parent.least_cost, relaxation_.least_cost()),
                  static_cast<std::uint32_t>(branches_.size() - 1),
                  static_cast<float>(relaxation_.value(~taken)), start};
    };
    open_.push(child(~lit));
    node = child(lit);
    if (!is_worth_plunging(node, goal_.allowance(problem_))) {
      open_.push(node);
      is_put_off = true;
      break;
    }
    is_open = propagation_.decide(lit);
  }
  if (proof_ && !is_put_off) {
    prove_closed(node.branch);
  }
  return_to_root();
  co_yield take_ticks() + 1;
}

// At first a step rounds several variables. One that fails is turned round, a few times.
Work Tree::dive(const Model* guide) {
  constexpr int most_failures = 8;
  constexpr Ticks shortest = 10'000'000;
  ++counters_.dives;
  End end = End::unknown;
  co_yield relax_root(end);
  const Ticks last = 2 * relaxation_.simplex().spent() < shortest
                         ? shortest
                         : relaxation_.simplex().spent() * 3 / 2;
  for (int failures = 0; end == End::solved && failures <= most_failures;) {
    std::vector<Var> candidates = relaxation_.fractional(propagation_);
    if (candidates.empty() || relaxation_.simplex().spent() > last) {
      round_off();
      break;
    }
    const auto wanted = [&](Var var) { return guide != nullptr ? guide->literal(var) : Lit(var); };
    std::ranges::stable_sort(candidates, std::greater(),
                             [&](Var var) { return relaxation_.value(wanted(var)); });
    const Lit lit = wanted(candidates.front());
    const std::uint32_t level = propagation_.level();
    for (const Lit tried : {lit, ~lit}) {
      propagation_.backtrack(level);
      end = End::refuted;
      if (propagation_.decide(tried)) {
        for (const Var var :
             std::span(candidates).first(failures == 0 ? candidates.size() / 8 : 0)) {
          if (relaxation_.value(wanted(var)) > 0.6 && propagation_.is_free(var) &&
              !propagation_.decide(wanted(var))) {
            propagation_.backtrack(propagation_.level() - 1);
          }
        }
        co_yield relax(end);
      }
      if (end == End::solved) {
        break;
      }
      ++failures;
    }
  }
  return_to_root();
  co_yield take_ticks();
}

}  // namespace satfolio::branch_and_cut
