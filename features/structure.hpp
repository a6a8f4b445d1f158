// The later stages of measuring: the variable graph, and what the structure detectors find.
#pragma once

#include "common/constraints/constraints.hpp"
#include "features/features.hpp"

namespace satfolio {

// Each stage has an estimate of its cost, and stays within a small multiple of it. They throw
// Interrupted if `stop` is raised meanwhile.

// The graph, colour refinement, parity and cardinality.
Ticks structure_cost(const Features& features);
NamedValues measure_structure(Constraints& constraints, const Features& features,
                              const StopFlag& stop);

// Automorphisms, if the colours leave room for them. Precondition: `features` has the structure.
Ticks symmetry_cost(const Features& features);
NamedValues measure_symmetry(const Formula& formula, const Features& features,
                             const StopFlag& stop);

bool is_symmetry_feature(std::string_view name);

// After the structure stage: whether the variables fall into groups far more than at random.
bool has_communities(const Features& features);

}  // namespace satfolio
