// The tables of a report. One that has nothing to say has no rows.
#pragma once

#include <span>
#include <string_view>

#include "driver/study/report/comparison.hpp"
#include "driver/text/table.hpp"

namespace satfolio::study {

inline constexpr std::string_view penalty_note =
    "A ratio with penalties counts unsolved formulas, so it depends on the time limit and is no "
    "ratio of speeds.";

Table summary_table(const Comparison& comparison);
Table scores_table(const Comparison& comparison);
Table contributions_table(const Comparison& comparison);
Table splits_table(const Comparison& comparison);
Table families_table(const Comparison& comparison);

Table ratios_table(const Comparison& comparison);
Table peer_wins_table(const Comparison& comparison);

// What a cell shows: its median cost, or how its runs ended.
Entry cell_entry(const Cell& cell);
Table formulas_table(const Comparison& comparison);
// The same for at most so many formulas: those that took longest.
Table hardest_formulas_table(const Comparison& comparison, std::size_t most);

// If there is a sweep, these add the columns k, variables and alpha.
void add_sweep_heads(const Comparison& comparison, Table& table);
void add_sweep_entries(const Row& row, Table& table);
Table crossings_table(const Comparison& comparison);
Table sweep_table(const Comparison& comparison);

Table faults_table(const Comparison& comparison);
Table unconfirmed_table(const Comparison& comparison);
Table optima_table(const Comparison& comparison);
Table outcomes_table(const Comparison& comparison);
Table counters_table(const Comparison& comparison);
Table setup_table(const Comparison& comparison);
Table runs_table(const Comparison& comparison);

enum class Shown { always, in_reports, on_request };

struct TableKind {
  std::string_view name;
  Table (*make)(const Comparison&);
  Shown shown;
};

std::span<const TableKind> table_kinds();
// Throws Error for an unknown name.
Table named_table(const Comparison& comparison, std::string_view name);
// Those that have rows, up to that level.
Tables tables_of(const Comparison& comparison, Shown level);

}  // namespace satfolio::study
