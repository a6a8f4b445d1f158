// Formula generators. The same arguments give the same formula on every platform.
#pragma once

#include <cstdint>

#include "common/core/formula.hpp"

namespace satfolio::generate {

// Each clause has `length` distinct variables with fair signs.
Formula uniform(unsigned length, Var variables, ClauseId clauses, std::uint64_t seed);

// One pigeon more than holes, each in a hole of its own: unsatisfiable.
Formula pigeonhole(unsigned holes);

// `size` queens on a board of that size, none attacking another.
Formula queens(unsigned size);

// Two factors above 1, of `bits` bits each, whose product is `product`.
Formula factoring(unsigned bits, std::uint64_t product);

// Inputs of `bits` bits on which a * b and b * a differ: unsatisfiable.
Formula multiplier_miter(unsigned bits);

// Two copies of a random circuit of AND, XOR and if-then-else gates, with outputs that must differ.
// The second copy spells `respelled` of its gates differently, and `faulty` of them wrongly.
struct CircuitShape {
  unsigned inputs;
  unsigned gates;
  double respelled = 0;
  double faulty = 0;
};
Formula circuit_miter(const CircuitShape& shape, std::uint64_t seed);

}  // namespace satfolio::generate
