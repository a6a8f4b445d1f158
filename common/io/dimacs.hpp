// Reads and writes DIMACS CNF, its incremental dialect iCNF, and GCNF, which has groups of clauses.
// CNF may have XOR lines, and its dialects CNF+ and KNF have cardinality lines.
#pragma once

#include <optional>

#include "common/io/input.hpp"
#include "common/io/output_file.hpp"
#include "common/io/scanner.hpp"

namespace satfolio {

// The header decides between the dialects unless `format` does.
Input read_dimacs(Scanner& scanner, std::optional<InputFormat> format);

void write_dimacs(const Formula& formula, OutputFile& file);
// With `c var` lines, and a `c p show` line if there is a projection and it has no fault.
void write_dimacs(const Formula& formula, const VariableNames& names,
                  const std::optional<Projection>& projection, OutputFile& file);
void write_icnf(const Formula& formula, const VariableNames& names,
                const std::vector<Query>& queries, OutputFile& file);
}  // namespace satfolio
