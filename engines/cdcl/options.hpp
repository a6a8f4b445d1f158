// The parameters of the CDCL engines. The defaults are those of the tuned `cdcl`; `chaff` and
// `minisat-style` are other values of the same struct.
//
// Some techniques cost a little on most formulas and stay for a large factor on a few: sweeping,
// probing and vivifying on multipliers, congruence on hash functions, and factoring on colourings.
// Other solvers have more that did not pay on competition formulas and circuits: reusing the trail,
// tier limits that adapt, a bandit between heuristics, eliminating inactive variables first,
// sorting learned clauses in memory, keeping the watches through simplification, lists of ternary
// clauses, at-most-one constraints or XORs in every search, and target phases in the focused mode.
#pragma once

#include "engines/parameters.hpp"

namespace satfolio::cdcl {

enum class Modes { alternate, focused, stable };
enum class Heuristic { queue, vsids, chb, chaff };
enum class Restarts { none, geometric, luby, inner_outer, agility, glue };
enum class Minimize { none, local, recursive };
enum class Reduce { none, glue, age };

struct Options {
  Modes mode = Modes::alternate;
  Heuristic branching = Heuristic::queue;
  Heuristic stable_branching = Heuristic::vsids;
  double decay = 0.05;
  Restarts restart = Restarts::glue;
  unsigned restart_unit = 100;
  Minimize minimize = Minimize::recursive;
  Reduce reduce = Reduce::glue;
  unsigned reduce_interval = 250;
  double reduce_growth = 0.67;

  bool initial_phase = true;
  bool phase_saving = true;
  bool target = true;
  bool rephase = true;
  bool walk = true;
  bool chrono = true;
  unsigned chrono_levels = 100;
  bool shrink = true;
  bool bump_reasons = true;
  bool eager_subsume = true;
  bool reorder = true;
  bool lucky = true;
  bool split_goal = true;
  bool agenda = true;

  bool preprocess = true;
  bool inprocess = true;
  unsigned head_start = 0;
  double interval_scale = 1;
  unsigned probe_interval = 2000;
  unsigned eliminate_interval = 10000;
  double vivify_effort = 0.28;
  double sweep_effort = 0.1;
  double probe_effort = 0.02;
  double factor_effort = 0.05;
  double eliminate_effort = 0.1;
  bool eliminate = true;
  unsigned eliminate_bound = 16;
  bool gates = true;
  bool subsume = true;
  bool vivify = true;
  bool probe = true;
  bool substitute = true;
  bool congruence = true;
  bool sweep = true;
  bool factor = true;
  bool compact = true;
  bool wide_arena = false;

  void declare(ParameterTable& table);
};

Options chaff_options();
Options minisat_style_options();

}  // namespace satfolio::cdcl
