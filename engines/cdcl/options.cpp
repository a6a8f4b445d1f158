// Names, ranges and help of the CDCL parameters, and the historical presets.
#include "engines/cdcl/options.hpp"

namespace satfolio::cdcl {
namespace {

// What Chaff and MiniSat have in common: one mode, and none of the later techniques.
Options classic_options() {
  Options options;
  options.mode = Modes::focused;
  options.reduce = Reduce::age;
  options.reduce_interval = 1000;
  options.reduce_growth = 0.5;
  options.initial_phase = false;
  for (bool* technique : {&options.target, &options.rephase, &options.walk, &options.chrono,
                          &options.shrink, &options.bump_reasons, &options.eager_subsume,
                          &options.reorder, &options.lucky, &options.inprocess, &options.vivify,
                          &options.probe, &options.substitute, &options.congruence, &options.sweep,
                          &options.factor, &options.split_goal, &options.agenda}) {
    *technique = false;
  }
  return options;
}

}  // namespace

void Options::declare(ParameterTable& table) {
  const std::vector<std::string> heuristics = {"queue", "vsids", "chb", "chaff"};
  table.choice("mode", mode, {"alternate", "focused", "stable"}, "which search modes run");
  table.choice("branching", branching, heuristics, "branching heuristic of the focused mode");
  table.choice("stable-branching", stable_branching, heuristics,
               "branching heuristic of the stable mode");
  table.number("decay", decay, 0, 0.5, "fraction of its activity that a variable loses in a decay");
  table.choice("restart", restart, {"none", "geometric", "luby", "inner-outer", "agility", "glue"},
               "restart policy of the focused mode");
  table.number("restart-unit", restart_unit, 1, 1e9, "conflicts in the first restart interval");
  table.choice("minimize", minimize, {"none", "local", "recursive"},
               "minimisation of learned clauses");
  table.choice("reduce", reduce, {"none", "glue", "age"},
               "which learned clauses are deleted first");
  table.number("reduce-interval", reduce_interval, 1, 1e9, "conflicts before the first reduction");
  table.number("reduce-growth", reduce_growth, 0, 2,
               "the n-th interval between reductions grows with n to this power");

  table.flag("initial-phase", initial_phase, "value that a variable gets first");
  table.flag("phase-saving", phase_saving, "give a variable the value it last had");
  table.flag("target", target, "in stable mode, steer to the longest conflict-free assignment");
  table.flag("rephase", rephase, "reset the saved phases now and then");
  table.flag("walk", walk, "improve the phases by local search when rephasing");
  table.flag("chrono", chrono, "backtrack one level instead of jumping far");
  table.number("chrono-levels", chrono_levels, 0, 1e9, "longest jump that is still taken");
  table.flag("shrink", shrink, "replace each level of a learned clause by its implication point");
  table.flag("bump-reasons", bump_reasons, "also bump the reasons of learned literals");
  table.flag("eager-subsume", eager_subsume, "drop recent learned clauses that a new one subsumes");
  table.flag("reorder", reorder, "favour variables of short clauses now and then");
  table.flag("lucky", lucky, "try constant assignments before searching");
  table.flag("split-goal", split_goal, "refute the outputs of a circuit one by one");
  table.flag("agenda", agenda,
             "where few variables matter, decide only what open clauses call for");

  table.flag("preprocess", preprocess, "simplify before the search");
  table.number("head-start", head_start, 0, 1e9, "least ticks of search before any simplification");
  table.flag("inprocess", inprocess, "simplify during the search");
  table.number("interval-scale", interval_scale, 0.0001, 1000,
               "factor on the conflicts between simplifications, reductions and mode switches");
  table.number("probe-interval", probe_interval, 1, 1e9,
               "conflicts before the first round of vivifying, sweeping, probing and factoring");
  table.number("eliminate-interval", eliminate_interval, 1, 1e9,
               "conflicts before the first round of elimination during the search");
  table.number("vivify-effort", vivify_effort, 0, 100, "ticks of vivifying for a tick of search");
  table.number("sweep-effort", sweep_effort, 0, 100, "the same for SAT sweeping");
  table.number("probe-effort", probe_effort, 0, 100, "the same for failed-literal probing");
  table.number("factor-effort", factor_effort, 0, 100, "the same for variable addition");
  table.number("eliminate-effort", eliminate_effort, 0, 100, "the same for variable elimination");
  table.flag("eliminate", eliminate, "bounded variable elimination");
  table.number("eliminate-bound", eliminate_bound, 0, 1024,
               "most clauses that eliminating a variable may add");
  table.flag("gates", gates, "use gate definitions in variable elimination");
  table.flag("subsume", subsume, "subsumption and strengthening");
  table.flag("vivify", vivify, "shorten clauses by propagation");
  table.flag("probe", probe, "failed-literal probing");
  table.flag("substitute", substitute, "substitute equivalent literals");
  table.flag("congruence", congruence, "congruence closure over AND, XOR and if-then-else gates");
  table.flag("sweep", sweep, "SAT sweeping: find backbones and equivalences with an inner solver");
  table.flag("factor", factor, "bounded variable addition");
  table.flag("compact", compact, "renumber the variables when many are gone");
  table.flag("wide-arena", wide_arena,
             "room for 32 GiB of clauses, not 8; a huge input gets it anyway");
}

Options chaff_options() {
  Options options = classic_options();
  options.branching = Heuristic::chaff;
  options.restart = Restarts::geometric;
  options.minimize = Minimize::none;
  options.phase_saving = false;
  options.preprocess = false;
  options.eliminate = false;
  options.gates = false;
  options.subsume = false;
  options.compact = false;
  return options;
}

Options minisat_style_options() {
  Options options = classic_options();
  options.branching = Heuristic::vsids;
  options.restart = Restarts::luby;
  options.eliminate_bound = 0;
  return options;
}

}  // namespace satfolio::cdcl
