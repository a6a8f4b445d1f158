// Builds a formula's graph and searches it. This is the one place that knows nauty.
#include "common/symmetry/automorphisms.hpp"

#include <exception>
#include <mutex>
#include <numeric>

#include "common/core/clause_set.hpp"

#define _Thread_local thread_local  // nauty's headers use the C keyword.
#include <nauty/nausparse.h>

namespace satfolio {
namespace {

// nauty recurses once a level, and ends the process if memory runs out.
constexpr int deepest_level = 4000;
constexpr std::size_t most_literals = 20'000'000;

// The literals that occur come first, in pairs joined by an edge. A binary clause is an edge, and
// any other a vertex.
struct LiteralGraph {
  explicit LiteralGraph(const Formula& formula) : vertex_of(formula.variable_count(), -1) {
    for (const Lit lit : formula.literals()) {
      vertex_of[lit.var()] = 0;
    }
    for (Var var = 0; var < formula.variable_count(); ++var) {
      if (vertex_of[var] == 0) {
        vertex_of[var] = literal_count();
        variables.push_back(var);
      }
    }
    ClauseSet distinct(formula, formula.clause_count());
    std::vector<std::pair<int, int>> edges;
    for (int vertex = 0; vertex < literal_count(); vertex += 2) {
      edges.emplace_back(vertex, vertex + 1);
    }
    int vertices = literal_count();
    for (ClauseId id = 0; id < formula.clause_count(); ++id) {
      const Literals clause = formula[id];
      if (!distinct.insert(id)) {
        continue;
      }
      if (clause.size() == 2) {
        edges.emplace_back(vertex(clause[0]), vertex(clause[1]));
        continue;
      }
      for (const Lit lit : clause) {
        edges.emplace_back(vertices, vertex(lit));
      }
      ++vertices;
    }
    store(edges, vertices);
  }

  void store(const std::vector<std::pair<int, int>>& edges, int vertices) {
    degrees.resize(vertices);
    for (const auto& [a, b] : edges) {
      ++degrees[a];
      ++degrees[b];
    }
    starts.resize(vertices);
    std::inclusive_scan(degrees.begin(), degrees.end(), starts.begin());
    neighbours.resize(2 * edges.size());
    for (const auto& [a, b] : edges) {
      neighbours[--starts[a]] = b;
      neighbours[--starts[b]] = a;
    }
  }

  int literal_count() const { return static_cast<int>(2 * variables.size()); }
  int vertex(Lit lit) const { return vertex_of[lit.var()] + (lit.negative() ? 1 : 0); }
  Lit literal(int vertex) const { return Lit(variables[vertex / 2], vertex % 2 != 0); }

  std::vector<int> vertex_of;
  std::vector<Var> variables;
  std::vector<std::size_t> starts;
  std::vector<int> degrees;
  std::vector<int> neighbours;
};

struct Search {
  const LiteralGraph& graph;
  Budget& budget;
  std::vector<Permutation> generators{};
  std::exception_ptr failure{};
};

// nauty's callbacks carry no argument of ours, and its request to stop is one for the process.
std::mutex nauty_mutex;
Search* current_search = nullptr;

void on_node(graph* /*graph*/, int* /*labels*/, int* /*cells*/, int level, int /*cell_count*/,
             int /*target*/, int /*code*/, int /*words*/, int vertices) {
  Search& search = *current_search;
  search.budget.spend(1 + vertices / 2 + search.graph.neighbours.size() / 16);
  if (search.budget.exhausted() || level > deepest_level || search.failure) {
    nauty_kill_request = 1;
  }
}

// The graph cannot tell a binary clause from the edge between a literal and its negation. An
// automorphism that keeps the pairs together does not confuse them.
void record(Search& search, const int* images) {
  const LiteralGraph& graph = search.graph;
  Permutation permutation;
  for (int vertex = 0; vertex < graph.literal_count(); vertex += 2) {
    if ((images[vertex] ^ images[vertex + 1]) != 1) {
      return;
    }
    if (images[vertex] != vertex) {
      permutation.moves.push_back({graph.literal(vertex).var(), graph.literal(images[vertex])});
    }
  }
  if (!permutation.moves.empty()) {
    search.generators.push_back(std::move(permutation));
  }
}

void on_automorphism(int /*count*/, int* images, int* /*orbits*/, int /*orbit_count*/,
                     int /*stabilised*/, int /*vertices*/) {
  try {
    record(*current_search, images);
  } catch (...) {
    current_search->failure = std::current_exception();
  }
}

sparsegraph view_of(LiteralGraph& graph) {
  sparsegraph view{};
  view.nv = static_cast<int>(graph.degrees.size());
  view.nde = view.elen = graph.neighbours.size();
  view.vlen = view.dlen = graph.degrees.size();
  view.v = graph.starts.data();
  view.d = graph.degrees.data();
  view.e = graph.neighbours.data();
  return view;
}

std::vector<Permutation> run_nauty(LiteralGraph& graph, Budget& budget) {
  sparsegraph view = view_of(graph);

  // Two colours: a 0 ends a cell.
  std::vector<int> labels(view.nv);
  std::vector<int> cells(view.nv, 1);
  std::vector<int> orbits(view.nv);
  std::iota(labels.begin(), labels.end(), 0);
  cells[graph.literal_count() - 1] = 0;
  cells.back() = 0;

  DEFAULTOPTIONS_SPARSEGRAPH(options);
  options.defaultptn = FALSE;
  options.tc_level = 0;
  options.usernodeproc = on_node;
  options.userautomproc = on_automorphism;
  statsblk statistics;
  Search search{graph, budget};
  {
    const std::lock_guard lock(nauty_mutex);
    current_search = &search;
    sparsenauty(&view, labels.data(), cells.data(), orbits.data(), &options, &statistics, nullptr);
    nauty_kill_request = 0;
    current_search = nullptr;
    nauty_freedyn();
    nautil_freedyn();
    nausparse_freedyn();
  }
  if (search.failure) {
    std::rethrow_exception(search.failure);
  }
  return std::move(search.generators);
}

}  // namespace

std::vector<Permutation> find_automorphisms(const Formula& formula, Budget& budget) {
  constexpr Ticks set_up_per_literal = 10;
  const Ticks set_up = set_up_per_literal * formula.literal_count();
  if (formula.literal_count() == 0 || formula.literal_count() > most_literals ||
      set_up > budget.remaining()) {
    return {};
  }
  budget.spend(set_up);
  LiteralGraph graph(formula);
  return run_nauty(graph, budget);
}

}  // namespace satfolio
