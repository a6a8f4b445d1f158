// Reads the syntax of the 1992 Paderborn competition: (-1,2,-3)(4,-1)(2).
#pragma once

#include "common/io/input.hpp"
#include "common/io/scanner.hpp"

namespace satfolio {

Input read_paderborn(Scanner& scanner);

}  // namespace satfolio
