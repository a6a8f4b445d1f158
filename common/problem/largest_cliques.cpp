// Greedy search for large cliques, whose size is a lower bound on the number of colours.
#include <algorithm>
#include <numeric>
#include <set>

#include "common/base/random.hpp"
#include "common/problem/graph.hpp"

namespace satfolio {
namespace {

// Adds the candidate with the most neighbours among the candidates, until there is none or the
// clique cannot reach `wanted` vertices.
Clique grow_clique(const Graph& graph, Vertex first, std::size_t wanted, auto& search,
                   Random& random, Budget& budget) {
  Clique clique{first};
  std::vector<Vertex> candidates(graph.neighbours(first).begin(), graph.neighbours(first).end());
  search.grow(clique, candidates, wanted, [&](std::vector<Vertex>& left) {
    random.shuffle(left);
    search.mark(left);
    Vertex best = left.front();
    std::uint32_t most = 0;
    for (auto next = left.begin(); next != left.end() && !budget.exhausted(); ++next) {
      budget.spend(1 + graph.degree(*next) / 4);
      if (const std::uint32_t count = search.marked_neighbours(*next); count > most) {
        most = count;
        best = *next;
      }
    }
    return best;
  });
  std::sort(clique.begin(), clique.end());
  return clique;
}

}  // namespace

std::vector<Clique> largest_cliques(const Graph& graph, std::size_t enough, Budget& budget) {
  // Ties are broken at random, so another round over the vertices may find other cliques.
  constexpr int rounds = 4;
  const std::vector<Vertex> order = graph.by_degree();
  auto search = clique_search_in(graph);
  Random random(stream_of("cliques", 0));
  std::set<Clique> largest{Clique()};
  for (int round = 0; round < rounds; ++round) {
    for (const Vertex first : order) {
      const std::size_t size = largest.begin()->size();
      if (budget.exhausted() || size >= enough || graph.degree(first) + 1 < size) {
        break;
      }
      Clique clique = grow_clique(graph, first, size, search, random, budget);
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
