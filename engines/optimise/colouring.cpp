// Greedy colouring, and the two questions that can be asked of a graph.
#include "engines/optimise/colouring.hpp"

#include <set>
#include <unordered_set>

namespace satfolio::optimise {

Colour first_free_colour(const Graph& graph, Vertex vertex, const Colouring& colouring) {
  std::vector<bool> taken(graph.degree(vertex) + 1);
  for (const Vertex other : graph.neighbours(vertex)) {
    if (colouring[other] < taken.size()) {
      taken[colouring[other]] = true;
    }
  }
  return static_cast<Colour>(std::find(taken.begin(), taken.end(), false) - taken.begin());
}

Facts::List from_one(std::span<const std::uint32_t> numbers) {
  Facts::List list;
  for (const std::uint32_t number : numbers) {
    list.push_back(std::int64_t{number} + 1);
  }
  return list;
}

std::string listed(std::span<const Vertex> vertices) {
  std::string text;
  for (const Vertex vertex : vertices) {
    text.append(text.empty() ? "" : ", ").append(std::to_string(vertex + 1));
  }
  return text;
}

Colouring dsatur(const Graph& graph, const StopFlag& stop, Observer* observer) {
  Colouring colouring(graph.vertex_count());
  std::vector<Colour> shown(graph.vertex_count());
  std::unordered_set<std::uint64_t> seen;  // Pairs of a vertex and a neighbour's colour.
  const auto rank = [&](Vertex vertex) {
    return std::tuple(shown[vertex], graph.degree(vertex), vertex);
  };
  std::set<std::tuple<Colour, std::size_t, Vertex>> open;
  for (const Vertex vertex : graph.by_degree()) {
    colouring[vertex] = no_colour;
    open.insert(rank(vertex));
  }
  while (!open.empty()) {
    stop.throw_if_raised();
    const Vertex vertex = std::get<2>(open.extract(std::prev(open.end())).value());
    colouring[vertex] = first_free_colour(graph, vertex, colouring);
    if (wants_detail(observer)) [[unlikely]] {
      observer->show("Colour",
                     "The neighbours of vertex " + std::to_string(vertex + 1) + " show " +
                         count_of(shown[vertex], "colour") +
                         ", and those of no uncoloured vertex show more. It gets the lowest colour "
                         "that they lack: " +
                         std::to_string(colouring[vertex] + 1) + ".",
                     {}, {.lists = {{"paint", from_one(std::array{vertex, colouring[vertex]})}}});
    }
    for (const Vertex other : graph.neighbours(vertex)) {
      if (colouring[other] == no_colour &&
          seen.insert(std::uint64_t{other} << 32 | colouring[vertex]).second) {
        open.erase(rank(other));
        ++shown[other];
        open.insert(rank(other));
      }
    }
  }
  return colouring;
}

Colour ColouringMethod::offer_colouring(Colouring colouring) const {
  const Colour count = close_gaps(colouring);
  if (count <= context().task.colours.value_or(count)) {
    bounds().offer(std::move(colouring), context().name);
  }
  return count;
}

Colour ColouringMethod::wanted() const {
  const std::optional<Colour> asked = context().task.colours;
  return asked ? *asked : static_cast<Colour>(bounds().upper().value_or(1)) - 1;
}

void ColouringMethod::rule_out(Colour colours) const {
  if (const std::optional<Colour> asked = context().task.colours; !asked) {
    bounds().raise_lower(colours + 1, context().name);
  } else if (colours >= *asked) {
    close();
  }
}

}  // namespace satfolio::optimise
