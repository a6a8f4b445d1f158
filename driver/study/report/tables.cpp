// The list of tables.
#include "driver/study/report/tables.hpp"

#include <fmt/format.h>

#include "common/base/error.hpp"

namespace satfolio::study {

std::span<const TableKind> table_kinds() {
  static constexpr std::array kinds{
      TableKind{"summary", summary_table, Shown::always},
      TableKind{"ratios", ratios_table, Shown::always},
      TableKind{"faults", faults_table, Shown::always},
      TableKind{"optima", optima_table, Shown::always},
      TableKind{"crossings", crossings_table, Shown::always},
      TableKind{"unconfirmed", unconfirmed_table, Shown::in_reports},
      TableKind{"scores", scores_table, Shown::in_reports},
      TableKind{"contributions", contributions_table, Shown::in_reports},
      TableKind{"families", families_table, Shown::in_reports},
      TableKind{"outcomes", outcomes_table, Shown::in_reports},
      TableKind{"setup", setup_table, Shown::in_reports},
      TableKind{"formulas", formulas_table, Shown::on_request},
      TableKind{"peer-wins", peer_wins_table, Shown::on_request},
      TableKind{"sweep", sweep_table, Shown::on_request},
      TableKind{"counters", counters_table, Shown::on_request},
      TableKind{"splits", splits_table, Shown::on_request},
      TableKind{"runs", runs_table, Shown::on_request}};
  return kinds;
}

Table named_table(const Comparison& comparison, std::string_view name) {
  std::vector<std::string_view> names;
  for (const TableKind& kind : table_kinds()) {
    if (kind.name == name) {
      return kind.make(comparison);
    }
    names.push_back(kind.name);
  }
  throw Error(fmt::format("there is no table '{}'; choose from {}", name, fmt::join(names, ", ")));
}

Tables tables_of(const Comparison& comparison, Shown level) {
  Tables tables;
  for (const TableKind& kind : table_kinds()) {
    if (kind.shown > level) {
      continue;
    }
    // The summary carries the notes, which say why it is empty.
    if (Table table = kind.make(comparison); !table.rows.empty() || tables.empty()) {
      tables.push_back(std::move(table));
    }
  }
  return tables;
}

}  // namespace satfolio::study
