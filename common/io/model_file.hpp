// Reads another solver's model, and writes ours.
#pragma once

#include <string>

#include "common/base/budget.hpp"
#include "common/base/model.hpp"
#include "common/io/output_file.hpp"

namespace satfolio {

// A "v" line takes no further value once it is this long, so that numbers fit in 80 columns.
inline constexpr int full_value_line = 67;

struct PartialModel {
  Model values;  // False where none is given.
  std::vector<bool> given;
  bool follows_others = false;  // It is the last of several.

  bool is_true(Lit lit) const {
    return lit.var() < given.size() && given[lit.var()] && values.is_true(lit);
  }
};

// Takes competition output, a MiniSat result file or bare literals, and of several models the last.
// Throws Error if the file holds no model, or one that contradicts itself.
PartialModel read_partial_model(const std::string& path, const StopFlag& stop);

inline Model read_model(const std::string& path, const StopFlag& stop) {
  return read_partial_model(path, stop).values;
}

// The "v" lines of the SAT Competition for the first `variables` variables.
void write_model(const Model& model, Var variables, OutputFile& file);
// "v" lines with any numbers, and the closing 0.
void write_value_lines(std::span<const std::int64_t> numbers, OutputFile& file);
void write_value_lines(Literals literals, OutputFile& file);

}  // namespace satfolio
