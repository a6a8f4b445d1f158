// Greedy search for large cliques, whose size is a lower bound on the number of colours.
#include <algorithm>
#include <functional>
#include <numeric>
#include <set>

#include "common/core/random.hpp"
#include "common/problem/graph.hpp"

namespace satfolio {
namespace {

// Adds the candidate with the most neighbours among the candidates, until there is none or the
// clique cannot reach `wanted` vertices. `marks` is all false before and after.
Clique grow_clique(const Graph& graph, Vertex first, std::size_t wanted, std::vector<bool>& marks,
                   Random& random, Budget& budget) {
  Clique clique{first};
  std::vector<Vertex> candidates(graph.neighbours(first).begin(), graph.neighbours(first).end());
  const auto mark = [&](std::span<const Vertex> vertices, bool value) {
    for (const Vertex vertex : vertices) {
      marks[vertex] = value;
    }
  };
  const auto is_marked = [&](Vertex vertex) -> bool { return marks[vertex]; };
  while (!candidates.empty() && clique.size() + candidates.size() >= wanted) {
    random.shuffle(candidates);
    Vertex best = candidates.front();
    std::ptrdiff_t most = 0;
    mark(candidates, true);
    for (auto next = candidates.begin(); next != candidates.end() && !budget.exhausted(); ++next) {
      budget.spend(1 + graph.degree(*next) / 4);
      if (const auto count = std::ranges::count_if(graph.neighbours(*next), is_marked);
          count > most) {
        most = count;
        best = *next;
      }
    }
    mark(candidates, false);
    clique.push_back(best);
    mark(graph.neighbours(best), true);
    std::erase_if(candidates, std::not_fn(is_marked));
    mark(graph.neighbours(best), false);
  }
  std::sort(clique.begin(), clique.end());
  return clique;
}

}  // namespace

std::vector<Clique> largest_cliques(const Graph& graph, std::size_t enough, Budget& budget) {
  // Ties are broken at random, so another round over the vertices may find other cliques.
  constexpr int rounds = 4;
  const std::vector<Vertex> order = graph.by_degree();
  std::vector<bool> marks(graph.vertex_count());
  Random random(0);
  std::set<Clique> largest{Clique()};
  for (int round = 0; round < rounds; ++round) {
    for (const Vertex first : order) {
      const std::size_t size = largest.begin()->size();
      if (budget.exhausted() || size >= enough || graph.degree(first) + 1 < size) {
        break;
      }
      Clique clique = grow_clique(graph, first, size, marks, random, budget);
      if (clique.size() > size) {
        largest = {std::move(clique)};
      } else if (clique.size() == size) {
        largest.insert(std::move(clique));
      }
    }
  }
  // Fixing the colours of vertices with many neighbours decides the most.
  std::vector<Clique> cliques(largest.begin(), largest.end());
  const auto degree_sum = [&](const Clique& clique) {
    return std::accumulate(clique.begin(), clique.end(), std::size_t{0},
                           [&](std::size_t sum, Vertex next) { return sum + graph.degree(next); });
  };
  std::iter_swap(cliques.begin(), std::ranges::max_element(cliques, {}, degree_sum));
  return cliques;
}

}  // namespace satfolio
