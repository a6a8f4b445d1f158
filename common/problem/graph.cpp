// Builds adjacency lists, and checks colourings against them.
#include "common/problem/graph.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace satfolio {

Graph::Graph(Vertex vertices, std::vector<Edge> edges)
    : edges_(edges), starts_(vertices + std::size_t{1}) {
  for (std::size_t index = edges.size(); index-- > 0;) {
    edges.push_back({edges[index].second, edges[index].first});
  }
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  for (const auto& [from, to] : edges) {
    ++starts_[from + 1];
    neighbours_.push_back(to);
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
}

std::vector<Vertex> Graph::by_degree() const {
  std::vector<Vertex> order;
  for (Vertex vertex = 0; vertex < vertex_count(); ++vertex) {
    if (degree(vertex) != 0) {
      order.push_back(vertex);
    }
  }
  std::stable_sort(order.begin(), order.end(),
                   [this](Vertex a, Vertex b) { return degree(a) > degree(b); });
  return order;
}

std::string Graph::fault_in(const Colouring& colouring) const {
  if (colouring.size() != vertex_count()) {
    return "it colours " + std::to_string(colouring.size()) + " of " +
           std::to_string(vertex_count()) + " vertices";
  }
  for (Vertex vertex = 0; vertex < vertex_count(); ++vertex) {
    for (const Vertex other : neighbours(vertex)) {
      if (colouring[vertex] == colouring[other]) {
        return "it gives one colour to the neighbours " + std::to_string(vertex + 1) + " and " +
               std::to_string(other + 1);
      }
    }
  }
  return "";
}

Colour close_gaps(Colouring& colouring) {
  std::unordered_map<Colour, Colour> names;
  for (Colour& colour : colouring) {
    colour = names.try_emplace(colour, names.size()).first->second;
  }
  return static_cast<Colour>(names.size());
}

}  // namespace satfolio
