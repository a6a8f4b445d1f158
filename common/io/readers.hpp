// The readers of the formats beyond CNF. Each throws Error with file, line and cause.
#pragma once

#include "common/io/input.hpp"
#include "common/io/scanner.hpp"

namespace satfolio {

Input read_expression(Scanner& scanner);
Input read_graph(Scanner& scanner);
// A circuit without latches, in the text or the binary form. It asks whether an output can be true.
Input read_aiger(Scanner& scanner);
// Integer programs, in the LP format of CPLEX and in free or fixed MPS.
Input read_lp(Scanner& scanner);
Input read_mps(Scanner& scanner);
// OPB and WBO, which the line "soft:" tells apart. Unless the format `is_known`, text
// that could as well be a model for lp_solve raises a doubt.
Input read_opb(Scanner& scanner, bool is_known);
// With the old header, or in the 2022 form.
Input read_wcnf(Scanner& scanner);

}  // namespace satfolio
