// While a literal of the cube is not true, all decisions on the trail are the cube's.
#include "engines/cdcl/search/cube.hpp"

#include <cassert>

namespace satfolio::cdcl {

void Cube::assign(Literals literals) {
  assert(state_.trail.level() == 0);
  literals_.assign(literals.begin(), literals.end());
  report_ = {CubeReport::State::open};
}

void Cube::note_refuted() {
  report_.state = CubeReport::State::refuted;
  ++state_.counters.refuted_cubes;
}

Lit Cube::next() {
  const Variables& variables = state_.variables;
  for (const OuterLit outer : OuterLiterals(literals_)) {
    if (untyped(outer.var()) >= variables.outer_count() || variables.is_removed(outer.var())) {
      report_.state = CubeReport::State::outdated;
      break;
    }
    if (state_.is_outer_unit(~outer)) {
      note_refuted();
      break;
    }
    if (state_.outer_value(outer) != Value::yes) {
      return variables.inner(outer);
    }
  }
  return no_lit;
}

std::vector<Lit> Cube::refute(Lit lit) {
  assert(state_.trail.is_false(lit) && state_.trail.level_of(lit) != 0);
  note_refuted();
  std::vector<Lit> clause{~lit};
  for (Level level = 1; level <= state_.trail.level_of(lit); ++level) {
    clause.push_back(~state_.trail.decision(level));
  }
  return clause;
}

// The first conflicts say little about which variables matter.
void Cube::propose_split(Var var) {
  constexpr std::uint64_t first_conflicts = 3000;
  const Trail& trail = state_.trail;
  const bool is_first_within =
      trail.level() == 0 ||
      std::ranges::count(literals_,
                         untyped(state_.variables.outer(trail.decision(trail.level())))) != 0;
  if (report_.is_open() && is_first_within && state_.counters.conflicts >= first_conflicts) {
    report_.split = untyped(state_.variables.outer(var));
    report_.decisions.clear();
    for (Level level = 1; level <= trail.level(); ++level) {
      report_.decisions.push_back(untyped(state_.variables.outer(trail.decision(level))));
    }
  }
}

}  // namespace satfolio::cdcl
