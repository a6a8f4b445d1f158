// Presolves, cuts and branches, and starts again when many variables are fixed. In between it
// dives, and searches where the best solution agrees with the relaxation (Danna, Rothberg and Le
// Pape).
#include "common/base/random.hpp"
#include "engines/optimise/branch_and_cut/knapsack.hpp"
#include "engines/optimise/branch_and_cut/presolve.hpp"
#include "engines/optimise/branch_and_cut/tree.hpp"
#include "engines/optimise/method.hpp"

namespace satfolio::branch_and_cut {
namespace {

struct Options {
  bool cuts = true;
  bool dive = true;
  bool neighbourhoods = true;
  bool knapsack = true;
  bool probe = true;
  bool dominance = true;
  bool phases = true;

  void declare(ParameterTable& table) {
    table.flag("cuts", cuts, "tighten the relaxation by rounding cuts and cliques");
    table.flag("dive", dive, "look for solutions by rounding one variable after the other");
    table.flag("neighbourhoods", neighbourhoods, "search near the best solution");
    table.flag("phases", phases, "let other methods start from the rounded relaxation");

    table.flag("knapsack", knapsack, "solve a single constraint by dynamic programming");
    table.flag("probe", probe, "first fix the variables that propagation shows to have one value");
    table.flag("dominance", dominance,
               "first drop the columns and rows that another makes needless");
  }
};

// Runs `work` until it ends or has spent `limit`, and counts that in `spent`.
Work metered(Work work, const StopFlag& stop, Ticks& spent, Ticks limit = unlimited_ticks) {
  constexpr Ticks slice = 10'000;
  const Ticks before = spent;
  for (bool is_over = false; !is_over && spent - before < limit;) {
    Budget budget(slice, stop);
    is_over = work.run(budget);
    spent += budget.spent();
    co_yield budget.spent();
  }
}

class BranchAndCut : public optimise::Method {
 public:
  static constexpr double building = 10;

  BranchAndCut(const optimise::MethodContext& context, const Options& options)
      : Method(context),
        options_(options),
        presolver_{options.probe, options.dominance},
        goal_{context.bounds, program(), context.name},
        random_(stream_of("neighbourhoods", context.seed)) {}

  Work search() override {
    constexpr std::size_t most_terms = 8'000'000;
    std::size_t terms = program().clauses.literal_count();
    for (const LinearConstraint& constraint : program().constraints) {
      terms += constraint.terms.size();
    }
    if (terms > most_terms) {
      co_return give_up("the problem is too large for the simplex method");
    }
    co_yield solve(ZeroOne::of(program(), context().log.get()), {}, true);
    close();
  }

  Statistics statistics() const override {
    return {{"nodes", counters_.nodes},
            {"cuts", counters_.cuts},
            {"dives", counters_.dives},
            {"neighbourhoods", counters_.neighbourhoods},
            {"presolves", counters_.presolves},
            {"knapsacks", counters_.knapsacks},
            {"probed_units", presolver_.probed_units},
            {"dominated_columns", presolver_.dominated_columns},
            {"dominated_rows", presolver_.dominated_rows},
            {"learned_cuts", counters_.learned_cuts}};
  }

  void receive(const SharedClausesPtr& shared_clauses) override {
    constexpr std::size_t longest = 8;
    constexpr std::size_t most = 100'000;
    for (std::size_t index = 0; index < shared_clauses->clauses.size(); ++index) {
      if (const Literals clause = shared_clauses->clauses[index];
          clause.size() <= (learned_.size() < most ? longest : 1)) {
        learned_.add(clause);
      }
    }
  }

 private:
  // Ends when `fixed` leaves no better solution. Only the whole problem gives lower bounds.
  Work solve(ZeroOne problem, std::vector<Lit> fixed, bool is_whole) {
    problem.proof = is_whole ? problem.proof : nullptr;
    for (bool is_done = false; !is_done;) {
      Ticks ticks = 0;
      ++counters_.presolves;
      std::optional<ZeroOne> rest = presolver_.run(problem, fixed, ticks);
      co_yield ticks;
      if (!rest) {
        co_return;
      }
      problem = std::move(*rest);
      std::optional<Model> cheapest;
      co_yield solve_directly(problem, cheapest);
      if (cheapest) {
        goal_.offer(problem, *cheapest);
        // A proof cannot hold the dynamic programming, so there the tree must confirm it.
        if (problem.proof == nullptr || problem.rows.empty()) {
          co_return;
        }
      }
      Tree tree(problem, goal_, counters_, !is_whole);
      co_yield grow(tree, problem, is_whole);
      is_done = tree.is_done();
      fixed.assign(tree.fixed().begin(), tree.fixed().end());
      std::ranges::move(tree.cuts(), std::back_inserter(problem.rows));
    }
  }

