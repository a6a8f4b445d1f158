// Builds a formula's graph and searches it. This is the one place that knows nauty.
//
// nauty ends the process if an allocation fails. Our static copy of it therefore allocates through
// `nauty_malloc_for_satfolio`, which leaves the search instead, and a shared nauty reports to
// packaging/nauty_alloc_error.cpp. One that the host loaded before us, or that libsatfolio.a opens,
// does neither, so we also try
// each allocation just before nauty makes it.
#include "common/symmetry/automorphisms.hpp"

#include <csetjmp>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <new>
#include <numeric>

#include "common/base/clause_set.hpp"
#include "common/base/thread.hpp"
#include "common/symmetry/nauty_library.hpp"

namespace satfolio {
namespace {

// nauty recurses once a level.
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
  int deepest = 0;
  bool at_last_leaf = false;
  bool out_of_memory = false;
  // nauty's own request to stop is one for the whole process, so a search ends by a jump. That
  // passes only frames without destructors.
  std::jmp_buf exit{};
};

// nauty's callbacks carry no argument of ours.
thread_local Search* current_search = nullptr;

[[noreturn]] void leave(Search& search, bool out_of_memory) {
  search.out_of_memory = out_of_memory;
  std::longjmp(search.exit, 1);
}

// nauty 2.8 takes 41 bytes a vertex at first. Later it takes at most a set of vertices for a new
// level, and an array of marks.
constexpr std::size_t bytes_per_vertex_at_first = 48;
constexpr std::size_t bytes_per_vertex_later = 4;

bool has_room(std::size_t bytes) {
  constexpr std::size_t growth_of_the_heap = std::size_t{2} << 20;
  // Volatile, since a compiler may otherwise assume success and drop both calls.
  void* volatile block = std::malloc(bytes + growth_of_the_heap);
  const bool found = block != nullptr;
  std::free(block);
  return found;
}

void on_node(graph* /*graph*/, int* /*labels*/, int* /*cells*/, int level, int cell_count,
             int /*target*/, int /*code*/, int /*words*/, int vertices) {
  Search& search = *current_search;
  if (search.at_last_leaf) {
    leave(search, false);
  }
  search.budget.spend(1 + vertices / 2 + search.graph.neighbours.size() / 16);
  const bool ending = search.budget.exhausted() || level > deepest_level;
  if (cell_count == vertices) {
    search.at_last_leaf = ending;  // It may still give an automorphism.
  } else if (ending) {
    leave(search, false);
  } else if (level >= search.deepest) {
    search.deepest = level;
    if (!has_room(bytes_per_vertex_later * vertices)) {
      leave(search, true);
    }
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
  Search& search = *current_search;
  bool out_of_memory = false;
  try {
    record(search, images);
  } catch (const std::bad_alloc&) {
    out_of_memory = true;
  }
  if (out_of_memory || search.at_last_leaf) {
    leave(search, out_of_memory);
  }
}

void free_arrays_of_nauty() {
  nauty_library()->free_search();
  nauty_library()->free_utilities();
  nauty_library()->free_sparse();
}

// A function of its own, so that the jump finds no local variable changed.
[[gnu::noinline]] void call_until_left(Search& search, const std::function<void()>& call) {
  if (setjmp(search.exit) == 0) {
    call();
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

  dispatchvec& dispatch_sparse = *nauty_library()->sparse_dispatch;  // The macro names it.
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  options.defaultptn = FALSE;
  options.tc_level = 0;
  options.usernodeproc = on_node;
  options.userautomproc = on_automorphism;
  statsblk statistics;

  // As much as `sparsenauty` would take. Most of it is never touched.
  constexpr int sets_in_workspace = 1000;
  const int words = SETWORDSNEEDED(view.nv);
  // NOLINTNEXTLINE(modernize-avoid-c-arrays): a vector would touch it.
  const auto workspace = std::make_unique_for_overwrite<setword[]>(sets_in_workspace * words);
  const std::function<void()> call = [&] {
    nauty_library()->search(reinterpret_cast<::graph*>(&view), labels.data(), cells.data(), nullptr,
                            orbits.data(), &options, &statistics, workspace.get(),
                            sets_in_workspace * words, words, view.nv, nullptr);
  };

#if !HAVE_TLS
  static std::mutex one_at_a_time;
  const std::lock_guard lock(one_at_a_time);
#endif
  if (!has_room(bytes_per_vertex_at_first * view.nv)) {
    throw std::bad_alloc();
  }
  Search search{graph, budget};
  // An array that the host's calls left would be freed twice if we jumped while it grows.
  free_arrays_of_nauty();
  current_search = &search;
  call_until_left(search, call);
  current_search = nullptr;
  free_arrays_of_nauty();
  if (search.out_of_memory) {
    throw std::bad_alloc();
  }
  return std::move(search.generators);
}

}  // namespace

std::vector<Permutation> find_automorphisms(const Formula& formula, Budget& budget) {
  constexpr Ticks set_up_per_literal = 10;
  const Ticks set_up = set_up_per_literal * formula.literal_count();
  if (formula.literal_count() == 0 || formula.literal_count() > most_literals ||
      set_up > budget.remaining() || nauty_library() == nullptr) {
    return {};
  }
  budget.spend(set_up);
  LiteralGraph graph(formula);
  std::vector<Permutation> generators;
  with_ample_stack([&] { generators = run_nauty(graph, budget); });
  return generators;
}

void leave_nauty_for_lack_of_memory() {
  if (current_search != nullptr) {
    leave(*current_search, true);
  }
}

// common/CMakeLists.txt renames the calls of `malloc` in the static nauty to this.
extern "C" void* nauty_malloc_for_satfolio(std::size_t bytes) {
  void* const block = std::malloc(bytes);
  if (block == nullptr) {
    leave_nauty_for_lack_of_memory();
  }
  return block;
}

}  // namespace satfolio
