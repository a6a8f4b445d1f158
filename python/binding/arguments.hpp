// Python's numbers and iterables as the library's arguments.
//
// Reading one can run any Python code, which may call or delete the solver. So each method reads
// all its arguments before it enters the gate.
#pragma once

#include <nanobind/nanobind.h>

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <span>
#include <vector>

#include "satfolio/solver.hpp"

namespace satfolio::python {

namespace nb = nanobind;

using LiteralList = boost::container::small_vector<int, 32>;

inline std::span<const int> view(const LiteralList& literals) {
  return {literals.data(), literals.size()};
}

// These throw TypeError or ValueError. `what` names the argument in the message.
std::int64_t to_integer(nb::handle object, const char* what);
std::uint64_t to_count(nb::handle object, const char* what);
unsigned to_priority(nb::handle object);
// These only make sure that it fits an int. The library checks the rest.
int to_literal(nb::handle object);
int narrowed(std::int64_t literal);

// Replaces `literals` with those of a list or tuple of plain ints, the case that must be fast.
// False for anything else.
bool read_plain_literals(nb::handle object, LiteralList& literals);
// From any iterable of integers.
LiteralList to_literals(nb::handle object);
// The same, and None is the empty list.
LiteralList to_literals_or_none(nb::handle object);
// `weights` has one integer for each literal, in their order or as a dict. None means all 1.
std::vector<WeightedLiteral> to_terms(nb::handle literals, nb::handle weights);

// Throws TypeError unless it is None or can be called.
void check_callback(nb::handle object);
// Strings can be iterated, but are always a mistake. `expected` begins the TypeError's message.
void check_iterable(nb::handle object, const char* expected);
bool is_true(nb::handle object);

// Raises KeyboardInterrupt on Ctrl-C, or whatever else a signal's handler raises.
inline void check_signals() {
  if (PyErr_CheckSignals() != 0) {
    throw nb::python_error();
  }
}

}  // namespace satfolio::python
