// "Can these vertices be coloured with k colours?" as clauses.
#pragma once

#include "common/encode/sink.hpp"
#include "common/io/variable_names.hpp"
#include "common/problem/graph.hpp"

namespace satfolio {

inline Lit has_colour(Vertex vertex, Colour colour, Colour colours) {
  return Lit(vertex * colours + colour);
}

// A vertex may get several colours, any of which serves. With `breaks_symmetry`, few remain of the
// colourings that differ only in the names of the colours: the first of `cliques` is coloured in
// advance, and the other colours must first appear in order. Throws Error past the limit on
// variables.
Formula encode_colouring(const Graph& graph, Colour colours, const std::vector<Clique>& cliques,
                         const StopFlag& stop, bool breaks_symmetry = true);
// Lets no vertex have two colours, and names the variables of the colours.
void choose_one_colour(const Graph& graph, Colour colours, Formula& formula, VariableNames& names,
                       const StopFlag& stop);

}  // namespace satfolio
