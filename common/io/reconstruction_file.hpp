// The file that maps models of a simplified formula back. docs/files.md defines it.
#pragma once

#include <cstdint>
#include <string>

#include "common/base/budget.hpp"
#include "common/base/reconstruction.hpp"
#include "common/io/output_file.hpp"

namespace satfolio {

struct ReconstructionFile {
  std::uint64_t fingerprint = 0;  // Of the original formula.
  Var variables = 0;              // Of the simplified formula.
  Reconstruction reconstruction;
};

// Part of the file format: its value for a formula must never change.
std::uint64_t fingerprint_of(const Formula& formula);

void write_reconstruction(const ReconstructionFile& map, OutputFile& file);
// Throws Error for a damaged or cut file, and for a later version.
ReconstructionFile read_reconstruction(const std::string& path, const StopFlag& stop);

}  // namespace satfolio
