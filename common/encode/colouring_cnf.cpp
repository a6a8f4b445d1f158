// The direct encoding, with symmetry breaking.
#include "common/encode/colouring_cnf.hpp"

#include <algorithm>

#include "common/encode/unary.hpp"

namespace satfolio {
namespace {

// A vertex may have a colour only if an earlier vertex has the one before it.
void order_free_colours(const Graph& graph, Colour colours, const Clique& fixed, ClauseSink& sink) {
  // Each ordered vertex breaks more symmetry, and costs a variable and two clauses a colour.
  constexpr std::size_t most_ordered = 200;
  std::vector<Vertex> order = graph.by_degree();
  std::erase_if(order, [&](Vertex vertex) { return std::ranges::binary_search(fixed, vertex); });
  order.resize(std::min(order.size(), most_ordered));
  for (auto colour = static_cast<Colour>(fixed.size()); colour + 1 < colours; ++colour) {
    Lit seen = sink.fresh();
    sink.add({~seen});
    for (const Vertex vertex : order) {
      sink.add({~has_colour(vertex, colour + 1, colours), seen});
      const Lit seen_now = sink.fresh();
      sink.add({~seen_now, seen, has_colour(vertex, colour, colours)});
      seen = seen_now;
    }
  }
}

// A clique with as many vertices as there are colours needs each of them. Resolution would need
// exponential time to find that out.
void use_every_colour(const Clique& clique, Colour colours, ClauseSink& sink) {
  for (Colour colour = 0; colour < colours; ++colour) {
    std::vector<Lit> clause;
    for (const Vertex vertex : clique) {
      clause.push_back(has_colour(vertex, colour, colours));
    }
    sink.add_clause(clause);
  }
}

}  // namespace

Formula encode_colouring(const Graph& graph, Colour colours, const std::vector<Clique>& cliques,
                         const StopFlag& stop, bool breaks_symmetry) {
  if (std::uint64_t{graph.vertex_count()} * colours > max_variables) {
    throw Error("vertices times colours is past the limit of " + std::to_string(max_variables));
  }
  Formula formula(graph.vertex_count() * colours);
  FormulaSink sink(formula, stop);
  const Clique& fixed = cliques.front();
  if (fixed.size() > colours) {
    sink.add_clause({});
    return formula;
  }
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    std::vector<Lit> some_colour;
    for (Colour colour = 0; colour < colours; ++colour) {
      const Lit own = some_colour.emplace_back(has_colour(vertex, colour, colours));
      for (const Vertex other : graph.neighbours(vertex)) {
        if (other > vertex) {
          sink.add({~own, ~has_colour(other, colour, colours)});
        }
      }
    }
    sink.add_clause(some_colour);
  }
  if (breaks_symmetry) {
    for (Colour colour = 0; colour < fixed.size(); ++colour) {
      sink.add({has_colour(fixed[colour], colour, colours)});
    }
    order_free_colours(graph, colours, fixed, sink);
  }
  for (const Clique& clique : cliques) {
    if (clique.size() == colours) {
      use_every_colour(clique, colours, sink);
    }
  }
  return formula;
}

void choose_one_colour(const Graph& graph, Colour colours, Formula& formula, VariableNames& names,
                       const StopFlag& stop) {
  FormulaSink sink(formula, stop);
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    std::vector<Lit> choices;
    for (Colour colour = 0; colour < colours; ++colour) {
      names[choices.emplace_back(has_colour(vertex, colour, colours)).var()] =
          "vertex" + std::to_string(vertex + 1) + "_color" + std::to_string(colour + 1);
    }
    encode_at_most_one(choices, sink);
  }
}

}  // namespace satfolio
