// The tables that rank the solvers.
#include <fmt/format.h>

#include <map>

#include "driver/study/report/scores.hpp"
#include "driver/study/report/statistics.hpp"
#include "driver/study/report/tables.hpp"

namespace satfolio::study {
namespace {

// The ranking, and then the virtual best.
std::vector<std::size_t> planned_methods(const Comparison& comparison) {
  if (comparison.rows.empty()) {
    return {};
  }
  std::vector<std::size_t> order = ranking(comparison);
  if (order.size() > 1) {
    order.push_back(virtual_best);
  }
  return order;
}

std::string solver_name(const Comparison& comparison, std::size_t solver) {
  return solver == virtual_best ? "(virtual best)" : comparison.solvers[solver];
}

std::map<std::string, Rows> by_family(const Comparison& comparison) {
  std::map<std::string, Rows> families;
  for (const Row& row : comparison.rows) {
    families[row.instance->family].push_back(&row);
  }
  return families;
}

std::optional<Interval> par_interval(const Rows& rows, std::size_t solver) {
  return bootstrap_ratio(penalised_times(rows, solver), std::vector<double>(rows.size(), 1));
}

std::size_t unconfirmed_formulas(const Rows& rows, std::size_t solver) {
  return std::ranges::count_if(rows, [&](const Row* row) {
    return solver != virtual_best &&
           std::ranges::any_of(row->cells[solver].runs, &Run::unconfirmed);
  });
}

std::string against_leader(const Rows& rows, std::size_t solver, std::size_t leader) {
  if (solver == leader || solver == virtual_best) {
    const std::size_t unconfirmed = unconfirmed_formulas(rows, solver);
    return solver != leader   ? ""
           : unconfirmed == 0 ? "leader"
                              : fmt::format("leader, on {} unconfirmed", unconfirmed);
  }
  const auto ratio = bootstrap_ratio(penalised_times(rows, solver), penalised_times(rows, leader));
  if (!ratio) {
    return "too few formulas to tell";
  }
  const std::size_t penalised = count_penalised(rows, solver, leader);
  return fmt::format("{}: {} times{}", ratio->low > 1 ? "slower" : "within noise", spelled(ratio),
                     penalised == 0 ? "" : fmt::format(", with penalties on {}", penalised));
}

std::size_t wrong_runs(const Comparison& comparison, std::size_t solver) {
  std::size_t wrong = 0;
  for (const Row* row : comparison.all_rows()) {
    wrong += std::ranges::count(row->cells[solver].runs, RunStatus::wrong, &Run::status);
  }
  return wrong;
}

}  // namespace

Table summary_table(const Comparison& comparison) {
  const Rows rows = scored_rows(comparison);
  const std::string par = comparison.par_name();
  Table table{fmt::format("Summary of {} formula{}, at {} s", rows.size(),
                          rows.size() == 1 ? "" : "s", comparison.limit),
              {"solver", "solved", "SAT", "UNSAT", "wrong", par, "95% interval", par + " SAT",
               par + " UNSAT", "against the leader", "timed out", "gave up", "unconfirmed"},
              {},
              comparison.notes};
  const Rows sat = rows_with(comparison, Truth::satisfiable);
  const Rows unsat = rows_with(comparison, Truth::unsatisfiable);
  const std::vector<std::size_t> order = planned_methods(comparison);
  for (const std::size_t solver : order) {
    const Score all = score(comparison, rows, solver);
    const Score on_sat = score(comparison, sat, solver);
    const Score on_unsat = score(comparison, unsat, solver);
    table.rows.push_back(
        {solver_name(comparison, solver), all.solved, on_sat.solved, on_unsat.solved,

         solver == virtual_best ? Entry() : wrong_runs(comparison, solver), all.par,
         spelled(par_interval(rows, solver)), sat.empty() ? Entry() : on_sat.par,
         unsat.empty() ? Entry() : on_unsat.par, against_leader(rows, solver, order[0]),
         solver == virtual_best ? Entry() : all.timed_out,
         solver == virtual_best ? Entry() : all.gave_up,
         solver == virtual_best ? Entry() : unconfirmed_formulas(rows, solver)});
  }
  table.notes.push_back(
      fmt::format("{} is the mean {} time in seconds, with {:g} for an unsolved formula.", par,
                  comparison.options.cost == "cpu" ? "CPU" : "wall", comparison.penalty_seconds()));
  if (std::ranges::any_of(
          order, [&](std::size_t solver) { return unconfirmed_formulas(rows, solver) != 0; })) {
    table.notes.emplace_back(
        "An unconfirmed refutation scores, but no proof, expected answer or other solver backs it; "
        "--table unconfirmed lists them.");
  }
  if (order.size() > 1 && std::ranges::any_of(order, [&](std::size_t solver) {
        return count_penalised(rows, solver, order[0]) != 0;
      })) {
    table.notes.emplace_back(penalty_note);
  }
  return table;
}

Table scores_table(const Comparison& comparison) {
  Table table{"Scoring schemes",
              {"solver", "formulas", "solved", "seconds", comparison.par_name(), "log score",
               "with family penalty", "purse"}};
  const std::array<std::pair<const char*, Rows>, 3> parts{
      {{"all", scored_rows(comparison)},
       {"SAT", rows_with(comparison, Truth::satisfiable)},
       {"UNSAT", rows_with(comparison, Truth::unsatisfiable)}}};
  for (const auto& [part, rows] : parts) {
    if (rows.empty() || (&rows != &parts[0].second && rows == parts[0].second)) {
      continue;
    }
    std::vector<std::pair<std::size_t, Score>> totals;
    for (const std::size_t solver : planned_methods(comparison)) {
      totals.emplace_back(solver, score(comparison, rows, solver));
    }
    std::ranges::stable_sort(totals, {}, [](const auto& total) {
      return std::tuple(total.first == virtual_best, -total.second.solved, total.second.seconds);
    });
    for (const auto& [solver, total] : totals) {
      table.rows.push_back({solver_name(comparison, solver), part, total.solved, total.seconds,
                            total.par, total.logarithm, total.family_logarithm, total.purse});
    }
  }
  table.notes = {"In order of formulas solved, then of the seconds spent on those.",
                 "The log score sums log10(1 + t); the family penalty adds an unsolved formula for "
                 "each family with nothing solved.",
                 "Each formula's purse of 1000 points is split among those who solve it."};
  return table;
}

Table contributions_table(const Comparison& comparison) {
  Table table{
      "Contributions to the virtual best solver",
      {"solver", "fastest on", "alone on", comparison.par_name() + " without it", "times worse"}};
  const double best = score(comparison, scored_rows(comparison), virtual_best).par;
  bool penalties = false;
  for (const std::size_t solver : planned_methods(comparison)) {
    if (solver != virtual_best && comparison.solvers.size() > 1) {
      const auto [fastest, alone, without] = contribution(comparison, solver);
      table.rows.push_back({comparison.solvers[solver], fastest, alone, without,
                            best > 0 ? without / best : Entry()});
      penalties = penalties || alone != 0;
    }
  }
  if (penalties) {
    table.notes.emplace_back(
        "Where a solver is alone on some formulas, the last two columns rest on penalties.");
  }
  return table;
}

Table splits_table(const Comparison& comparison) {
  Table table{"Every score, by answer and by family",
              {"split", "part", "solver", "formulas", "solved", "seconds", comparison.par_name(),
               "low", "high", "log score", "with family penalty", "purse"}};
  const std::vector<std::size_t> order = planned_methods(comparison);
  const auto add = [&](const char* split, const std::string& part, const Rows& rows) {
    for (const std::size_t solver : rows.empty() ? std::vector<std::size_t>() : order) {
      const Score total = score(comparison, rows, solver);
      const auto interval = par_interval(rows, solver);
      table.rows.push_back({split, part, solver_name(comparison, solver), rows.size(), total.solved,
                            total.seconds, total.par, interval ? interval->low : Entry(),
                            interval ? interval->high : Entry(), total.logarithm,
                            total.family_logarithm, total.purse});
    }
  };
  add("all", "all", scored_rows(comparison));
  add("answer", "SAT", rows_with(comparison, Truth::satisfiable));
  add("answer", "UNSAT", rows_with(comparison, Truth::unsatisfiable));
  for (const auto& [family, rows] : by_family(comparison)) {
    add("family", family, rows);
  }
  return table;
}

Table families_table(const Comparison& comparison) {
  Table table{comparison.par_name() + " by family", {"family", "formulas"}};
  const std::vector<std::size_t> order = planned_methods(comparison);
  for (const std::size_t solver : order) {
    table.heads.push_back(solver_name(comparison, solver));
  }
  for (const auto& [family, rows] : by_family(comparison)) {
    std::vector<Entry>& line = table.rows.emplace_back(std::vector<Entry>{family, rows.size()});
    for (const std::size_t solver : order) {
      const Score total = score(comparison, rows, solver);
      Entry& entry = line.emplace_back(total.par);
      entry.text += total.solved < rows.size() ? " (" + Entry(total.solved).text + ")" : "";
    }
  }
  table.notes = {"In brackets, the number solved where that is not all."};
  return table;
}

}  // namespace satfolio::study
