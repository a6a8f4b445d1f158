// Reads a whole text file, for formats that a library parses.
#pragma once

#include <string>

namespace satfolio {

// As UTF-8 without a byte-order mark, whatever its compression and encoding. Throws Error.
std::string read_text(const std::string& path);

}  // namespace satfolio