  Work solve_directly(const ZeroOne& problem, std::optional<Model>& cheapest) {
    const auto is_positive = [](Term term) { return !term.lit.negative(); };
    if (problem.rows.empty()) {
      cheapest.emplace(problem.size());
    } else if (options_.knapsack && problem.rows.size() == 1 && problem.has_exact_costs &&
               std::ranges::all_of(problem.rows[0].terms, is_positive)) {
      ++counters_.knapsacks;
      co_yield solve_knapsack(problem, cheapest);
    }
  }

  // Ends when the tree is done, or a smaller problem is worth a new start.
  Work grow(Tree& tree, const ZeroOne& problem, bool is_whole) {
    constexpr Ticks search_per_heuristic = 4;
    constexpr Ticks young = 100'000'000;
    Ticks searching = 0;
    Ticks guessing = 0;
    const auto goes_on = [&] {
      if (is_whole && !tree.is_done()) {
        goal_.raise(problem, tree.least_cost());
      }
      const double most_fixed = searching < young ? 0.25 : 0.8;
      return !tree.is_done() &&
             static_cast<double>(tree.fixed().size()) <= most_fixed * problem.size();
    };
    if (goes_on()) {
      co_yield metered(tree.solve_root(), context().stop, searching);
    }
    if (options_.phases && is_whole && goes_on()) {
      bounds().set_rounded(problem.in_program(tree.rounded_root()));
    }
    if (options_.dive && goes_on()) {
      co_yield tree.dive(nullptr);
    }
    if (options_.cuts && is_whole && goes_on()) {
      co_yield metered(tree.cut_root(), context().stop, searching);
    }
    Ticks next_joining = 0;
    for (unsigned turn = 0; goes_on();) {
      if (is_whole && searching >= next_joining && learned_.size() != 0) {
        co_yield metered(tree.join(problem.rows_for(learned_)), context().stop, searching);
        next_joining = 2 * searching;
        continue;
      }
      if (is_whole && search_per_heuristic * guessing < searching &&
          tree.least_cost() <= goal_.allowance(problem)) {
        const std::optional<Integer> before = bounds().upper();
        co_yield metered(guess(tree, problem, turn++), context().stop, ++guessing);
        guessing -= bounds().upper() != before ? guessing / 2 : 0;
      }
      if (goes_on()) {
        co_yield metered(tree.plunge(), context().stop, searching);
      }
    }
  }

  Work guess(Tree& tree, const ZeroOne& problem, unsigned turn) {
    const std::optional<Model> best = goal_.best(problem);
    if (turn % 8 == 1 && options_.dive) {
      co_yield tree.dive(best ? &*best : nullptr);
    } else if (options_.neighbourhoods) {
      constexpr Ticks effort = 10'000'000;
      constexpr double step = 1.2;
      ++counters_.neighbourhoods;
      Ticks spent = 0;
      co_yield metered(solve(problem, neighbourhood(tree, problem, best, turn), false),
                       context().stop, spent, effort);
      freedom_ = std::clamp(spent < effort ? freedom_ * step : freedom_ / step, 0.01, 0.8);
    }
  }

  // Fixes where the relaxation agrees with `best`, or without one, where it is whole. Later turns
  // fix a random part of the best solution.
  std::vector<Lit> neighbourhood(const Tree& tree, const ZeroOne& problem,
                                 const std::optional<Model>& best, unsigned turn) {
    std::vector<bool> is_free(problem.size());
    for (const LinearConstraint& row : problem.rows) {
      const bool frees = turn % 2 == 1 && random_.chance(freedom_ / 4);
      for (const Term term : std::span(row.terms).first(
               frees && 4 * row.terms.size() < problem.size() ? row.terms.size() : 0)) {
        is_free[term.lit.var()] = true;
      }
    }
    std::vector<Lit> fixed(tree.fixed().begin(), tree.fixed().end());
    for (const Lit lit : fixed) {
      is_free[lit.var()] = true;
    }
    for (Var var = 0; var < problem.size(); ++var) {
      const double value = tree.root_values()[var];
      const Lit lit = best ? best->literal(var) : Lit(var, value < 0.5);
      const bool agrees = (lit.negative() ? value : 1 - value) < 0.01;
      const double chance = turn == 0       ? (agrees ? 0 : 1)
                            : turn % 2 == 1 ? (agrees ? 0 : freedom_)
                            : agrees        ? freedom_ / 2
                                            : 2 * freedom_;
      if (!is_free[var] && !random_.chance(chance)) {
        fixed.push_back(lit);
      }
    }
    return fixed;
  }

  Options options_;
  Presolver presolver_;
  ClauseList learned_;  // By other methods.
  Goal goal_;
  Random random_;
  Counters counters_;
  double freedom_ = 0.4;  // It follows whether neighbourhoods are searched to their end.
};

}  // namespace
}  // namespace satfolio::branch_and_cut

namespace satfolio::optimise {

MethodInfo branch_and_cut_method() {
  return describe_method<branch_and_cut::BranchAndCut>(
      "branch-and-cut", "branches on the linear relaxation, which it tightens by cuts",
      Subject::linear_program, branch_and_cut::Options{});
}

}  // namespace satfolio::optimise
