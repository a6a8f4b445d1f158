// An undirected graph to be coloured. Vertices and colours count from 0.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "common/base/budget.hpp"
#include "common/base/clique_search.hpp"

namespace satfolio {

using Vertex = std::uint32_t;
using Colour = std::uint32_t;
using Colouring = std::vector<Colour>;
using Clique = std::vector<Vertex>;

class Graph {
 public:
  using Edge = std::pair<Vertex, Vertex>;

  // An edge may be listed many times, in either direction. Precondition: none is a loop.
  Graph(Vertex vertices, std::vector<Edge> edges);

  Vertex vertex_count() const { return static_cast<Vertex>(starts_.size() - 1); }
  std::size_t edge_count() const { return neighbours_.size() / 2; }
  // As they were listed.
  const std::vector<Edge>& edges() const { return edges_; }
  // Sorted.
  std::span<const Vertex> neighbours(Vertex vertex) const {
    return std::span(neighbours_).subspan(starts_[vertex], degree(vertex));
  }
  std::size_t degree(Vertex vertex) const { return starts_[vertex + 1] - starts_[vertex]; }
  // The vertices that have edges, by falling degree.
  std::vector<Vertex> by_degree() const;

  // Why `colouring` is not proper, or "".
  std::string fault_in(const Colouring& colouring) const;

 private:
  std::vector<Edge> edges_;
  std::vector<std::size_t> starts_;
  std::vector<Vertex> neighbours_;
};

inline auto clique_search_in(const Graph& graph) {
  return CliqueSearch(graph.vertex_count(),
                      [&graph](Vertex vertex) { return graph.neighbours(vertex); });
}

// Renames the colours to 0, 1, ... in the order of their first use, and returns how many there are.
Colour close_gaps(Colouring& colouring);

// The largest cliques that a greedy search finds within `budget`; at least one, which is empty if
// there is no edge. It stops at a clique of `enough` vertices.
std::vector<Clique> largest_cliques(const Graph& graph, std::size_t enough, Budget& budget);

}  // namespace satfolio
