// Clauses force a variable if they are unsatisfiable with it struck out. Small cases go by a truth
// table, and the others by search.
#include "engines/gates/forcing.hpp"

#include <numeric>

#include "engines/gates/truth_table.hpp"

namespace satfolio::gates {

bool Forcing::forces(std::span<const Literals> clauses, Var output, Ticks limit) {
  ticks_ += clauses.size();
  Support support;
  TruthTable forced = 0;
  for (const Literals clause : clauses) {
    forced |= support.overflowed() ? 0 : support.needs(clause, output);
  }
  return support.overflowed() ? refutes_rest(clauses, output, limit) : forced == all_rows;
}

std::span<const std::uint32_t> Forcing::find_core(std::span<const Literals> clauses, Var output,
                                                  Ticks limit) {
  if (!refutes_rest(clauses, output, limit)) {
    return {};
  }
  const std::vector<bool> used = solver_.core();
  std::size_t kept = 0;
  for (std::size_t index = 0; index < places_.size(); ++index) {
    places_[kept] = places_[index];
    kept += used[index] ? 1 : 0;
  }
  return std::span(places_).first(kept);
}

// No core holds a pure literal, and most variables have no clause left after this.
void Forcing::drop_pure(std::span<const Literals> clauses, Var output) {
  places_.resize(clauses.size());
  std::iota(places_.begin(), places_.end(), 0);
  const auto has_pure = [&](std::uint32_t place) {
    return std::ranges::any_of(
        clauses[place], [&](Lit lit) { return !matcher_.holds(~lit) && lit.var() != output; });
  };
  do {
    ticks_ += places_.size();
    matcher_.hold({});
    for (const std::uint32_t place : places_) {
      matcher_.hold_too(clauses[place]);
    }
  } while (std::erase_if(places_, has_pure) != 0);
}

bool Forcing::refutes_rest(std::span<const Literals> clauses, Var output, Ticks limit) {
  drop_pure(clauses, output);
  if (places_.empty()) {
    return false;
  }
  solver_.reset();
  for (const std::uint32_t place : places_) {
    rest_.clear();
    std::ranges::copy_if(clauses[place], std::back_inserter(rest_),
                         [output](Lit lit) { return lit.var() != output; });
    solver_.add_clause(rest_);
  }
  return solver_.solve({}, limit) == Status::unsatisfiable;
}

}  // namespace satfolio::gates
