// What the CDCL engine counts, declared once for the code and for the statistics.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <utility>

namespace satfolio::cdcl {

struct Counters {
  std::uint64_t conflicts = 0;
  std::uint64_t decisions = 0;
  std::uint64_t agenda_decisions = 0;
  std::uint64_t propagations = 0;
  std::uint64_t restarts = 0;
  std::uint64_t chronological = 0;
  std::uint64_t refuted_cubes = 0;
  std::uint64_t learned_literals = 0;
  std::uint64_t learned_glue = 0;
  std::uint64_t assigned_at_conflicts = 0;
  std::uint64_t imported = 0;
  std::uint64_t duplicates = 0;
  std::uint64_t minimized = 0;
  std::uint64_t shrunk = 0;
  std::uint64_t reductions = 0;
  std::uint64_t mode_switches = 0;
  std::uint64_t rephases = 0;
  std::uint64_t walks = 0;
  std::uint64_t eliminated = 0;
  std::uint64_t gates = 0;
  std::uint64_t subsumed = 0;
  std::uint64_t strengthened = 0;
  std::uint64_t vivified = 0;
  std::uint64_t failed_literals = 0;
  std::uint64_t substituted = 0;
  std::uint64_t congruent = 0;
  std::uint64_t backbones = 0;
  std::uint64_t swept_equivalences = 0;
  std::uint64_t factored = 0;
  std::uint64_t outputs = 0;
  std::uint64_t compactions = 0;
  std::uint64_t restored = 0;
  std::uint64_t elimination_rounds = 0;
  std::uint64_t recycled = 0;
};

using NamedCounter = std::pair<std::string_view, std::uint64_t Counters::*>;

inline constexpr auto named_counters = std::to_array<NamedCounter>({
    {"conflicts", &Counters::conflicts},
    {"decisions", &Counters::decisions},
    {"propagations", &Counters::propagations},
    {"restarts", &Counters::restarts},
    {"chronological_backtracks", &Counters::chronological},
    {"learned_literals", &Counters::learned_literals},
    {"learned_glue", &Counters::learned_glue},
    {"imported_clauses", &Counters::imported},
    {"duplicate_clauses", &Counters::duplicates},
    {"refuted_cubes", &Counters::refuted_cubes},
    {"minimized_literals", &Counters::minimized},
    {"shrunk_literals", &Counters::shrunk},
    {"reductions", &Counters::reductions},
    {"mode_switches", &Counters::mode_switches},
    {"rephases", &Counters::rephases},
    {"walks", &Counters::walks},
    {"eliminated_variables", &Counters::eliminated},
    {"gate_eliminations", &Counters::gates},
    {"subsumed_clauses", &Counters::subsumed},
    {"strengthened_clauses", &Counters::strengthened},
    {"vivified_clauses", &Counters::vivified},
    {"failed_literals", &Counters::failed_literals},
    {"substituted_variables", &Counters::substituted},
    {"congruent_gates", &Counters::congruent},
    {"backbones", &Counters::backbones},
    {"swept_equivalences", &Counters::swept_equivalences},
    {"added_variables", &Counters::factored},
    {"goal_outputs", &Counters::outputs},
    {"agenda_decisions", &Counters::agenda_decisions},
    {"compactions", &Counters::compactions},
    {"restored_variables", &Counters::restored},
    {"assigned_at_conflicts", &Counters::assigned_at_conflicts},
    {"elimination_rounds", &Counters::elimination_rounds},
    {"recycled_variables", &Counters::recycled},
});

}  // namespace satfolio::cdcl
