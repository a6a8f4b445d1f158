// Finds a minimal unsatisfiable subset of a formula's clauses, or of its groups of clauses.
#pragma once

#include <functional>

#include "driver/portfolio/portfolio.hpp"

namespace satfolio {

struct MinimalCore {
  Answer answer;  // With the reason, if the search was cut short.
  // If unsatisfiable: sorted numbers of groups that cannot hold together with group 0.
  std::vector<std::uint64_t> groups{};
  bool minimal = false;
  std::uint64_t queries = 0;
  std::vector<std::uint64_t> undecided{};  // Those of `groups` that may not be needed.
};

// The search ends early at a query that takes more ticks than these.
struct CoreLimits {
  Ticks first_query = unlimited_ticks;
  Ticks later_query = unlimited_ticks;
};

// `groups` has a number for each clause, or is empty if each clause is a group by its own number.
// Of the request, the seed and the settings of cdcl and dpll count. `poll` is called every few
// milliseconds.
MinimalCore find_minimal_core(const Formula& formula, std::span<const std::uint64_t> groups,
                              const Request& request, StopFlag& stop,
                              const std::function<void()>& poll = {}, CoreLimits limits = {});

}  // namespace satfolio
