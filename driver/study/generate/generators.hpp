// Formula generators. The same arguments give the same formula on every platform.
#pragma once

#include <cstdint>

#include "common/base/formula.hpp"
#include "common/constraints/stated.hpp"

namespace satfolio::generate {

// Each clause has `length` distinct variables with fair signs.
Formula uniform(unsigned length, Var variables, ClauseId clauses, std::uint64_t seed);

// The same, but only clauses that a hidden assignment satisfies.
Formula planted(unsigned length, Var variables, ClauseId clauses, std::uint64_t seed);

// Random XOR constraints that a hidden assignment satisfies.
Formula planted_parity(unsigned length, Var variables, ClauseId equations, std::uint64_t seed);

// A group of the 1992 competition: clauses of a length from 3 to 8, or of mixed lengths for 0.
Formula paderborn(unsigned length, bool hard, std::uint64_t seed);

// With other names for the variables, and the clauses and their literals in another order.
Formula shuffled(const Formula& original, bool flip_signs, std::uint64_t seed,
                 std::vector<Lit>* new_names = nullptr);

// Edges of a random regular graph, of which an odd number meets at one vertex and an even number at
// each other: unsatisfiable. Precondition: degree < vertices, and their product is even.
Formula tseitin(unsigned vertices, unsigned degree, std::uint64_t seed);
// Its graph, with one edge for each variable.
std::vector<std::pair<unsigned, unsigned>> tseitin_edges(unsigned vertices, unsigned degree,
                                                         std::uint64_t seed);

// Dominoes that cover a board without two opposite corners: unsatisfiable.
Formula chessboard(unsigned side);

// A partial order in which every element has a smaller one: unsatisfiable.
Formula ordering(unsigned size);

// Colours for a random graph. Precondition: it has room for that many edges.
Formula colouring(unsigned vertices, std::uint64_t edges, unsigned colours, std::uint64_t seed);

// One pigeon more than holes, each in a hole of its own: unsatisfiable.
Formula pigeonhole(unsigned holes);

// `size` queens on a board of that size, none attacking another.
Formula queens(unsigned size);

// Two factors above 1, of `bits` bits each, whose product is `product`.
Formula factoring(unsigned bits, std::uint64_t product);

// Inputs of `bits` bits on which a * b and b * a differ: unsatisfiable.
Formula multiplier_miter(unsigned bits);

// Inputs on which a ripple-carry and a parallel-prefix adder differ: unsatisfiable.
Formula adder_miter(unsigned bits);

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
