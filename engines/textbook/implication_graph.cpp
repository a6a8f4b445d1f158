// Builds the graph and reads a model off its components.
#include "engines/textbook/implication_graph.hpp"

#include <numeric>

#include "common/base/components.hpp"
#include "common/base/tie_order.hpp"

namespace satfolio::textbook {
namespace {

constexpr std::uint32_t batch = 4096;  // Clauses between two chances to pause.

struct Graph {
  Literals implied_by(Lit lit) const {
    return {targets.data() + starts[lit.code()], targets.data() + starts[lit.code() + 1]};
  }

  BigVector<std::uint32_t> starts;
  RawVector<Lit> targets;
};

template <class Visit>
Work for_each_edge(const Formula& formula, Visit visit) {
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    visit(~formula[id].front(), formula[id].back());
    if (formula[id].size() == 2) {
      visit(~formula[id].back(), formula[id].front());
    }
    if (id % batch == 0) {
      co_yield batch;
    }
  }
}

// A counting sort. The counts lie two places up, so that filling leaves each start in its place.
Work build(const Formula& formula, Graph& graph) {
  graph.starts.resize(2 * std::size_t{formula.variable_count()} + 2);
  co_yield for_each_edge(formula, [&](Lit from, Lit /*to*/) { ++graph.starts[from.code() + 2]; });
  std::partial_sum(graph.starts.begin(), graph.starts.end(), graph.starts.begin());
  graph.targets.resize(graph.starts.back());
  co_yield for_each_edge(
      formula, [&](Lit from, Lit to) { graph.targets[graph.starts[from.code() + 1]++] = to; });
}

}  // namespace

// A component is complete after all that it implies, so making the earlier of two opposite ones
// true never implies anything false.
Work solve_two_sat(const Formula& formula, std::uint64_t seed, TwoSatResult& result) {
  Graph graph;
  co_yield build(formula, graph);
  std::vector<bool> has_value(formula.variable_count());
  result.model = Model(formula.variable_count());
  const auto settle = [&](Literals component) {
    ++result.components;
    if (has_value[component.front().var()]) {
      return;
    }
    for (const Lit lit : component) {
      result.contradictory = has_value[lit.var()] ? lit : result.contradictory;
      has_value[lit.var()] = true;
      result.model.make_true(lit);
    }
    if (result.on_true && result.contradictory == no_lit) [[unlikely]] {
      result.on_true(component);
    }
  };
  ComponentFinder finder(formula.variable_count());
  for (const std::uint32_t root : tie_order(0, 2 * formula.variable_count(), seed)) {
    for (finder.start(Lit::from_code(root));
         finder.exploring() && result.contradictory == no_lit;) {
      finder.advance([&](Lit lit) { return graph.implied_by(lit); }, settle);
      co_yield 2;
    }
    if (result.contradictory != no_lit) {
      break;
    }
  }
}

std::vector<Lit> cycle_through(const Formula& formula, Lit lit) {
  Graph graph;
  const StopFlag never;
  Budget budget(unlimited_ticks, never);
  build(formula, graph).run(budget);
  std::vector<Lit> cycle{lit};
  for (const Lit start : {lit, ~lit}) {
    LitMap<Lit> parents(formula.variable_count(), no_lit);
    std::vector<Lit> reached{start};
    for (std::size_t next = 0; parents[~start] == no_lit; ++next) {
      for (const Lit implied : graph.implied_by(reached[next])) {
        if (parents[implied] == no_lit) {
          parents[implied] = reached[next];
          reached.push_back(implied);
        }
      }
    }
    const auto known = std::ssize(cycle);
    for (Lit step = ~start; step != start; step = parents[step]) {
      cycle.push_back(step);
    }
    std::reverse(cycle.begin() + known, cycle.end());
  }
  return cycle;
}

}  // namespace satfolio::textbook
