// Why a problem has no solution, in its own constraints or in the user's assumptions. See
// decide.hpp for the precondition.
#pragma once

#include "driver/queries/decide.hpp"
#include "driver/queries/mus.hpp"

namespace satfolio {

// The core's groups are the numbers of constraints.
MinimalCore find_minimal_core(const Problem& problem, const Request& request, StopFlag& stop);

// Assumptions that cannot all hold, in their order: a minimal set if clause learning shows one in
// about twice the `ticks`, and at worst all. Precondition: a search of so many has refuted them.
std::vector<Lit> find_failed(const Problem& problem, Literals assumptions, Ticks ticks,
                             const Request& request, StopFlag& stop);

}  // namespace satfolio
