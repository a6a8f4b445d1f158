// What the first bytes of a proof say about it. A solver that writes its proof to standard output
// puts its comments and its answer between the steps, also between binary ones.
#pragma once

#include <string_view>

#include "common/io/source.hpp"

namespace satfolio::check {

// Some bytes from the first that is not in such a line. Nothing is consumed.
std::string_view sample_of(Source& source);

// The name of a format that is not read here, if the sample shows one; otherwise "".
std::string_view foreign_format_of(std::string_view sample);

bool looks_binary(std::string_view sample);
// Whether a binary proof is LRAT.
bool binary_has_hints(std::string_view sample);

// Whether `byte` is the letter of a comment, a status or a model.
inline bool opens_solver_line(int byte) {
  return byte == 'c' || byte == 's' || byte == 'v';
}

}  // namespace satfolio::check
